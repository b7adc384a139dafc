// Damage to texts, to bytes and to parsed JSON.
import type { Dice } from './Dice.ts';

export const oddNames = [
  ...'__proto__ constructor prototype toString valueOf hasOwnProperty toJSON then length'.split(' '),
  ...'error next body done default true main start secrets label arguments eval await let'.split(' '),
  ...'undefined NaN Math console request ask Error größe 𐐀 a.b 0 -1 $& */ </svg> ${a} {{ }}'.split(' '),
  ...'| | a |a\nb|\u2028|\0|\ud800|\uffff|"|`|\\'.split('|'),
];

const oddNumbers = [0, -0, -1, 0.5, 2 ** 31, 2 ** 32, 2 ** 53, 1e20, 1e21, 1.7e308, -1.7e308, 5e-324];
const oddPieces = [
  ...'{ } [ ] ( ) " \' ` \\ , : ; . ... ?. => = < > & / /* // <!-- --> ${ {{ }} # @ \\u \\u{110000}'.split(
    ' ',
  ),
  ...'null 1e999 -0 9007199254740993 1n 0x &#0; &amp; &x; <![CDATA[ “ \ufeff'.split(' '),
  ...'\n\r\t\u00a0'.split(''),
  ...oddNames,
];

const tokensOf = (text) => text.match(/[\p{L}\p{N}_$]+|\s+|[^]/gu) ?? [];
const isWord = (token) => /^[\p{L}\p{N}_$]/u.test(token);

/** A few edits to tokens and lines. Most swap a word for another of the text, so that it often still parses. */
export function mutateText(dice: Dice, text: string): string {
  const tokens = tokensOf(text);
  const words = tokens.filter(isWord);
  const at = dice.below(tokens.length);
  const wordAt = Math.max(
    0,
    tokens.findIndex((token, index) => index >= at && isWord(token)),
  );
  const lines = text.split('\n');
  const swapWord = () => tokens.with(wordAt, dice.pick(words) ?? '').join('');
  const edits = [
    swapWord,
    swapWord,
    () => tokens.with(wordAt, dice.pick(oddNames)).join(''),
    (name = dice.pick(oddNames)) => tokens.map((token) => (token === tokens[wordAt] ? name : token)).join(''),
    () => tokens.toSpliced(at, dice.below(2), dice.pick(oddPieces)).join(''),
    () => tokens.toSpliced(at, 1 + dice.below(4)).join(''),
    (run = tokens.slice(at, at + 1 + dice.below(4)).join('')) =>
      tokens.toSpliced(at, 0, run.slice(0, 40).repeat(dice.pick([1, 1, 2, 30, 190, 600]))).join(''),
    () => lines.toSpliced(dice.below(lines.length), 1).join('\n'),
    () => lines.toSpliced(dice.below(lines.length), 0, dice.pick(lines)).join('\n'),
    () => text.slice(0, dice.below(text.length)),
  ];
  const mutated = tokens.length === 0 ? dice.pick(oddPieces) : dice.pick(edits)();
  return dice.oneIn(3) ? mutateText(dice, mutated) : mutated;
}

/** The text as a file in some encoding, with a few bytes changed. */
export function mutateBytes(dice: Dice, text: string): Uint8Array {
  const bytes = Buffer.from(dice.pick(['', '\ufeff']) + text, dice.pick(['utf8', 'utf16le', 'latin1']));
  dice.some(
    2,
    () => (bytes[dice.below(dice.pick([4, bytes.length]))] = dice.pick([0, 0xff, dice.below(256)])),
  );
  return dice.oneIn(4) ? bytes.subarray(0, dice.below(dice.pick([6, bytes.length]))) : bytes;
}

const nested = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 1);

export function oddValue(dice: Dice) {
  return dice.pick([
    () => dice.pick([null, true, false, [], {}, [null], [[]], [{}]]),
    () => dice.pick(oddNumbers),
    () => dice.pick(oddNames),
    () => ({ [dice.pick(oddNames)]: oddValue(dice) }),
    () => ({ toString: 1, valueOf: 1 }),
    () => nested(dice.pick([3, 190, 196, 199, 1000]), dice.pick([(one) => [one], (one) => ({ one })])),
  ])();
}

function placesIn(holder, depth = 0) {
  if (typeof holder !== 'object' || holder === null || depth > 12) return [];
  return Object.keys(holder).flatMap((key) => [{ holder, key }, ...placesIn(holder[key], depth + 1)]);
}

const copyOf = (value) => JSON.parse(JSON.stringify(value));
const put = (holder, key, value) =>
  Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });

/** A copy with a few values replaced, removed, repeated or put under other keys. */
export function mutateJson(dice: Dice, original) {
  const root = copyOf(original);
  const places = placesIn(root);
  if (places.length === 0) return oddValue(dice);
  const { holder, key } = dice.pick(places);
  const value = holder[key];
  const isList = Array.isArray(holder);
  const valueAt = (place) => copyOf(place.holder[place.key]);
  const swapForItsLike = () =>
    put(holder, key, valueAt(dice.pick(places.filter((place) => place.key === key))));
  const alike = () =>
    typeof value === 'string'
      ? mutateText(dice, value)
      : typeof value === 'number'
        ? dice.pick(oddNumbers)
        : value;
  dice.pick([
    swapForItsLike,
    swapForItsLike,
    () => put(holder, key, alike()),
    () => put(holder, key, alike()),
    () => put(holder, key, oddValue(dice)),
    () => put(holder, key, valueAt(dice.pick(places))),
    () => (isList ? holder.splice(Number(key), 1) : delete holder[key]),
    () => (isList ? holder.push(value) : put(holder, dice.pick(oddNames), value)),
    () => (isList ? holder.reverse() : put(holder, dice.pick(places).key, oddValue(dice))),
  ])();
  if (typeof value === 'string' && dice.oneIn(6)) {
    // An id or a name changes everywhere, so that what refers to it still does.
    const name = dice.pick(oddNames);
    for (const place of placesIn(root))
      if (place.holder[place.key] === value) put(place.holder, place.key, name);
  }
  return dice.oneIn(3) ? mutateJson(dice, root) : root;
}
