import fc from 'fast-check';
import { assign, choose, count, end, forEach, log, onError, when } from './flows.ts';

const variable = fc.constantFrom('a', 'b', 'c');
const number = fc.constantFrom(
  'a + 1',
  'b * 2 % 7',
  'a + b - c',
  'Math.floor(Math.random() * 9)',
  'list.length',
  '3',
);

/** Random structured programs over the numbers `a`, `b` and `c` and the list `list`. They always end. */
export function randomItems(extras = []) {
  const { items } = fc.letrec((tie) => ({
    items: fc.array(tie('item'), { maxLength: 3 }),
    item: fc.oneof(
      { maxDepth: 4, depthSize: 'medium' },
      fc.tuple(variable, number).map(([name, value]) => assign(name, value)),
      fc.constant(log('{{ a }} {{ list }}')),
      fc.constant(assign('list[list.length]', 'a')),
      ...extras.map((extra) => fc.constant(extra)),
      fc.tuple(tie('items'), tie('items')).map(([yes, no]) => when('a % 2 === 0', yes, no)),
      tie('items').map((last) => when('b === 5', [...last, end('a')])),
      fc.tuple(tie('items'), tie('items'), tie('items')).map(([one, two, other]) =>
        choose(
          'c % 3',
          [
            ['0', one],
            ['1', two],
          ],
          other,
        ),
      ),
      tie('items').map((body) => count('c', '1', '3', body)),
      tie('items').map((body) => forEach('b', '[4, 5]', body)),
      tie('items').map((handler) => onError(assign('a', 'list[a].valueOf()'), handler)),
    ),
  }));
  return items.map((body) => [assign('[a, b, c, list]', '[0, 1, 2, []]'), ...body]);
}
