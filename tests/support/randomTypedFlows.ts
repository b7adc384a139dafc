import fc from 'fast-check';
import {
  act,
  ask,
  assign,
  call,
  count,
  end,
  forEach,
  named,
  onError,
  project,
  start,
  when,
} from './flows.ts';

// `#` stands for any expression, and `@` for a variable.
const leaves = [
  '@',
  '@',
  '@',
  '@',
  '1',
  '0',
  '"a"',
  'true',
  'null',
  '[1, 2]',
  '[]',
  '{ k: 1 }',
  '"2027-01-31"',
  '2n',
  'given',
];
const forms =
  `[#] | [#, #] | [...#, #] | ({ k: # }) | ({ k: #, j: # }) | ({ ...#, j: # }) | ({ [#]: # }) | (# + #) | (# - #) | (# && #) | (# || #) | (# ?? #)
  | (# ? # : #) | @.k | @?.j | @[0] | @[#] | @.length | @.push(#) | @.pop() | @.fill(#) | @.splice(0, 1, #) | @.concat(#) | @.slice(1) | @.flat() | @.at(0)
  | @.map((x) => #) | @.map((x) => [x, #]) | @.flatMap((x) => #) | @.filter((x, i, all) => i > 0 || all.push(#)) | @.find((x) => #)
  | @.reduce((sum, x) => sum + x, #) | @.reduce((all, x) => [...all, x], []) | @.with(0, #) | @.map(same) | Object.assign(@, #) | Object.values(#) | Array.from(#)
  | (delete @.k) | same(#) | change(#, #) | typed(#) | ((x) => x.push(#))(@) | [...new Set(#)] | new Map([[1, @]]).get(1).push(#) | max(#) | min(#, #) | sum(#)
  | sorted(#) | unique(#) | Array(#) | -# | typeof # | JSON.parse(JSON.stringify(#))`

    .split(/\s\|\s/)
    .map((form) => form.trim());

function randomItems(numbers) {
  const pick = (list) => list[numbers.pop() % list.length];
  const variable = () => pick(['a', 'b', 'c']);
  const fill = (form, depth) =>
    form.replace(/[#@]/g, (mark) => (mark === '@' ? variable() : expression(depth - 1)));
  const expression = (depth) => fill(pick(depth <= 0 ? leaves : pick([leaves, forms, forms])), depth);
  const item = (depth) =>
    pick([
      () => assign(variable(), expression(2)),
      () => assign(variable(), expression(1)),
      () =>
        assign(
          fill(pick(['@.k', '@[0]', '@[2]', '[@, @]', '{ k: @ = # }', '@.k.k', '@[0][0]']), 1),
          expression(1),
        ),
      () => act(expression(2)),
      () => call('change', { target: variable(), value: expression(0) }, variable()),
      () => (depth > 0 ? when(expression(1), items(depth - 1), items(depth - 1)) : ask(variable())),
      () => (depth > 0 ? count('round_', 1, 2, items(depth - 1)) : act('1')),
      () => forEach(variable(), expression(1), depth > 0 ? items(depth - 1) : []),
    ])();
  // Most random steps fail, and the run goes on past them.
  const items = (depth) => Array.from({ length: pick([1, 2, 4]) }, () => onError(item(depth), []));
  return [
    ...['a', 'b', 'c'].map((name) =>
      assign(name, pick(['[1]', '[[1]]', '{ k: [1] }', '{ k: 1 }', '1', '"a"', '[{ k: 1 }]'])),
    ),
    ...items(1),
    ...items(1),
    end('{ a, b, c }'),
  ];
}

const callees = [
  named('same', start('value'), end('value')),
  named(
    'change',
    start('target', 'value'),
    onError(act('target.push(value)'), [assign('target.k', 'value')]),
    end('[target]'),
  ),
  named(
    'typed',
    start({ name: 'list', schema: { type: 'array', items: { type: 'number' } } }),
    act('list.push("a")'),
    end('list'),
  ),
];

/** Projects whose variables hold, share and change values of every type. */
export const randomTypedProject = fc
  .noShrink(fc.array(fc.noBias(fc.nat()), { minLength: 1500, maxLength: 1500 }))
  .map((numbers) =>
    project(
      named('main', start({ name: 'given', default: '[1]' }), ...randomItems([...numbers])),
      ...callees,
    ),
  );
