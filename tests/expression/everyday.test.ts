import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { everydayDescriptions } from '../../src/expression/builtins/everyday/descriptions.ts';
import { check, parseProject, run, runTests, stringifyProject } from '../../src/index.ts';
import { builtInTypes } from '../../src/nodes/types.ts';
import { logicOf } from '../../src/project/logicOf.ts';
import { renameFlow } from '../../src/project/rename.ts';
import {
  act,
  assign,
  end,
  errorOf,
  fail,
  flow,
  named,
  onError,
  project,
  resultOf,
  start,
  wait,
} from '../support/flows.ts';
import { look, record } from '../support/replay.ts';

const giving = (source, region = {}) => ({ ...flow(end(source)), ...region });
const valueOf = (source, region?) => resultOf(giving(source, region));
const problemsOf = (flows) => check(flows).map(({ severity, code }) => `${severity} ${code}`);
const [berlin, auckland] = [{ timeZone: 'Europe/Berlin', locale: 'de-DE' }, { timeZone: 'Pacific/Auckland' }];
const rows = (table) =>
  table
    .trim()
    .split(/\n\s*/)
    .map((row) => row.split(/ +→ +/));

test.each(Object.entries(everydayDescriptions))(
  'the example of %s runs',
  async (name, { example, gives }) => {
    expect(example.startsWith(`${name}(`)).toBe(true);
    expect(check(giving(example))).toEqual([]);
    const value = await valueOf(example);
    // The two examples that state no value depend on chance and on the clock.
    const isUnstated = /^([1-6]|\d{4}-\d\d-\d\d)$/.test(String(value)) && gives === undefined;
    expect(value).toEqual(isUnstated ? value : await valueOf(gives));
  },
);

