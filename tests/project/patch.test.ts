import fc from 'fast-check';
import { expect, test } from 'vitest';
import { patchBetween, patched, smallPatchesBetween } from '../../src/project/patch.ts';

const nodes = Array.from({ length: 6 }, (_, n) => ({ id: `n${n}`, type: 'log', data: { message: `${n}` } }));
const edges = nodes.map(({ id }) => ({ source: id, target: 'n0' }));
const flows = fc.record({
  name: fc.constantFrom('a', 'b'),
  nodes: fc.array(fc.constantFrom(...nodes)),
  edges: fc.array(fc.constantFrom(...edges)),
});
const projects = fc
  .array(flows, { maxLength: 3 })
  .map((list) => ({ version: 1, flows: list.map((one) => ({ ...one })) }));

test('a copy of a project and a copy of a patch give the next project', () => {
  fc.assert(
    fc.property(projects, projects, (before, after) => {
      expect(patched(structuredClone(before), structuredClone(patchBetween(before, after)))).toEqual(after);
    }),
    { seed: 16, numRuns: 300 },
  );
});

test('the patch for one changed node holds only that node', () => {
  const changed = { ...nodes[3], data: {} };
  const version = (list) => ({ version: 1, flows: [{ name: 'main', nodes: list, edges }] });
  const [patch] = patchBetween(version(nodes), version(nodes.with(3, changed))).flows;
  expect([patch.nodes.items, patch.edges.items]).toEqual([[changed], []]);
});

test('a large change comes as small patches that add up to it', () => {
  const many = Array.from({ length: 5000 }, (_, n) => ({ id: `m${n}`, type: 'log', data: {} }));
  const before = { version: 1, flows: [{ name: 'a', nodes, edges }] };
  const after = {
    version: 1,
    flows: [
      { name: 'a', nodes: nodes.toSpliced(2, 1, ...many), edges: edges.slice(1) },
      { name: 'b', nodes: many, edges },
    ],
  };
  const patches = [...smallPatchesBetween(before, after)];
  expect(patches.reduce(patched, before)).toEqual(after);
  const sizes = patches.map(({ flows: [a, b] }) => a.nodes.items.length + b.nodes.items.length);
  expect(Math.max(...sizes)).toBeLessThan(2000);
});
