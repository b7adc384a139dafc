import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import {
  act,
  ask,
  assign,
  choose,
  count,
  end,
  flow,
  forEach,
  http,
  log,
  start,
  when,
} from '../support/flows.ts';

const pieces =
  `x n t l o a d u nobody Bob 0 1 2,5 1,000 10% -1 2027-12-31 "a" "5" "{t}" "{{ n }}" \`t\${n}\` true ( ) ( ) [ ] [] {} { } {{ }} , . : ? ; + - * / // % ^ & | && || ! = == === != < <= > =>
  in and or not is between mod if else IF( len( sum( range( round( Math.max( Math.round( .sort() .lenght .length .push( .map( .toFixed(1) .getDay() .includes( ... $ “ ” " ² √ \\ new today`.split(
    /\s+/,
  );
const texts = fc
  .array(fc.tuple(fc.constantFrom(...pieces), fc.constantFrom('', ' ')), { minLength: 1, maxLength: 7 })
  .map((parts) => parts.flat().join(''));

const fields = [
  end,
  act,
  log,
  (typed) => log(`{{ ${typed} }}`),
  (typed) => when(typed, []),
  (typed) => assign(typed, '1'),
  (typed) => assign('n', typed),
  (typed) => choose('n', [[typed, []]]),
  (typed) => count('i', '1', typed, []),
  (typed) => forEach('e', typed, []),
  (typed) => http(typed),
];
const before = [
  start('u'),
  ask('a'),
  ...Object.entries({ x: '2', n: '1', t: '"t"', l: '[1]', o: '{ k: 1 }', d: 'new Date(0)' }).map(
    ([name, value]) => assign(name, value),
  ),
];
const errorsIn = (project) => check(project).filter(({ severity }) => severity === 'error');

test('whatever is typed, the checker does not throw, and no fix leaves an error in the text that it writes', () => {
  let fixed = 0;
  const numRuns = Number(process.env.FUZZ_ROUNDS ?? 600);
  fc.assert(
    fc.property(fc.noBias(texts), fc.constantFrom(...fields), (typed, field) => {
      const project = flow(...before, field(typed));
      for (const { node, changes } of check(project).flatMap(({ fixes = [] }) => fixes)) {
        const after = structuredClone(project);
        Object.assign(after.flows[0].nodes.find(({ id }) => id === node).data, changes);
        expect(errorsIn(after).length, JSON.stringify(changes)).toBeLessThanOrEqual(
          Math.max(0, errorsIn(project).length - 1),
        );
        fixed++;
      }
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns },
  );
  expect(fixed).toBeGreaterThan(numRuns / 20);
});

test('lists that are nested deeper than the stack are inferred', () => {
  const nest = (name) => [
    assign(`${name}0`, '[1]'),
    ...Array.from({ length: 6000 }, (_, n) => assign(`${name}${n + 1}`, `[${name}${n}]`)),
  ];
  expect(check(flow(start('u'), ...nest('a'), ...nest('b'), end('u(u ? a6000 : b6000)')))).toEqual([]);
});