test.each(
  rows(`
    [round(42.5 * 0.19, 2), round(-2.5), round(2.5), round(-0.4), round(-0)] → [8.08, -3, 3, 0, 0]
    [round(1250, -2), round(49, -2), round(5, -400), round(1.5e-7, 7), round(0.1 + 0.2, 400)] → [1300, 0, 0, 2e-7, 0.3]
    [round(2 ** 53 - 1), round(Number.MAX_VALUE, 2), round(5e-324, 2)] → [2 ** 53 - 1, Number.MAX_VALUE, 0]
    [sum([]), sum([-0]), sum([0.1, 0.2, -0.3]), sum([1e6, -999999.9]), sum([1 / 3, 1 / 3, 1 / 3])] → [0, 0, 0, 0.1, 1]
    [sum([2 ** 53 - 2, 1]), sum([1e16, 1, -1e16]), sum([1e15, 0.1, -1e15]), sum([1e-200, 2e-200])] → [2 ** 53 - 1, 1, 0.1, 3e-200]
    [sum(Array(10000).fill(0.1)), sum(new Set([1, 2])), sum(["ab", "c"], "length"), sum([1, 2], x => x * x)] → [1000, 3, 3, 5]
    [average([0.1, 0.2, 0.3]), average([1, 2, 4]), average([{ a: 1 }, { a: 2 }], "a")] → [0.2, 7 / 3, 1.5]
    [min(5), min(Infinity, 3), max([-1, -2]), min([{ a: 2 }, { a: 1 }], "a"), max(range(1, 200000))] → [5, 3, -1, 1, 200000]
    [sorted([]), sorted(["b", "Z", "ä", "a"]), sorted([true, false]), sorted([2n, 1])] → [[], ["a", "ä", "b", "Z"], [false, true], [1, 2n]]
    sorted(["bb", "a", "aa"], "length") → ["a", "bb", "aa"]
    sorted([new Date(5), new Date(1)]) → [new Date(1), new Date(5)]
    (list => [sorted(list), list])([2, 1]) → [[1, 2], [2, 1]]
    unique([1, "1", NaN, NaN, 0, -0, null, null, { a: 1, b: [2] }, { b: [2], a: 1 }]) → [1, "1", NaN, 0, null, { a: 1, b: [2] }]
    unique(range(1, 5000).map(id => ({ id: id % 4000 }))).length → 4000
    [range(3, 1), range(-0, 0), range(-1, 1), randomInt(4, 4)] → [[], [0], [-1, 0, 1], 4]
    [null, undefined, " \\n", [], {}, new Map(), new Set()].every(isEmpty) → true
    [0, false, NaN, "a", [[]], { a: undefined }, new Date(0), /a/].some(isEmpty) → false
    [isEqual(NaN, NaN), isEqual(0, -0), isEqual(new Date(1), new Date(1)), isEqual(new Set([[1], 2]), new Set([2, [1]]))] → [true, true, true, true]
    [isEqual(1, "1"), isEqual([], {}), isEqual({ a: undefined }, { b: undefined }), isEqual(/a/, /a/g), isEqual(new Set(), new Map())] → [false, false, false, false, false]
    [isEqual(new Map([[{}, 1]]), new Map([[{}, 2]])), isEqual(new Map([[1, [2]]]), new Map([[1, [2]]])), isEqual(new Set([[1], [1]]), new Set([[1], [2]]))] → [false, true, false]
    [formatNumber(0.1 + 0.2), formatNumber(1234.56789), formatNumber(1.005, 2), formatNumber(-0.001, 2), formatNumber(1250, -2)] → ["0.3", "1,234.56789", "1.01", "0.00", "1,300"]
    [formatMoney(1.005, "usd"), formatMoney(-0.001, "USD"), formatMoney(1234.5, "JPY"), formatMoney(1.0005, "KWD")] → ["$1.01", "$0.00", "¥1,235", "KWD\\u00a01.001"]
    [addDays("2028-02-28", 1), addDays("2100-02-28", 1), addDays("0099-12-31", 1), addDays("2027-01-01", -1)] → ["2028-02-29", "2100-03-01", "0100-01-01", "2026-12-31"]
    [addMonths("2028-01-31", 1), addMonths("2028-02-29", 12), addMonths("2027-03-31", -13), addMonths("0004-01-31", 1)] → ["2028-02-29", "2029-02-28", "2026-02-28", "0004-02-29"]
    [daysBetween("2027-03-01", "2027-02-01"), weekday("2027-02-01"), weekday("0001-01-01"), formatDate("0050-03-01")] → [-28, 1, 1, "Mar 1, 50"]
    [[1.26, 2.5, 3.5].map(round), [[1, 2], [3]].map(sum), [[1, 2], [3]].map(max), [3, 9, 4].reduce(max)] → [[1, 3, 4], [3, 3], [2, 3], 9]
    [[1.5, 2].map(formatNumber), sum([1.4, 1.4], round), (f => f(1.234, 2))(round)] → [["1.5", "2"], 2, 1.23]
  `),
)('%s is %s', async (source, expected) => {
  expect(await valueOf(source)).toEqual(await valueOf(expected));
});

