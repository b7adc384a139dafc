export interface EverydayDescription {
  parameters: string;
  help: string;
  example: string;
  /** The example's value, as an expression. It is absent where that changes from run to run. */
  gives?: string;
}

const described = (
  parameters: string,
  help: string,
  example: string,
  gives?: string,
): EverydayDescription => ({ parameters, help, example, gives });

/** What people read about each everyday function. It is apart from their code, which the first page does not load. */
export const everydayDescriptions = {
  round: described('(x, digits?)', 'Rounds a number as a spreadsheet does.', 'round(1.005, 2)', '1.01'),
  sum: described('(list, key?)', 'Adds up a list, or one key of its items.', 'sum([0.1, 0.2])', '0.3'),
  average: described(
    '(list, key?)',
    'The average of a list, or of one key of its items.',
    'average([1, 2, 6])',
    '3',
  ),
  min: described(
    '(...values)',
    'The smallest of several numbers, of a list, or of one key of its items.',
    'min(4, 2, 9)',
    '2',
  ),
  max: described(
    '(...values)',
    'The largest of several numbers, of a list, or of one key of its items.',
    'max([{ age: 31 }, { age: 47 }], "age")',
    '47',
  ),
  sorted: described(
    '(list, key?)',
    'A new list in order: numbers by size, texts by the alphabet.',
    'sorted([10, 9, 2])',
    '[2, 9, 10]',
  ),
  unique: described('(list)', 'A new list without repeats.', 'unique([1, 2, 1])', '[1, 2]'),
  range: described(
    '(from, to)',
    'A list of whole numbers, with both ends included.',
    'range(1, 4)',
    '[1, 2, 3, 4]',
  ),
  isEmpty: described(
    '(x)',
    'Whether a value is nothing, a blank text, or an empty list or object.',
    'isEmpty(" ")',
    'true',
  ),
  isEqual: described(
    '(a, b)',
    'Whether two values hold the same, also lists and objects.',
    'isEqual([1, 2], [1, 2])',
    'true',
  ),
  randomInt: described('(from, to)', 'A whole number by chance, with both ends included.', 'randomInt(1, 6)'),
  formatNumber: described(
    '(x, digits?)',
    'A number as text, in the project’s format.',
    'formatNumber(1234.5, 2)',
    '"1,234.50"',
  ),
  formatMoney: described(
    '(x, currency)',
    'An amount of money as text, in the project’s format.',
    'formatMoney(1234.5, "EUR")',
    '"€1,234.50"',
  ),
  formatDate: described(
    '(day)',
    'A day as text, in the project’s format.',
    'formatDate("2027-01-31")',
    '"Jan 31, 2027"',
  ),
  today: described('()', 'The day that it is in the project’s time zone.', 'today()'),
  addDays: described(
    '(day, n)',
    'The day a number of days later.',
    'addDays("2027-01-31", 1)',
    '"2027-02-01"',
  ),
  addMonths: described(
    '(day, n)',
    'The day a number of months later.',
    'addMonths("2027-01-31", 1)',
    '"2027-02-28"',
  ),
  daysBetween: described(
    '(from, to)',
    'The number of days from one day to another.',
    'daysBetween("2027-01-01", "2027-01-31")',
    '30',
  ),
  weekday: described(
    '(day)',
    'The day of the week, from 1 for Monday to 7 for Sunday.',
    'weekday("2027-01-31")',
    '7',
  ),
};

export type EverydayName = keyof typeof everydayDescriptions;

export const everydayNames = Object.keys(everydayDescriptions) as EverydayName[];

export function isEverydayName(name: string): name is EverydayName {
  return Object.hasOwn(everydayDescriptions, name);
}

/** A function's example with its value, such as `round(1.005, 2) → 1.01`. */
export function exampleText(name: EverydayName): string {
  const { example, gives } = everydayDescriptions[name];
  return gives === undefined ? example : `${example} → ${gives}`;
}

/** The fewest and the most arguments that a function takes. */
export function argumentRange(name: EverydayName): [least: number, most: number] {
  const { parameters } = everydayDescriptions[name];
  const names = parameters.match(/\w+\??/g) ?? [];
  return [
    names.filter((one) => !one.endsWith('?')).length,
    parameters.includes('...') ? Infinity : names.length,
  ];
}
