import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { fromJavaScript, toJavaScript } from '../../src/convert/index.ts';
import {
  argumentRange,
  everydayDescriptions,
  everydayNames,
} from '../../src/expression/builtins/everyday/descriptions.ts';
import { fileOf } from '../support/cli.ts';
import { everydaySourcesText } from '../support/everydaySources.ts';
import { runInV8 } from '../support/exported.ts';
import {
  act,
  assign,
  count,
  end,
  flow,
  log,
  named,
  onError,
  project,
  resultOf,
  start,
} from '../support/flows.ts';

const berlin = { timeZone: 'Europe/Berlin', locale: 'de-DE' };
const everyExample = {
  ...flow(...Object.values(everydayDescriptions).map(({ example }) => assign('x', example))),
  ...berlin,
};
const declaredIn = (code) => code.match(/(?<=^function )\w+/gm);
const dataOf = ({ flows, timeZone, locale }) => ({
  timeZone,
  locale,
  flows: flows.map(({ name, nodes }) => [
    name,
    nodes.map(({ type, data }) => [type, data.variable, data.value]),
  ]),
});

const oneOf = (sources) => fc.constantFrom(...sources.split(' | '));
const number = fc.oneof(
  fc.integer({ min: -3, max: 25 }).map(String),
  fc.integer().map((n) => String(n / 1000)),
  oneOf('-0 | NaN | Infinity | 1e308 | 2 ** 53 - 1 | 5e-324'),
);
const day = fc.oneof(
  fc
    .date({ min: new Date('0001-01-01'), max: new Date('9999-01-01'), noInvalidDate: true })
    .chain((date) =>
      fc.constantFrom(
        `"${date.toISOString()}"`,
        `"${date.toISOString().slice(0, 10)}"`,
        `new Date(${+date})`,
      ),
    ),
  oneOf('"2027-02-30" | "2028-01-31"'),
);
const other = oneOf(
  '"a" | "Ä" | " " | "EUR" | "JPY" | null | undefined | true | 2n | { a: 1 } | { a: "b" } | new Set([[1]]) | new Map([[1, 2]]) | /a/',
);
const list = fc
  .oneof(
    ...[number, other, day, number.map((a) => `{ a: ${a} }`)].map((item) => fc.array(item, { maxLength: 4 })),
  )
  .map((items) => `[${items.join(', ')}]`);
const anything = fc.oneof(number, day, other, list);
const key = oneOf('undefined | "a" | (x) => x.a | round');
const byParameter = {
  x: number,
  digits: number,
  n: number,
  list,
  values: list,
  key,
  day,
  currency: oneOf('"EUR" | "JPY" | "KWD"'),
};

/** Calls of one function, most of them with arguments of the right kinds. */
function callsOf(name, numRuns) {
  const ends = name === 'daysBetween' ? day : name === 'range' ? oneOf('-2 | 0 | 7 | 1.5') : number;
  const args = (everydayDescriptions[name].parameters.match(/\w+/g) ?? []).map((parameter) =>
    fc.oneof(
      { weight: 6, arbitrary: byParameter[parameter] ?? (/from|to/.test(parameter) ? ends : anything) },
      name === 'range' ? other : anything,
    ),
  );
  const call = fc
    .tuple(fc.tuple(...args), fc.integer({ min: argumentRange(name)[0], max: args.length }))
    .map(([all, length]) => `${name}(${all.slice(0, length).join(', ')})`);
  const mapped = list.map((items) => `${items}.map(${name})`);
  return fc.sample(fc.oneof({ weight: 9, arbitrary: call }, mapped), { seed: 1, numRuns });
}

const collecting = (calls) =>
  flow(
    assign('all', '[]'),
    ...calls.map((call) =>
      onError(act(`all.push(${call})`), [act('all.push([error.name, error.code, error.message])')]),
    ),
    end('all'),
  );

test('the exported sources are those that the interpreter runs', async () => {
  await expect(await everydaySourcesText()).toMatchFileSnapshot(
    '../../src/convert/toCode/everydaySources.ts',
  );
});

test.each(everydayNames.filter((name) => name !== 'randomInt' && name !== 'today'))(
  'exported, %s gives the same values and errors',
  async (name) => {
    const flows = { ...collecting(callsOf(name, 60)), ...berlin };
    // A key function's own failure is JavaScript's, and is worded otherwise there.
    const comparable = (all) => all.map((one) => (one?.[0] === 'TypeError' ? 'TypeError' : one));
    expect(comparable(runInV8(toJavaScript(flows), 'main').result)).toEqual(
      comparable(await resultOf(flows)),
    );
  },
);

