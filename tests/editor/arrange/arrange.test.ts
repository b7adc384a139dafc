import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { extracted } from '../../../src/editor/arrange/extract.ts';
import { placeAfter, placeBefore } from '../../../src/editor/arrange/places.ts';
import { signatureOf } from '../../../src/editor/arrange/signature.ts';
import { unwrap, wrap } from '../../../src/editor/arrange/wrapping.ts';
import { dropTargetsIn } from '../../../src/editor/canvas/dropTargets.ts';
import { selectionText } from '../../../src/editor/store/clipboard.ts';
import { expandTo, realExits, setCollapsed, shownScene } from '../../../src/editor/store/collapsing.ts';
import { createEditor, openFlow, openScene } from '../../../src/editor/store/Editor.ts';
import { redo, undo } from '../../../src/editor/store/history.ts';
import { moveBlock, moveCards, selectedBlock } from '../../../src/editor/store/moving.ts';
import { select } from '../../../src/editor/store/navigation.ts';
import {
  addNode,
  deleteSelection,
  exitsAtSelection,
  updateNodeData,
} from '../../../src/editor/store/nodeActions.ts';
import { paste } from '../../../src/editor/store/pasteProject.ts';
import { onlyNodes } from '../../../src/editor/store/Selection.ts';
import { run } from '../../../src/index.ts';
import { overlaps } from '../../../src/layout/geometry.ts';
import { builtInTypes } from '../../../src/nodes/types.ts';
import { blockAt, freeExitsOf } from '../../../src/project/blocks.ts';
import { Graph } from '../../../src/project/Graph.ts';
import {
  act,
  assign,
  choose,
  count,
  end,
  fail,
  flow,
  goTo,
  log,
  logsOf,
  loopWhile,
  onError,
  when,
  withId,
} from '../../support/flows.ts';
import { randomItems } from '../../support/randomFlows.ts';

const say = (word) => withId(word, log(word));
const printed = async (editor) => (await logsOf(editor.getState().project)).join(' ');
const graphOf = (editor) => openScene(editor.getState()).graph;
const pick = (list, n) => list[n % list.length];

function selecting(editor, ...ids) {
  select(editor, onlyNodes(ids));
  return selectedBlock(editor.getState());
}

const hiddenCards = ({ cards }) =>
  cards
    .filter((card) => cards.some((other) => other !== card && overlaps(card, other)))
    .map(({ node }) => node.id);

/** The nodes that are not reached, and the exits that lead nowhere. */
function looseEnds(flow) {
  const graph = new Graph(flow, builtInTypes);
  return [
    ...graph.nodes.filter((node) => !graph.isReachable(node)).map(({ node }) => node.id),
    ...graph.nodes.flatMap(freeExitsOf),
  ];
}

describe("a node's block", () => {
  const x = (item) => withId('x', item);
  test.each([
    ['a plain step', [x(log('x')), say('a')], 'x', 'a'],
    ['an If', [x(when('p', [say('a')], [say('b')])), say('c')], 'a b x', 'c'],
    ['an If with an empty branch', [x(when('p', [], [say('a')])), say('b')], 'a x', 'b'],
    ['an If that may fail', [x(when('p', [withId('f', fail('no'))])), say('a'), say('b')], 'f x', 'a'],
    ['a loop', [x(count('i', '1', '2', [say('a')])), say('b')], 'a x', 'b'],
    [
      'a loop with a break',
      [x(loopWhile('p', [withId('if', when('q', [goTo('c')]))])), say('b'), say('c')],
      'b if x',
      'c',
    ],
    [
      'a Switch that falls through',
      [
        x(
          choose('p', [
            ['1', [say('a'), goTo('b')]],
            ['2', [say('b')]],
          ]),
        ),
        say('c'),
      ],
      'a b x',
      'c',
    ],
    ['a step with a handler', [x(onError(act('p()'), [say('a')])), say('b')], 'a x', 'b'],
  ])('%s', (_name, items, nodes, onward) => {
    const block = blockAt(new Graph(flow(...items).flows[0], builtInTypes), 'x');
    expect([[...block.nodes].sort().join(' '), block.onward]).toEqual([nodes, onward]);
  });

  test('nodes with two ways in are no block', () => {
    const editor = createEditor(flow(when('p', [say('a')], [say('b')]), say('c')));
    expect(selecting(editor, 'a', 'b')).toBeUndefined();
    expect(selecting(editor, 'a', 'c')).toBeUndefined();
  });
});

