/** What can be wrong with a use of an everyday function. `name` is the function's. */
export const everydayMessages = {
  'everyday-too-few': '{name} is given too few values: {given}, where it needs {wanted}.',
  'everyday-too-many': '{name} is given too many values: {given}, where it takes at most {wanted}.',
  'everyday-not-called':
    '"{name}" is a function here, as no variable has that name. Use it like this: {example}',
  'everyday-in-array-from':
    'Array.from would give {name} each item’s position too. Write: item => {name}(item)',
  'everyday-no-value': '{name} was given something that has no value ({value}).',
  'everyday-number': '{name} needs a number, but got {value}.',
  'everyday-number-text': '{name} needs a number, but got the text {value}.',
  'everyday-whole-number': '{name} needs a whole number, but got {value}.',
  'everyday-too-large': '{name} reached a number that is too large to be held exactly.',
  'everyday-digits': '{name} can show at most 20 decimals, but was asked for {value}.',
  'everyday-order': '{name} needs the smaller number first, but got {from} and then {to}.',
  'everyday-list': '{name} needs a list, such as [1, 2, 3], but got {value}.',
  'everyday-empty': '{name} needs at least one number, but the list is empty.',
  'everyday-item': '{name} needs numbers, but item {position} of the list gives {value}.',
  'everyday-item-text': '{name} needs numbers, but item {position} of the list gives the text {value}.',
  'everyday-key': 'After the list, {name} takes the name of a key in quotes, or a function, but got {value}.',
  'everyday-key-missing': '{name} found no key {key} in item {position} of the list, which is {value}.',
  'everyday-no-order':
    '{name} cannot put item {position} in order, as it gives {value}. Sort numbers or texts, or name a key that holds them.',
  'everyday-mixed':
    '{name} needs values of one kind, but item 1 gives {first} and item {position} gives {value}.',
  'everyday-currency': '{name} needs a currency’s three letters, such as "EUR" or "USD", but got {value}.',
  'everyday-day': '{name} needs a day written like "2027-01-31", but got {value}.',
  'everyday-no-such-day': '{name} got {value}, but there is no such day or time.',
  'everyday-year': '{name} reached a day outside the years 1 to 9999.',
  'everyday-time-zone':
    '{name} needs the project’s time zone, but "{value}" is not one. Set it to a name such as Europe/Berlin.',
  'everyday-locale':
    '{name} needs the project’s locale, but "{value}" is not one. Set it to a code such as en-US.',
  'time-zone-unknown':
    'The project’s time zone, "{value}", is not known. Set it to a name such as Europe/Berlin.',
  'locale-unknown': 'The project’s locale, "{value}", is not known. Set it to a code such as en-US.',
} as const;