test('exported, today and randomInt use the clock and chance, and a bad zone fails', () => {
  const source =
    '[daysBetween(new Date(Date.now() - 864e5 * 9), today()) > 7, sorted(unique(range(1, 200).map(() => randomInt(1, 3))))]';
  expect(runInV8(toJavaScript({ ...flow(end(source)), ...berlin }), 'main').result).toEqual([
    true,
    [1, 2, 3],
  ]);
  const bad = toJavaScript({ ...collecting(['today()']), timeZone: '«42»' });
  expect(runInV8(bad, 'main').result[0][2]).toContain('"«42»" is not one');
});

test('the code holds only what it uses', () => {
  const declared = declaredIn(toJavaScript(flow(assign('sum', '1'), end('round(sum)'))));
  expect(declared.filter((name) => everydayNames.includes(name))).toEqual(['round']);
  expect(declared).not.toContain('projectLocale');
  expect(declaredIn(toJavaScript(flow(assign('sum', '1'), end('[sum].map((max) => max)'))))).toBeNull();
});

const clashing = project(
  named(
    'main',
    end('[round(1), formatNumber(1.005, 2), sum([1, 2]), needNumber(), isEqual({ a: 1 }, { a: 1 })]'),
  ),
  named('round', start('x'), assign('sum', '5'), end('sum')),
  ...['needNumber', 'Intl', 'Reflect'].map((name) => named(name, end('0'))),
);

test("users' names and the functions' own keep out of each other's way", async () => {
  const { main } = await import(fileOf(toJavaScript(clashing), 'clashing.mjs'));
  expect(main()).toEqual([5, '1.01', 3, 0, true]);
});

test.each([
  ['every example', everyExample],
  ['names that clash', clashing],
  ['a function as a value', flow(assign('x', '[1.5].map(round)'), end('x'))],
])('%s imports back to the same flows, also when formatted', async (_name, flows) => {
  const code = toJavaScript(flows);
  expect(dataOf(fromJavaScript(code))).toEqual(dataOf(flows));
  expect(toJavaScript(fromJavaScript(code))).toBe(code);
  const formatted = await format(code, { parser: 'babel', printWidth: 100, semi: false });
  expect(dataOf(fromJavaScript(formatted))).toEqual(dataOf(flows));
});

test('code that an earlier version exported still imports', () => {
  expect(dataOf(fromJavaScript(readFileSync('tests/stored/everyday/export.js.txt')))).toEqual(
    dataOf(everyExample),
  );
});

test("a program's own round and sum stay its own", async () => {
  const own =
    'function round(x) { return Math.floor(x); } const sum = (a, b) => a + b; export default function main() { return sum(round(1.9), 1); }';
  expect(await resultOf(fromJavaScript(own))).toBe(2);
  expect(() => fromJavaScript('console.log(round(1.5))')).toThrow('round');
});

test('a function that was changed after the export is not taken for the built-in one', () => {
  const code = toJavaScript(flow(end('range(1, 3)'))).replace('to - from + 1', 'to - from');
  // It is then ordinary code, and uses JavaScript that a flow does not have.
  expect(() => fromJavaScript(code)).toThrow('a flow has nothing that means the same');
});

test('an inner name does not hide a function that the code around it uses', async () => {
  const code = toJavaScript(flow(end('max(1, round(1.5))'))).replace(
    'return max(',
    '{ const max = 7; function round() { return 8; } console.log(max, round()); }\n  return max(',
  );
  expect(await resultOf(fromJavaScript(code))).toBe(2);
});

test('the TypeScript passes tsc --strict, and has real types', () => {
  const typed = flow(
    start({ name: 'price', type: 'number' }, { name: 'lines', type: 'list' }),
    assign('total', 'round(price * sum(lines, "count"), 2)'),
    count('i', '1', 'max(total, 3)', [
      log('{{ addDays(today(), i) }} {{ sorted(lines)[0] }} {{ max(...lines) }}'),
    ]),
    end('formatMoney(total, "EUR").length + range(1, 2).length + isEmpty(total)'),
  );
  const calls = everydayNames.flatMap((name) => callsOf(name, 12));
  const sources = [everyExample, clashing, typed, collecting(calls)].map((flows) =>
    toJavaScript(flows, { typescript: true }),
  );
  expect(sources[2]).toContain('total: number = round(price * sum(lines, "count"), 2)');
  sources[0] += `const words: string[] = sorted(["a"]);\n// @ts-expect-error\nround("1");\n// @ts-expect-error\nconst day: number = today();\n`;
  const folder = dirname(fileOf(''));
  const files = sources.map((_source, index) => join(folder, `everyday${index}.ts`));
  files.forEach((file, index) => writeFileSync(file, sources[index]));
  const tsc = join(process.cwd(), 'node_modules/typescript/bin/tsc');
  const { stdout, status } = spawnSync(
    process.execPath,
    [tsc, '--strict', '--noEmit', '--target', 'es2023', ...files],
    { cwd: folder, encoding: 'utf8' },
  );
  expect([stdout, status]).toEqual(['', 0]);
});