describe('moving by key', () => {
  const nested = () =>
    flow(
      say('a'),
      withId('loop', count('i', '1', '2', [say('b'), when('i > 1', [say('c')], [say('d')])])),
      say('e'),
    );
  test.each([
    ['a', placeAfter, 'b d b c a e'],
    ['e', placeBefore, 'a e b d b c'],
    ['b', placeBefore, 'a b d c e'],
    ['b', placeAfter, 'a d b c b e'],
    ['c', placeAfter, 'a b d c b c e'],
    ['d', placeBefore, 'a b d b d c e'],
    ['loop', placeBefore, 'b d b c a e'],
    ['a', placeBefore, 'a b d b c e'],
    ['e', placeAfter, 'a b d b c e'],
  ])('%s %o', async (id, placeOf, lines) => {
    const editor = createEditor(nested());
    const block = selecting(editor, id);
    moveBlock(editor, block, placeOf(graphOf(editor), block));
    expect(await printed(editor)).toBe(lines);
  });
});

test('no move loses a node, leaves one unwired or hides a card, and one undo takes it back', () => {
  let moves = 0;
  const steps = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(), fc.boolean()), {
    minLength: 4,
    maxLength: 8,
  });
  fc.assert(
    fc.property(randomItems(), fc.boolean(), steps, (items, isByHand, choices) => {
      const editor = createEditor(flow(...items));
      if (isByHand) moveCards(editor, new Set(['n1']), { x: 30, y: 5 });
      const ids = openFlow(editor.getState()).nodes.map(({ id }) => id);
      for (const [first, second, place, takesTwo] of choices) {
        const block = selecting(editor, pick(ids, first), ...(takesTwo ? [pick(ids, second)] : []));
        const { project } = editor.getState();
        const scene = openScene(editor.getState());
        const target = block && pick(dropTargetsIn(scene, scene.bounds(), block), place);
        if (!target) continue;
        moveBlock(editor, block, target.exits);
        if (editor.getState().project === project) continue;
        moves++;
        const moved = openFlow(editor.getState());
        expect(moved.nodes.map(({ id }) => id)).toEqual(ids);
        expect(looseEnds(moved)).toEqual([]);
        expect(hiddenCards(openScene(editor.getState()))).toEqual([]);
        undo(editor);
        expect(editor.getState().project).toEqual(project);
        redo(editor);
      }
    }),
    { seed: 16, numRuns: 150 },
  );
  expect(moves).toBeGreaterThan(200);
});

test('a card that is put down on others hides none', () => {
  fc.assert(
    fc.property(
      randomItems(),
      fc.nat(),
      fc.integer({ min: -400, max: 400 }),
      fc.integer({ min: -400, max: 400 }),
      (items, n, x, y) => {
        const editor = createEditor(flow(...items));
        moveCards(editor, new Set([pick(openFlow(editor.getState()).nodes, n).id]), { x, y });
        expect(hiddenCards(openScene(editor.getState()))).toEqual([]);
      },
    ),
    { seed: 16, numRuns: 150 },
  );
});

