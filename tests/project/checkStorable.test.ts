import fc from 'fast-check';
import { expect, test } from 'vitest';
import { limits } from '../../src/errors/limits.ts';
import { parseProject, stringifyProject } from '../../src/index.ts';
import { checkStorable } from '../../src/project/checkStorable.ts';

const verdictOf = (act) => {
  try {
    act();
    return 'opens';
  } catch (thrown) {
    return thrown.code ?? thrown.name;
  }
};
const nested = (levels) => (levels === 0 ? 1 : [nested(levels - 1)]);
const withData = (data) => ({
  version: 1,
  flows: [{ name: 'main', nodes: [{ id: 'a', type: 'x', data }], edges: [] }],
});

test('it refuses just what the reader refuses, with the same code', () => {
  const rarely = (usual, ...odd) => fc.oneof({ weight: 12, arbitrary: usual }, fc.constantFrom(...odd));
  const id = fc.constantFrom('a', 'b', 'c', 'd');
  const value = rarely(
    fc.jsonValue({ maxDepth: 1 }),
    NaN,
    1e21,
    2 ** 70,
    5n,
    Array(2),
    undefined,
    nested(199),
  );
  const coordinate = rarely(fc.double({ noNaN: true, noDefaultInfinity: true }), NaN, Infinity, -Infinity);
  const node = fc.record({
    id: rarely(id, 7),
    type: rarely(fc.constant('log'), 7),
    position: fc.record({ x: coordinate, y: coordinate }),
    data: fc.record({ value }),
  });
  const flow = fc.record({
    name: rarely(id, 7),
    nodes: fc.array(node, { maxLength: 3 }),
    edges: fc.array(fc.record({ source: id, target: id }), { maxLength: 1 }),
    tests: fc.array(rarely(fc.record({ value }), []), { maxLength: 1 }),
    value,
  });
  const verdicts = new Set();
  fc.assert(
    fc.property(
      fc.record({ version: fc.constant(1), flows: fc.array(flow, { maxLength: 2 }), value }),
      (project) => {
        const verdict = verdictOf(() => parseProject(stringifyProject(project)));
        verdicts.add(verdict);
        expect(verdictOf(() => checkStorable(project))).toBe(verdict);
      },
    ),
    { seed: 1, numRuns: 1500 },
  );
  expect([...verdicts]).toEqual(
    expect.arrayContaining([
      'opens',
      'edge-dangling',
      'node-repeated',
      'flow-repeated',
      'file-shape',
      'limit-file-nesting',
    ]),
  );
});

test('the limits hold to the level, the byte and the node', () => {
  const verdictOn = (project) => verdictOf(() => checkStorable(project));
  expect(verdictOn(withData({ list: nested(limits.fileNesting - 6) }))).toBe('opens');
  expect(verdictOn(withData({ list: nested(limits.fileNesting - 5) }))).toBe('limit-file-nesting');
  expect(verdictOn(withData({ text: '語'.repeat(limits.fileBytes / 3) }))).toBe('limit-file');
  const nodes = Array.from({ length: limits.nodes + 1 }, (_, n) => ({ id: `${n}`, type: 'x', data: {} }));
  expect(verdictOn({ version: 1, flows: [{ name: 'main', nodes, edges: [] }] })).toBe('limit-nodes');
});
