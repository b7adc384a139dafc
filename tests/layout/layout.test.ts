import fc from 'fast-check';
import { expect, test } from 'vitest';
import { overlaps, segmentsOf } from '../../src/layout/geometry.ts';
import { routeWires } from '../../src/layout/route.ts';
import { sceneOf } from '../../src/layout/Scene.ts';
import { tidyFlow } from '../../src/layout/tidy.ts';
import { parseProject } from '../../src/index.ts';
import { builtInTypes } from '../../src/nodes/types.ts';
import { exampleNames, exampleText } from '../support/examples.ts';
import { choose, count, goTo, log, named, node, when, withId } from '../support/flows.ts';
import { randomItems } from '../support/randomFlows.ts';

const tidied = (flow) => sceneOf(tidyFlow(flow, builtInTypes), builtInTypes);

function faultsOf(flow) {
  const scene = tidied(flow);
  expect([scene.cards.length, scene.wires.length]).toEqual([flow.nodes.length, flow.edges.length]);
  const faults = scene.cards.flatMap((card, index) =>
    scene.cards
      .slice(0, index)
      .flatMap((other) => (overlaps(card, other, 10) ? [`${card.node.id} overlaps ${other.node.id}`] : [])),
  );
  for (const [{ edge }, points] of routeWires(scene, scene.wires)) {
    for (const segment of segmentsOf(points)) {
      if (segment.width > 0 && segment.height > 0) faults.push(`${edge.source}→${edge.target} is slanted`);
      for (const card of scene.cards)
        if (overlaps(card, segment)) faults.push(`${edge.source}→${edge.target} crosses ${card.node.id}`);
    }
  }
  return faults;
}

test('in random nested flows no cards overlap, and no edge runs through one', () => {
  fc.assert(
    fc.property(randomItems([node('note', { text: 'A note\nof two lines' })]), (items) => {
      expect(faultsOf(named('main', ...items))).toEqual([]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('nor does one in a cycle through an If, or with jumps across branches', () => {
  const cycle = named('main', withId('top', log('a')), log('b'), when('x', [goTo('top')]));
  const across = named(
    'main',
    when('x', [log('a'), goTo('far')], [when('y', [log('b')], [withId('far', log('c'))])]),
  );
  expect([...faultsOf(cycle), ...faultsOf(across)]).toEqual([]);
});

test.each(exampleNames)('the example %s is tidy', (name) => {
  for (const flow of parseProject(exampleText(name)).flows) {
    expect(tidyFlow(flow, builtInTypes)).toBe(flow);
    expect(faultsOf(flow)).toEqual([]);
  }
});

test.each([5, 14, 60])('an edge to a card that stands %i pixels beside its own goes up the gap', (gap) => {
  const flow = named('main', when('x', [log('a')], [log('b')]));
  const spots = { start: [0, 0], n1: [0, 100], n2: [0, 200], n3: [240 + gap, 156], end: [0, 300] };
  const nodes = flow.nodes.map((one) => ({ ...one, position: { x: spots[one.id][0], y: spots[one.id][1] } }));
  const scene = sceneOf({ ...flow, nodes }, builtInTypes);
  const points = routeWires(scene, scene.wires).get(scene.wires.find(({ edge }) => edge.target === 'n3'));
  expect(points.map(({ x }) => x)).toEqual(points.map(({ x }) => x).toSorted((a, b) => a - b));
});

test('branches stand side by side in exit order', () => {
  const scene = tidied(
    named(
      'main',
      choose(
        'x',
        [
          ['1', [log('')]],
          ['2', [log('')]],
        ],
        [log('')],
      ),
    ),
  );
  const [first, second, third] = ['n2', 'n3', 'n4'].map((id) => scene.card(id));
  expect(first.x < second.x && second.x < third.x).toBe(true);
  expect([second.y, third.y]).toEqual([first.y, first.y]);
});

test("a loop's way back goes round its whole body", () => {
  const scene = tidied(named('main', count('i', '1', '2', [when('i', [log('a')], [log('b')]), log('c')])));
  const [back] = routeWires(
    scene,
    scene.wires.filter((wire) => wire.isNextRound),
  ).values();
  expect(Math.min(...back.map(({ x }) => x))).toBeLessThan(scene.card('n3').x);
});