test.each(
  rows(`
    round("12") → round needs a number, but got the text "12".
    round({}.price) → round was given something that has no value (undefined).
    round(0 / 0) → round needs a number, but got NaN.
    round(1, 0.5) → round needs a whole number, but got 0.5.
    round(Number.MAX_VALUE, -308) → too large
    round(1, 2, 3) → too many values: 3, where it takes at most 2.
    sum(1, 2) → sum needs a list, such as [1, 2, 3], but got 1.
    sum([1, "2"]) → item 2 of the list gives the text "2".
    sum([1, , 3]) → item 2 of the list gives undefined.
    sum([{ price: 1 }, { prise: 2 }], "price") → no key "price" in item 2 of the list, which is {prise: 2}.
    sum([{}], "constructor") → no key "constructor"
    sum([2 ** 53 - 1, 2]) → too large
    sum([1e308, 1e308]) → too large
    average([]) → the list is empty
    min([]) → the list is empty
    max([1, 2], 3) → takes the name of a key
    max(1, "2") → the text "2"
    sorted([1, "2"]) → item 1 gives 1 and item 2 gives "2".
    sorted([{ a: 1 }]) → cannot put item 1 in order
    sorted([1, NaN]) → cannot put item 2 in order
    range(1, 1e9) → size limit
    randomInt(6, 1) → the smaller number first
    formatNumber(1, 21) → at most 20 decimals
    formatMoney(1, "€") → but got "€".
    weekday("2027-02-29") → weekday got "2027-02-29", but there is no such day
    weekday("2027-02-30T10:00Z") → no such day
    weekday("2027-01-01T25:00") → no such day or time
    weekday("31.01.2027") → a day written like
    weekday(Date.now()) → a day written like
    weekday(new Date(NaN)) → but got Invalid Date.
    addDays("9999-12-31", 1) → outside the years
    addMonths("2027-01-01", 1e15) → outside the years
    [1, 2].map(range) → range is given too few values
    Array.from([1.26, 1.26], round) → Write: item => round(item)
    (f => Array.from([1.26, 1.26], f))(round) → Write: item => round(item)
  `),
)('%s fails with: %s', async (source, words) => {
  expect((await errorOf(giving(source)))?.message).toContain(words);
});

test('amounts are rounded and added as whole numbers of their smallest unit are', async () => {
  const lists = fc.sample(fc.array(fc.integer({ min: -1e11, max: 1e11 })), { seed: 1, numRuns: 500 });
  const source = 'lists.map(list => [sum(list, x => x / 1000), list.map(x => round(x / 1000, 2))])';
  const cents = (x) => Math.sign(x) * Math.floor((Math.abs(x) + 5) / 10);
  expect(await resultOf(flow(start('lists'), end(source)), { inputs: { lists } })).toEqual(
    lists.map((list) => [list.reduce((a, b) => a + b, 0) / 1000, list.map((x) => cents(x) / 100 + 0)]),
  );
});

test('isEqual and unique take values that contain themselves, or that are very deep', async () => {
  const chain = 'range(1, 20000).reduce(next => ({ next }), null)';
  const rings = ['a', 'b', 'c'].flatMap((name) => [
    assign(name, `{ n: ${name === 'c' ? 2 : 1}, all: new Set() }`),
    act(`${name}.all.add(${name})`),
  ]);
  const source = `[isEqual(a, b), isEqual(a, c), unique([a, b, c]).length, isEqual(${chain}, ${chain})]`;
  expect(await resultOf(flow(...rings, end(source)))).toEqual([true, false, 2, true]);
});

test('randomInt follows the seed, and reaches both ends', async () => {
  const draw = (seed) => resultOf(giving('range(1, 60).map(() => randomInt(1, 3))'), { seed });
  expect(await draw(1)).toEqual(await draw(1));
  expect(await draw(1)).not.toEqual(await draw(2));
  expect(new Set(await draw(1))).toEqual(new Set([1, 2, 3]));
});

describe('names', () => {
  test('a variable, an input, a parameter and a flow each hide a function', async () => {
    const main = named(
      'main',
      start('min'),
      assign('sum', '2'),
      end('[min, sum, [3].map(max => max)[0], round(1.5)]'),
    );
    const flows = project(main, named('round', start('x'), end('"mine"')));
    expect(await resultOf(flows, { inputs: { min: 1 } })).toEqual([1, 2, 3, 'mine']);
    expect(check(flows)).toEqual([]);
  });

  test('so does a flow that waits, and a variable with no value yet', async () => {
    const caught = (item) => onError(item, [fail('{{ error.code }}')]);
    const waiting = project(named('main', caught(act('today()'))), named('today', wait('0')));
    expect((await errorOf(waiting)).message).toBe('flow-waits');
    expect((await errorOf(flow(assign('sum', 'sum([1])')))).code).toBe('variable-unset');
  });

  test.each([
    ['round()', 'error everyday-too-few'],
    ['today(1)', 'error everyday-too-many'],
    ['3 > max', 'error name-unknown'],
    ['sum.total', 'error name-unknown'],
    ['today', 'warning everyday-not-called'],
  ])('%s is an %s', (source, problem) => {
    expect(problemsOf(giving(source))).toContain(problem);
  });

  test('a flow cannot be renamed to a function that is in use', () => {
    const flows = project(named('main', end('round(1.5)')), named('other'));
    expect(() => renameFlow(flows, 'other', 'round', builtInTypes)).toThrow('already in use');
    expect(renameFlow(flows, 'other', 'sum', builtInTypes).flows[1].name).toBe('sum');
  });
});

