import { checkTextSize, limits } from '../../errors/limits.ts';
import { checkedWhenConverted, coercible, sizeChecked, toNumber, toText } from '../coercion.ts';
import type { Callable } from '../values.ts';
import { members, withFirstArgumentCheck, type Adapter } from './BuiltIn.ts';
import { withRecordedLocale } from './recordedEnvironment.ts';

const padding = withFirstArgumentCheck<string, number>(toNumber, (_text, length) => checkTextSize(length));

const repeating = withFirstArgumentCheck<string, number>(toNumber, (text, count) => {
  // JavaScript refuses an infinite count with a RangeError, which a flow can catch.
  if (count !== Infinity) checkTextSize(text.length * count);
});

/** Checks the result's size before or while replacing: n matches of n characters each make n² characters. */
const replacing: Adapter<string> =
  (native) =>
  (text, [sought, replacement]) => {
    const pattern = sought instanceof RegExp ? sought : toText(sought);
    let length = 0;
    if (typeof replacement === 'function') {
      return native.call(text, pattern, (...match: unknown[]) => {
        const piece = toText((replacement as Callable)(...match));
        checkTextSize((length += piece.length));
        return piece;
      });
    }
    const checkSize = (template: string): void => {
      const surroundings = template.split(/\$[`']/).length - 1;
      const groups = template.split(/\$[&<\d]/).length - 1;
      const perMatch = template.length + surroundings * text.length;
      if ((text.length + 1) * (perMatch + groups) <= limits.textLength) return;
      native.call(text, pattern instanceof RegExp ? new RegExp(pattern) : pattern, (match: string) => {
        checkTextSize((length += perMatch + groups * match.length));
        return '';
      });
    };
    return native.call(text, pattern, checkedWhenConverted(replacement, toText, checkSize));
  };

const splitting: Adapter<string> =
  (native) =>
  (text, [separator, limit]) => {
    const wanted = limit === undefined ? Infinity : toNumber(limit) >>> 0;
    return sizeChecked(native.call(text, coercible(separator), Math.min(wanted, limits.listItems + 1)));
  };

export const stringMembers = members<string>(
  String.prototype,
  [
    ['length', 'The number of UTF-16 code units.'],
    ['at(index)', 'The character at an index; a negative one counts from the end.'],
    ['charAt(index)', 'The character at an index, or empty text.'],
    ['charCodeAt(index)', 'The UTF-16 code unit at an index.'],
    ['codePointAt(index)', 'The Unicode code point at an index.'],
    ['concat(...texts)', 'This text followed by the others.'],
    ['endsWith(part, end?)', 'Whether the text ends with a part.'],
    ['includes(part, start?)', 'Whether the text contains a part.'],
    ['indexOf(part, start?)', 'Where a part first occurs, or -1.'],
    ['lastIndexOf(part, start?)', 'Where a part last occurs, or -1.'],
    [
      'localeCompare(other, locale?, options?)',
      'Negative, zero or positive, by alphabetical order.',
      withRecordedLocale(1),
    ],
    ['match(pattern)', 'The match of a regular expression, or null.'],
    ['matchAll(pattern)', 'Every match of a regular expression with the g flag.'],
    ['normalize(form?)', 'The text in a Unicode normal form.'],
    ['padEnd(length, fill?)', 'The text filled at its end to a length.', padding],
    ['padStart(length, fill?)', 'The text filled at its start to a length.', padding],
    ['repeat(count)', 'The text several times over.', repeating],
    ['replace(pattern, replacement)', 'The text with the first match replaced.', replacing],
    ['replaceAll(pattern, replacement)', 'The text with every match replaced.', replacing],
    ['search(pattern)', 'Where a regular expression first matches, or -1.'],
    ['slice(start?, end?)', 'A part of the text; negative indexes count from the end.'],
    ['split(separator, limit?)', 'A list of the pieces between separators.', splitting],
    ['startsWith(part, start?)', 'Whether the text starts with a part.'],
    ['substr(start, length?)', 'A part of the text, by start and length.'],
    ['substring(start, end?)', 'The part between two indexes.'],
    [
      'toLocaleLowerCase(locale?)',
      'The text in lower case, by the rules of a language.',
      withRecordedLocale(0),
    ],
    [
      'toLocaleUpperCase(locale?)',
      'The text in upper case, by the rules of a language.',
      withRecordedLocale(0),
    ],
    ['toLocaleString()', 'The text itself.'],
    ['toLowerCase()', 'The text in lower case.'],
    ['toUpperCase()', 'The text in upper case.'],
    ['toString()', 'The text itself.'],
    ['trim()', 'The text without spaces at either end.'],
    ['trimEnd()', 'The text without spaces at its end.'],
    ['trimStart()', 'The text without spaces at its start.'],
    ['valueOf()', 'The text itself.'],
  ],
  ['at', 'charAt', 'charCodeAt', 'codePointAt'],
);

export const stringStatics = members(String, [
  ['fromCharCode(...codes)', 'Text made from UTF-16 code units.'],
  ['fromCodePoint(...codes)', 'Text made from Unicode code points.'],
]);

export const regExpMembers = members(RegExp.prototype, [
  ['exec(text)', 'The next match in a text, or null.'],
  ['test(text)', 'Whether the pattern matches a text.'],
  ['toString()', 'The pattern as it is written.'],
  ['source', 'The pattern without its slashes and flags.'],
  ['flags', 'The flags, as text.'],
  ['dotAll', 'Whether it has the s flag.'],
  ['global', 'Whether it has the g flag.'],
  ['hasIndices', 'Whether it has the d flag.'],
  ['ignoreCase', 'Whether it has the i flag.'],
  ['multiline', 'Whether it has the m flag.'],
  ['sticky', 'Whether it has the y flag.'],
  ['unicode', 'Whether it has the u flag.'],
]);
