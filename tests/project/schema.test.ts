import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edgeSchema, isUsualEdge, isUsualNode, nodeSchema } from '../../src/project/schema.ts';

const odd = fc.constantFrom(undefined, null, 1, NaN, Infinity, 'a', true, [], {}, new Date(0));
const mostly = (usual) => fc.oneof({ weight: 3, arbitrary: usual }, { weight: 1, arbitrary: odd });
const [text, number] = [mostly(fc.constant('a')), mostly(fc.constant(2))];
const position = mostly(fc.record({ x: number, y: number }));

test.each([
  [
    'node',
    isUsualNode,
    nodeSchema,
    fc.record({ id: text, type: text, position, data: mostly(fc.constant({})) }),
  ],
  ['edge', isUsualEdge, edgeSchema, fc.record({ source: text, sourceHandle: text, target: text })],
])('the quick check accepts no %s that its schema refuses', (_name, isUsual, schema, items) => {
  const accepted = fc.sample(mostly(items), { seed: 1, numRuns: 3000 }).filter((item) => isUsual(item));
  expect(accepted.length).toBeGreaterThan(300);
  expect(accepted.filter((item) => !schema.safeParse(item).success)).toEqual([]);
});
