import { CronExpressionParser, type CronExpression } from 'cron-parser';
import { SteplineError } from '../../errors/SteplineError.ts';

interface Field {
  key: 'second' | 'minute' | 'hour' | 'dayOfMonth' | 'month' | 'dayOfWeek';
  title: string;
  first: number;
  last: number;
  /** A field with names also takes a range that runs past its end, such as FRI-MON. */
  names?: string[];
}

const months = 'january february march april may june july august september october november december';
const weekdays = 'sunday monday tuesday wednesday thursday friday saturday';

const fields: Field[] = [
  { key: 'second', title: 'second', first: 0, last: 59 },
  { key: 'minute', title: 'minute', first: 0, last: 59 },
  { key: 'hour', title: 'hour', first: 0, last: 23 },
  { key: 'dayOfMonth', title: 'day of the month', first: 1, last: 31 },
  { key: 'month', title: 'month', first: 1, last: 12, names: months.split(' ') },
  { key: 'dayOfWeek', title: 'day of the week', first: 0, last: 7, names: weekdays.split(' ') },
];

const shorthands = new Map([
  ['@yearly', '0 0 1 1 *'],
  ['@annually', '0 0 1 1 *'],
  ['@monthly', '0 0 1 * *'],
  ['@weekly', '0 0 * * 0'],
  ['@weekdays', '0 0 * * 1-5'],
  ['@weekends', '0 0 * * 0,6'],
  ['@daily', '0 0 * * *'],
  ['@midnight', '0 0 * * *'],
  ['@hourly', '0 * * * *'],
  ['@minutely', '* * * * *'],
  ['@secondly', '* * * * * *'],
]);

const cronError = (cron: string, reason: string): SteplineError =>
  new SteplineError('cron-invalid', { cron, reason });

/** Replaces the names of months and days, which may be shortened to three letters, with numbers. */
function withNumbers(text: string, { names = [], first }: Field): string {
  return text.replace(/(?<!\/)\b[a-z]{3,}\b/gi, (word) => {
    const index = names.findIndex((name) => name.startsWith(word.toLowerCase()));
    return index < 0 ? word : String(first + index);
  });
}

/** The values of one item of a field's list. */
function valuesOf(item: string, field: Field, cron: string): (number | string)[] {
  const { key, title, first, last, names } = field;
  const numbered = withNumbers(item, field);
  const range = /^(\d+)-(\d+)(?:\/([1-9]\d*))?$/.exec(numbered);
  const [from, to, step] = [Number(range?.[1]), Number(range?.[2]), Number(range?.[3] ?? 1)];
  if (first <= to && to < from && from <= last) {
    if (!names)
      throw cronError(cron, `the range "${item}" runs backwards. Write ${from}-${last},${first}-${to}.`);
    const length = Math.floor((to + names.length - from) / step) + 1;
    return Array.from({ length }, (_, index) => first + ((from - first + index * step) % names.length));
  }
  try {
    const alone = fields.map((other) => (other === field ? numbered : '*')).join(' ');
    return CronExpressionParser.parse(alone, { hashSeed: cron }).fields[key].values;
  } catch {
    const or = names ? ' or their names' : '';
    throw cronError(
      cron,
      `"${item}" is no ${title}. Use *, ${first} to ${last}${or}, a range (1-5), a list (1,3) or a step (*/2).`,
    );
  }
}

/** Normalises a field for the parser, which rejects long names, SAT-SUN, and a value that is listed twice. */
function normaliseField(text: string, field: Field, cron: string): string {
  if (text.split(',').includes('')) throw cronError(cron, `"${text}" has a comma too many.`);
  const values = text.split(',').flatMap((item) => valuesOf(item, field, cron));
  const numbered = withNumbers(text, field);
  // A wildcard, H and # mean more than a list of values can say.
  if (/^[*?]$|[H#]/.test(numbered)) return numbered;
  const isSunday = (value: number | string): boolean => field.key === 'dayOfWeek' && value === 7;
  return [...new Set(values.map((value) => (isSunday(value) ? 0 : value)))].join(',');
}

function sixFieldsOf(cron: string): string[] {
  const text = shorthands.get(cron.trim().toLowerCase()) ?? cron.trim();
  if (text.startsWith('@')) throw cronError(cron, `the shorthands are ${[...shorthands.keys()].join(', ')}.`);
  if (/^(CRON_)?TZ=/i.test(text)) throw cronError(cron, 'give the time zone as "timezone" instead.');
  const texts = text.split(/\s+/);
  if (texts.length === 5) return ['0', ...texts];
  if (texts.length === 6) return texts;
  throw cronError(cron, 'it needs five fields, or six with seconds first.');
}

/** Reads a cron text, or says what is wrong with it. The result knows no time zone: it counts in UTC. */
export function readCron(cron: string): CronExpression {
  const plain = sixFieldsOf(cron).map((text, index) => normaliseField(text, fields[index]!, cron));
  if (/#.*,|,.*#/.test(plain.at(-1)!)) throw cronError(cron, 'a day with # cannot be part of a list.');
  try {
    return CronExpressionParser.parse(plain.join(' '), { tz: 'UTC', hashSeed: cron });
  } catch {
    throw cronError(
      cron,
      plain.some((text) => text.includes('H'))
        ? 'H cannot be combined with these other values.'
        : 'none of its months has such a day.',
    );
  }
}