describe('wrapping', () => {
  test('in a loop repeats the selection, in an If guards it, and unwrapping gives the first flow back', async () => {
    const editor = createEditor(flow(say('a'), say('b'), when('true', [say('c')]), say('d')));
    const { project } = editor.getState();
    wrap(editor, selecting(editor, 'b', 'n3'), 'count');
    const [loop] = editor.getState().selection.nodes;
    updateNodeData(editor, loop, { to: '2' });
    expect(await printed(editor)).toBe('a b c b c d');
    wrap(editor, selecting(editor, loop), 'if');
    const [guard] = editor.getState().selection.nodes;
    updateNodeData(editor, guard, { condition: 'false' });
    expect(await printed(editor)).toBe('a d');
    for (const id of [guard, loop]) unwrap(editor, selecting(editor, id));
    expect(editor.getState().project).toEqual(project);
  });

  test.each([
    ['two branches with steps', when('true', [say('a')], [say('b')])],
    ['a branch that ends the flow', when('true', [fail('no')])],
  ])('an If is not unwrapped with %s', (_name, item) => {
    const editor = createEditor(flow(item, say('c'), say('d')));
    const { project } = editor.getState();
    unwrap(editor, selecting(editor, 'n1'));
    expect(editor.getState()).toMatchObject({ project, notice: { isError: true } });
  });
});

describe('extracting', () => {
  function extract(editor, ...ids) {
    const block = selecting(editor, ...ids);
    const { project } = editor.getState();
    const signature = block && signatureOf(project.flows[0], block, ['main'], builtInTypes);
    if (!signature || signature.reason) return { signature };
    return {
      signature,
      project: extracted(
        project,
        project.flows[0],
        block,
        signature,
        { name: 'part', callId: 'call' },
        builtInTypes,
      ),
    };
  }
  const x = (item) => withId('x', item);

  test.each([
    [
      'what is read and what is used later',
      [assign('a', '1'), x(assign('b', 'a + 1')), end('b')],
      ['a'],
      ['b'],
    ],
    ['nothing that is not used later', [x(assign('b', '1')), assign('b', '2'), end('b')], [], []],
    [
      'a variable that only one branch assigns',
      [assign('b', '0'), x(when('true', [assign('b', '1')])), end('b')],
      ['b'],
      ['b'],
    ],
    [
      'none that both branches assign',
      [x(when('true', [assign('b', '1')], [assign('b', '2')])), end('b')],
      [],
      ['b'],
    ],
    [
      'what the next round reads',
      [assign('t', '0'), count('i', '1', '3', [x(assign('t', 't + i'))])],
      ['t', 'i'],
      ['t'],
    ],
    ['a list that is changed in place', [assign('l', '[]'), x(act('l.push(1)')), end('l')], ['l'], []],
    [
      'what a callback reads',
      [assign('k', '2'), x(assign('l', '[1].map(n => n * k)')), end('l')],
      ['k'],
      ['l'],
    ],
  ])('works out %s', (_name, items, inputs, outputs) => {
    expect(extract(createEditor(flow(...items)), 'x').signature).toEqual({ inputs, outputs });
  });

  test.each([
    ['an End', [x(when('true', [end('1')])), say('a'), say('b')], { reason: 'ends' }],
    [
      'a variable that may have no value',
      [when('false', [assign('a', '1')]), x(when('false', [log('{{ a }}')]))],
      { reason: 'unset', name: 'a' },
    ],
    [
      'a function that is kept',
      [assign('k', '1'), x(assign('f', '() => k')), assign('k', '2'), end('f()')],
      { reason: 'function', name: 'k' },
    ],
    [
      'a variable that a kept function reads',
      [assign('f', '() => k'), x(assign('k', '2')), end('f()')],
      { reason: 'function', name: 'k' },
    ],
    ['a field that does not parse', [x(assign('a', '1')), end('a +')], { reason: 'unread' }],
  ])('refuses %s', (_name, items, refusal) => {
    expect(extract(createEditor(flow(...items)), 'x').signature).toMatchObject(refusal);
  });

  test('refuses a name that the project uses', () => {
    expect(() => extract(createEditor(flow(x(assign('part', '1')))), 'x')).toThrow('part');
  });

  test("keeps a run's output, result and error", async () => {
    const extras = [
      assign('d', 'a'),
      when('a > 2', [log('{{ d }}')]),
      assign('f', '() => b'),
      when('c > 2', [log('{{ f() }}')]),
      assign('list', 'list.map(n => n + c)'),
      when('a === 3', [fail('three')]),
      onError(act('list[9].x'), [log('{{ error.message }}')]),
    ];
    const outcomeOf = async (project) => {
      const { logs, result, error } = await run(project, { seed: 1 });
      return { logs, result, error: error?.message };
    };
    let extractions = 0;
    await fc.assert(
      fc.asyncProperty(randomItems(extras), fc.nat(), fc.boolean(), async (items, n, takesNext) => {
        const editor = createEditor(
          flow(
            when('Math.random() < 0.9', [assign('[d, f]', '[0, () => 0]')]),
            ...items,
            end('[a, b, c, list]'),
          ),
        );
        const before = await outcomeOf(editor.getState().project);
        for (const offset of [0, 1, 2]) {
          const { id } = pick(openFlow(editor.getState()).nodes, n + offset);
          const next = takesNext ? blockAt(graphOf(editor), id)?.onward : undefined;
          const { project } = extract(editor, id, next ?? id);
          if (!project) continue;
          extractions++;
          expect(await outcomeOf(project)).toEqual(before);
          // Nothing follows the Call of a block that always fails.
          expect(project.flows.flatMap(looseEnds).filter(({ node }) => node !== 'call')).toEqual([]);
        }
      }),
      { seed: 16, numRuns: 300 },
    );
    expect(extractions).toBeGreaterThan(300);
  });
});

