import { suggest } from '../../errors/suggest.ts';
import { literalIn } from '../../expression/literalIn.ts';
import { answerIn } from '../../nodes/answers.ts';
import { misfitOf, type Input } from '../../nodes/inputs.ts';
import { typesIn } from '../../nodes/ValueSchema.ts';

/** Words that other languages, spoken or programmed, have for these values. */
const words = new Map<string, unknown>([
  ...'on ja wahr sí si verdadero oui vrai はい 是 نعم'.split(' ').map((word) => [word, true] as const),
  ...'off nein falsch falso non faux いいえ 否 لا'.split(' ').map((word) => [word, false] as const),
  ...'null none nil'.split(' ').map((word) => [word, null] as const),
]);

const grouped = /^(?<whole>[-+]?[1-9]\d{0,2}([,. '’])\d{3}(\2\d{3})*)(?<fraction>(?!\2)[.,]\d+)?$/;

/** With its thousands grouped, a currency sign or a percent sign. `1,000` has two readings. */
function numbersIn(text: string): unknown[] {
  const bare = text.replace(/^\p{Sc} ?| ?[\p{Sc}%]$/u, '');
  const { whole, fraction } = grouped.exec(bare)?.groups ?? {};
  const spellings = [whole && whole.replace(/[,. '’]/g, '') + (fraction ?? ''), bare.replace(',', '.')];
  return spellings.flatMap((spelling) => {
    const number = answerIn(spelling ?? '', 'number');
    if (typeof number !== 'number') return [];
    return text.endsWith('%') ? Number((number / 100).toPrecision(15)) : number;
  });
}

/** `3/4/2027` has two readings. Those that do not exist are left for the schema to refuse. */
function daysIn(text: string): string[] {
  const parts = /^(\d{1,4})[-./] ?(\d{1,2})[-./] ?(\d{1,4})$/.exec(text)?.slice(1) ?? [];
  const [a, b, c] = parts.map((part) => part.padStart(2, '0'));
  if (!a) return [];
  return a.length === 4
    ? [`${a}-${b}-${c}`]
    : [`${c}-${b}-${a}`, ...(text.includes('.') ? [] : [`${c}-${a}-${b}`])];
}

/** A list without its brackets or quotes. Words between commas may be a sentence, unless a list is expected. */
function listsIn(text: string, isExpected: boolean): unknown[] {
  const inner = text.replace(/^\[(.*)\]$/, '$1');
  const items = inner.split(inner.includes(';') ? ';' : ',').map((item) => item.trim());
  if (items.some((item) => item === '' || /[[\]{}"]/.test(item))) return [];
  const numbers = items.map((item) => answerIn(item, 'number'));
  const areNumbers = !numbers.includes(undefined);
  if (isExpected || inner !== text) return areNumbers ? [numbers, items] : [items];
  return areNumbers && items.length > 1 && numbersIn(text).length === 0 ? [numbers] : [];
}

/**
 * The values that a text may have been meant as, best first, where it was read as a text or does not fit. Each fits
 * the input, and none is the text itself.
 */
export function likelyValues(typed: string, input: Input): unknown[] {
  const text = typed.normalize('NFKC').trim();
  const options = input.schema?.enum?.filter((option) => typeof option === 'string') ?? [];
  const isListExpected = input.type === 'list' || typesIn(input.schema).includes('array');
  const numbers = numbersIn(text);
  const spelledOut = /^[[{]/.test(text)
    ? literalIn(text.replace(/[“”„]/g, '"').replace(/[‘’]/g, "'"))
    : undefined;
  const fitting = (values: unknown[]): unknown[] =>
    values.filter((value) => value !== undefined && value !== typed && !misfitOf(input, value));
  const values = fitting([
    ...numbers,
    numbers.length === 0 ? (answerIn(text, 'boolean') ?? words.get(text.toLowerCase())) : undefined,
    spelledOut,
    ...(spelledOut === undefined ? fitting(listsIn(text, isListExpected)).slice(0, 1) : []),
    ...(input.schema?.format ? daysIn(text) : []),
    options.includes(typed) ? undefined : suggest(typed, options).suggestion,
  ]);
  return [...new Set(values)];
}
