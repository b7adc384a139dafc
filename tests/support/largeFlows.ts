// Flows of any size, in the shapes that are hard to lay out and to draw.

const range = (length) => Array.from({ length }, (_, index) => index);
const node = (id, type, data = {}) => ({ id: `n${id}`, type, data });
const edge = (source, target, sourceHandle?) => ({
  source: `n${source}`,
  target: `n${target}`,
  sourceHandle,
});
const flowOf = (nodes, edges) => ({
  name: 'main',
  nodes: [node('start', 'start'), ...nodes],
  edges: [edge('start', 0), ...edges],
});

/** Whole numbers below a bound, the same ones on every run. */
function seeded(seed) {
  return (bound) => (seed = (seed * 48_271) % 2_147_483_647) % bound;
}

const placed = (flow, positionOf) => ({
  ...flow,
  nodes: flow.nodes.map((one, index) => ({ ...one, position: positionOf(index) })),
});

const logs = (size) => range(size).map((n) => node(n, 'log', { message: `${n}` }));
const inTurn = (size) => range(size - 1).map((n) => edge(n, n + 1));

function tangle(size) {
  const random = seeded(1);
  return flowOf(
    range(size).map((n) => node(n, 'if', { condition: 'true' })),
    range(size).flatMap((n) => [edge(n, random(size), 'true'), edge(n, random(size), 'false')]),
  );
}

function scattered(flow, side) {
  const random = seeded(2);
  return placed(flow, () => ({ x: (random(1e6) / 1e6 - 0.5) * side, y: (random(1e6) / 1e6 - 0.5) * side }));
}

const loops = (size) => range(size).map((n) => node(n, 'while', { condition: 'false' }));

function withNotes(size) {
  const notes = range(size / 2).map((n) => node(`note${n}`, 'note', { text: 'a note' }));
  return flowOf([...notes, ...logs(size / 2)], inTurn(size / 2));
}

export const largeFlows = {
  'a long chain': (size) => flowOf(logs(size), inTurn(size)),
  'random wiring': tangle,
  'random wiring and places': (size) => scattered(tangle(size), 400 * Math.sqrt(size)),
  'random wiring in one row': (size) => placed(tangle(size), (n) => ({ x: 300 * n, y: 0 })),
  'a pile at one position': (size) => placed(tangle(size), () => ({ x: 0, y: 0 })),
  'huge coordinates': (size) => scattered(tangle(size), 1e300),
  'loops in a row': (size) =>
    flowOf(loops(size), [
      ...range(size).map((n) => edge(n, n, 'body')),
      ...range(size - 1).map((n) => edge(n, n + 1, 'done')),
    ]),
  'nested loops': (size) =>
    flowOf(
      loops(size),
      range(size - 1).flatMap((n) => [edge(n, n + 1, 'body'), edge(n + 1, n, 'done')]),
    ),
  'nested Ifs': (size) =>
    flowOf(
      [...range(size - 1).map((n) => node(n, 'if', { condition: 'true' })), node(size - 1, 'end')],
      range(size - 1).flatMap((n) => [edge(n, n + 1, 'true'), edge(n, size - 1, 'false')]),
    ),
  'a wide Switch': (size) => {
    const cases = range(size - 2).map((n) => ({ id: `case${n}`, value: `${n}` }));
    return flowOf(
      [node(0, 'switch', { value: '1', cases }), ...logs(size).slice(1)],
      cases.flatMap(({ id }, n) => [edge(0, n + 1, id), edge(n + 1, size - 1)]),
    );
  },
  'one error handler for all': (size) =>
    flowOf(logs(size), [...inTurn(size), ...range(size - 1).map((n) => edge(n, size - 1, 'error'))]),
  'many exits of an unknown type': (size) =>
    flowOf(
      [node(0, 'unknown'), ...logs(size).slice(1)],
      range(size - 1).map((n) => edge(0, n + 1, `exit${n}`)),
    ),
  'nothing wired': (size) => flowOf(logs(size), []),
  'huge texts': (size) => {
    const text = 'a <b> & "c" 总价\n'.repeat(size);
    return flowOf([node(0, 'log', { label: text, message: text }), node(1, 'note', { text })], []);
  },
  'many Notes': withNotes,
  'many scattered Notes': (size) => scattered(withNotes(size), 400 * Math.sqrt(size)),
};