describe("the project's region", () => {
  test('an instant stands for its day in the zone, and a day or a time without an offset for itself', async () => {
    const days = [
      '"2027-01-31T23:30:00Z"',
      'new Date(Date.UTC(2027, 0, 31, 23, 30))',
      '"2027-01-31T01:00+0200"',
      '"2027-01-31 23:30"',
      '"2027-01-31"',
    ];
    const source = `[${days.join()}].map(day => addDays(day, 0).slice(5)).join(" ")`;
    expect(await valueOf(source)).toBe('01-31 01-31 01-30 01-31 01-31');
    expect(await valueOf(source, berlin)).toBe('02-01 02-01 01-31 01-31 01-31');
    expect(await valueOf('addDays("0001-01-02T01:00Z", 0)', { timeZone: 'America/Lima' })).toBe('0001-01-01');
  });

  test('daylight saving changes no count of days', async () => {
    const source = '[daysBetween("2027-03-27T23:00Z", "2027-03-28T22:00Z"), addDays("2027-10-31", 1)]';
    expect(await valueOf(source, berlin)).toEqual([1, '2027-11-01']);
  });

  test('texts are written and sorted by the locale', async () => {
    const source = '[formatNumber(1234.5), formatMoney(5, "EUR"), formatDate("2027-01-31")]';
    expect(await valueOf(source, berlin)).toEqual(['1.234,5', '5,00\u00a0€', '31.01.2027']);
    expect(await valueOf('sorted(["ä", "z"])', { locale: 'sv-SE' })).toEqual(['z', 'ä']);
  });

  test("today is read from a test's clock", async () => {
    const tested = giving('today()', auckland);
    tested.flows[0].tests = [{ name: 'noon', now: '2027-01-31T12:00:00Z', expect: { result: '2027-02-01' } }];
    expect((await runTests(tested)).tests.map(({ failures }) => failures)).toEqual([[]]);
  });

  test('it holds in a recording and its watches', async () => {
    const recording = await record({ ...flow(assign('x', 'formatNumber(0.5)'), act('x')), ...berlin });
    const { watches } = await look(recording, 2, { watches: ['x', 'formatNumber(1.5)'] });
    expect(watches.map(({ preview }) => preview)).toEqual(['"0,5"', '"1,5"']);
  });

  test('it is part of the logic', () => {
    expect(logicOf(giving('1', auckland))).not.toBe(logicOf(giving('1')));
    expect(logicOf(giving('1', { timeZone: 'UTC' }))).toBe(logicOf(giving('1')));
  });

  test.each([[42], [{ a: 1 }], ['Mars/Base'], ['xx'], [''], ['+01:00']])(
    '%j is kept, warned of, and fails only where it is needed',
    async (bad) => {
      const region = { timeZone: bad, locale: bad };
      const opened = parseProject(
        stringifyProject(giving('[sorted([2, 1]), weekday("2027-01-31")]', region)),
      );
      expect(opened).toMatchObject(region);
      expect(problemsOf(opened)).toEqual(['warning time-zone-unknown', 'warning locale-unknown']);
      expect((await run(opened)).result).toEqual([[1, 2], 7]);
      expect((await errorOf(giving('today()', region))).code).toBe('everyday-time-zone');
      expect((await errorOf(giving('formatNumber(1)', region))).code).toBe('everyday-locale');
    },
  );
});