describe('a collapsed block', () => {
  function collapsed() {
    const editor = createEditor(
      flow(
        withId('x', count('i', '1', '2', [withId('if', when('i > 1', [say('a')], [say('b')]))])),
        say('c'),
      ),
    );
    for (const id of ['if', 'x']) setCollapsed(editor, id, true);
    select(editor, onlyNodes(['x']));
    return editor;
  }
  const shown = (editor) =>
    shownScene(editor.getState())
      .cards.map(({ node }) => node.id)
      .join(' ');

  test('is one card, with the rest moved up, and is opened as far as a node needs', () => {
    const editor = collapsed();
    expect(shown(editor)).toBe('start x c end');
    expect(shownScene(editor.getState()).card('c').y).toBeLessThan(
      shownScene(editor.getState()).card('x').y + 150,
    );
    expect(editor.getState().past).toEqual([]);
    expandTo(editor, 'if');
    expect(shown(editor)).toBe('start x if c end');
    expect(realExits(editor.getState(), [{ node: 'if', exit: 'next' }]).map(({ node }) => node)).toEqual([
      'a',
      'b',
    ]);
  });

  test('is copied, followed and deleted as a whole', async () => {
    const editor = collapsed();
    paste(editor, selectionText(editor.getState()));
    expect(await printed(editor)).toBe('b a b a c');
    select(editor, onlyNodes(['x']));
    addNode(editor, 'log', { after: exitsAtSelection(editor.getState()) }, { message: 'new' });
    expect(await printed(editor)).toBe('b a new b a c');
    select(editor, onlyNodes(['x']));
    deleteSelection(editor);
    expect(await printed(editor)).toBe('new b a c');
    expect(looseEnds(openFlow(editor.getState()))).toEqual([]);
  });

  test('never shows a card on another', () => {
    fc.assert(
      fc.property(randomItems(), fc.array(fc.nat(), { minLength: 2, maxLength: 5 }), (items, heads) => {
        const editor = createEditor(flow(...items));
        for (const n of heads) setCollapsed(editor, pick(openFlow(editor.getState()).nodes, n).id, true);
        const scene = shownScene(editor.getState());
        expect(hiddenCards(scene)).toEqual([]);
        expect(scene.graph.nodes.filter((node) => !scene.graph.isReachable(node))).toEqual([]);
      }),
      { seed: 16, numRuns: 150 },
    );
  });
});
