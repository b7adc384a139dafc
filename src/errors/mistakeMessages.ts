/** Warnings about what runs, but most likely not as its author meant. Code stands between backticks. */
export const mistakeMessages = {
  'power-operator': '`^` does not raise to a power here. Write `{write}`.',
  'join-operator': '`{found}` does not join texts here. Write `+` between them.',
  'bit-operator': 'A single `{found}` gives 1 or 0, and not true or false. Write `{write}`.',
  'comment-not-division':
    '`//` starts a comment here, so all that follows it is left out. It does not divide.',
  'arrow-not-comparison': '`=>` does not compare. For "at least", write `>=`.',
  'in-list': '`in` does not look among the items of a list, or inside a text. Write `list.includes(item)`.',
  'not-before-comparison':
    '`!` applies only to `{part}`, and not the whole comparison. Put the comparison in brackets.',
  'repeat-operator': '`*` does not repeat a text or a list here. It gives a number, or no value at all.',
  'missing-times':
    'Brackets after `{part}` do not multiply, so the run will stop here. Write `*` before them.',
  'round-brackets-index':
    '`{part}` is a list or a text, so the run will stop here. Take an item with square brackets.',
  'comma-in-number':
    'A comma cannot stand in a number: `{part}` is read as two. Use a point for decimals, and nothing between thousands.',
  'point-in-thousands':
    '`{part}` is {value}, because a point starts the decimals. Write thousands without it.',
  'comma-drops-values': 'Of values with commas between them, only the last counts. So this is just `{last}`.',
  'percent-operator':
    '`%` gives the remainder of a division here, and does not mean percent. Write `{write}` for `{part}`.',
  'day-needs-quotes':
    '`{part}` is worked out as a number, and is no day. Write a day in quotes, as in `"2027-01-31"`.',
  'exact-decimals':
    'Calculations with decimals are not exact: 0.1 + 0.2 is a little more than 0.3. Round before you compare.',
  'angle-in-degrees': '`{name}` takes an angle in radians, so {value} does not mean {value} degrees.',
  'chained-comparison':
    'Comparisons cannot be chained: the second would compare true or false with `{last}`. Join two with `&&`.',
  'missing-comparison':
    '`{part}` is not compared with anything here. Each side of `{found}` needs a comparison of its own.',
  'always-true': '`{part}` is true whatever `{name}` is. You may have meant `&&` (and).',
  'never-true': '`{part}` is false whatever `{name}` is. You may have meant `||` (or).',
  'never-equal': '`{left}` and `{right}` are different sorts of value, so they are never equal.',
  'compared-with-nan':
    '`NaN` stands for "not a number", and nothing is equal to it, not even `NaN`. Ask with `Number.isNaN`.',
  'case-several-values':
    'A case takes one value, so `{part}` does not match each of these. Give each a case of its own.',
  'case-is-condition':
    'A case is a value that must be equal, and not a condition, so this one is never taken. Use an If.',
  'condition-is-text':
    '`{part}` is a text in quotes, so it is not worked out, and this always goes the same way.',
  'condition-is-container': '`{part}` is a list or an object, which counts as true even when it is empty.',
  'condition-is-position':
    '`{name}` gives a position, and -1 for "not there", which counts as true. Use `includes`, or compare it.',
  'quoted-name': '`{part}` is a text, because of its quotes. It does not stand for the variable `{name}`.',
  'answer-is-text':
    '"{name}" is asked for as text, and a text never equals a number. Set the Answer of its Ask node to Number.',
  'answer-not-yes-or-no':
    '"{name}" is asked for as text, and even the text "no" counts as true. Ask for yes or no.',
  'answer-in-calculation':
    '"{name}" is asked for as text, so an answer such as 1,5 or a typo gives a wrong result here, and no error.',
  'day-form':
    '`{part}` is not written as a day, so the run will stop here. Write year, month and day, as in `"2027-01-31"`.',
  'currency-sign':
    '`{part}` is no currency code, so the run will stop here. Write its three letters, as in `"EUR"`.',
  'text-added': '`{part}` is a text, so `+` joins and does not add: "12" + 1 gives "121".',
  'text-compared':
    '`{left}` and `{right}` are texts, so they are compared letter by letter: "9" comes after "10".',
  'text-not-number': '`{part}` is a text, and a number is needed here.',
  'sum-after-text':
    'After a text, `+` joins `{left}` and `{right}` and does not add them. Put the sum in brackets.',
  'object-as-text':
    '`{part}` is an object, which turns into "[object Object]" here. Name one of its parts after a dot.',
  'list-as-number':
    '`{part}` is a list or an object, and not a number. Take one item, or work on each with For each.',
  'list-as-argument': '`{name}` takes several numbers and not a list, so a list gives no number.',
  'list-compared':
    '`{found}` does not compare what lists or objects hold, so two that look the same are not equal.',
  'list-compared-with-item':
    '`{part}` is a list, and a list is not equal to one of its items. Write `list.includes(item)`.',
  'lists-added': '`+` does not join lists. It turns them into one text.',
  'list-expected': '`{part}` is not a list, so the run will stop here.',
  'sorted-as-text': '`{name}` orders numbers as if they were texts: 10, 100, 9.',
  'comparer-is-condition':
    'To sort, the function must give a difference, and not true or false. Write `{write}`.',
  'index-from-end': 'A negative number in square brackets does not count from the end. It gives no value.',
  'index-past-end': 'Items are counted from 0, so `{part}` is one past the last, and gives no value.',
  'gives-length': '`{name}` changes the list, and gives its new length. It does not give the list.',
  'count-never-runs': 'The body never runs, because the count cannot get from {from} to {to} with this step.',
  'key-not-there': '`{part}` has no `{name}`.',
  'too-many-arguments': '`{name}` does not use `{part}`, so that changes nothing.',
  'function-not-called': '`{name}` is a function, and does nothing without round brackets after it.',
  'key-called':
    '`{name}` is a value and not a function, so the run will stop here. Leave out the round brackets.',
  'function-hidden':
    'The variable `{name}` hides the function of that name, so the run will stop here. Give the variable another name.',
  'value-not-used':
    'This works out a value and keeps it nowhere, so nothing changes. Store it with an Assign.',
  'split-without-separator': 'With nothing between its brackets, `split` leaves the text in one piece.',
  'placeholder-form': '`{part}` is shown just as it is typed. To show a value, write `{write}`.',
  'expression-in-text':
    'This field is a text, so it is shown just as it is typed. Put what is to be worked out between `{open}` and `{close}`.',
  'quotes-in-text': 'This field is a text already, so the quotes round it are shown too.',
  'line-break-in-text': '`{part}` is shown just as it is typed. For a new line, press Shift and Enter.',
  'placeholder-in-quotes': '`{part}` is not filled in between quotes. Join the text and the value with `+`.',
  'data-key-unknown': 'This node has no `{name}`, so that is ignored.',
  'local-time':
    '`{name}` goes by the time zone of the computer, so a laptop and a server may give different answers.',
  'day-with-number':
    '`{part}` is a day and not a count of days, so comparing it with a number is never true.',
  'day-arithmetic': '`{part}` is a day, and `{found}` does not count days with it.',
  'position-as-base':
    '`map` also gives `parseInt` the position of each item, which spoils the result. Use `Number`.',
  'text-not-list':
    '`{part}` is one text, so this goes through it letter by letter. Write a list in square brackets.',
  'fix-count': 'Count from `{from}` to `{to}`',
  'fix-write': 'Write `{text}`',
  'fix-step': 'Count in steps of `{text}`',
  'fix-ask-number': 'Ask for `{name}` as a number',
  'fix-ask-boolean': 'Ask for `{name}` as yes or no',
  'fix-input-number': 'Make the input `{name}` a number',
  'fix-rename': 'Rename `{from}` to `{to}`',
  'fix-split-case': 'Make a case for each of `{text}`',
} as const;
