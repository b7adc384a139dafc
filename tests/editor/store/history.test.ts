import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { selectionText } from '../../../src/editor/store/clipboard.ts';
import { createEditor, openFlow, openScene } from '../../../src/editor/store/Editor.ts';
import * as flows from '../../../src/editor/store/flowActions.ts';
import * as naming from '../../../src/editor/store/naming.ts';
import { redo, undo } from '../../../src/editor/store/history.ts';
import { moveCards } from '../../../src/editor/store/moving.ts';
import * as nodes from '../../../src/editor/store/nodeActions.ts';
import { paste } from '../../../src/editor/store/pasteProject.ts';
import { goTo, select } from '../../../src/editor/store/navigation.ts';
import { onlyNodes } from '../../../src/editor/store/Selection.ts';
import { SteplineError } from '../../../src/errors/SteplineError.ts';
import { parseProject, stringifyProject } from '../../../src/index.ts';
import { builtInTypes } from '../../../src/nodes/types.ts';
import { exampleText } from '../../support/examples.ts';

const opened = (example) => createEditor(parseProject(exampleText(example)));
const exported = (editor) => stringifyProject(editor.getState().project);
const pick = (list, n) => list[n % list.length];
const someNode = (editor, n) => pick(openFlow(editor.getState()).nodes, n).id;
const someFlow = (editor, n) => pick(editor.getState().project.flows, n).name;
const someExit = (editor, n) => {
  const node = someNode(editor, n);
  const exit = pick(openScene(editor.getState()).card(node).read.exits, n);
  return exit && { node, exit };
};
const addable = [...builtInTypes.keys()].filter((type) => type !== 'start');
const gesture = {};

const edits = [
  (editor, m, n) => nodes.addNode(editor, pick(addable, m), { after: [someExit(editor, n) ?? []].flat() }),
  (editor, m, n) => nodes.addNode(editor, pick(addable, m), { at: { x: m, y: n } }),
  (editor, m, n) => nodes.updateNodeData(editor, someNode(editor, m), { value: `${n}` }),
  (editor, m, n) => nodes.updateNodeData(editor, someNode(editor, m), { label: n % 2 ? 'x' : undefined }),
  (editor, m, n) =>
    nodes.updateNodeData(editor, someNode(editor, m), { cases: [{ id: `c${n % 3}`, value: '1' }] }),
  (editor, m, n) => select(editor, onlyNodes([someNode(editor, m), someNode(editor, n)])),
  (editor, m, n) => moveCards(editor, editor.getState().selection.nodes, { x: m, y: -n }, { gesture }),
  (editor, m, n) => someExit(editor, m) && nodes.connect(editor, [someExit(editor, m)], someNode(editor, n)),
  (editor, m) => someExit(editor, m) && nodes.disconnect(editor, someExit(editor, m)),
  (editor) => nodes.deleteSelection(editor),
  (editor) => paste(editor, selectionText(editor.getState())),
  (editor) => nodes.tidy(editor),
  (editor, m) => naming.addFlow(editor, `flow${m}`),
  (editor, m) => flows.deleteFlow(editor, someFlow(editor, m)),
  (editor, m) => flows.makeEntry(editor, someFlow(editor, m)),
  (editor, m, n) => naming.renameFlow(editor, someFlow(editor, m), `renamed${n}`),
  (editor, m) => naming.renameVariable(editor, pick(['subtotal', 'tier'], m), `name${m}`),
  (editor, m) => flows.renameProject(editor, `${m}`),
  (editor, m) => goTo(editor, { flow: someFlow(editor, m) }),
  undo,
  redo,
];

afterEach(() => vi.useRealTimers());

test('any run of edits undoes to the first export, and redoes to the last', () => {
  const steps = fc.array(fc.tuple(fc.nat(edits.length - 1), fc.nat(99), fc.nat(99)), {
    minLength: 10,
    maxLength: 40,
  });
  fc.assert(
    fc.property(steps, (chosen) => {
      const editor = opened('order-pricing');
      const first = exported(editor);
      for (const [index, m, n] of chosen) {
        try {
          edits[index](editor, m, n);
        } catch (thrown) {
          if (!(thrown instanceof SteplineError && thrown.code === 'name-taken')) throw thrown;
        }
      }
      const last = exported(editor);
      expect(stringifyProject(parseProject(last))).toBe(last);
      const count = editor.getState().past.length;
      for (let step = 0; step < count; step++) undo(editor);
      expect(exported(editor)).toBe(first);
      for (let step = 0; step < count; step++) redo(editor);
      expect(exported(editor)).toBe(last);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a pause in typing begins a new step', () => {
  vi.useFakeTimers();
  const editor = opened('hello');
  for (const [value, pause] of [
    ['1', 0],
    ['12', 300],
    ['123', 2000],
  ]) {
    vi.advanceTimersByTime(pause);
    nodes.updateNodeData(editor, 'n1', { value });
  }
  undo(editor);
  expect(openFlow(editor.getState()).nodes[1].data.value).toBe('12');
  undo(editor);
  expect(exported(editor)).toBe(exampleText('hello'));
});

test('undo goes back to the flow in which the edit was made', () => {
  const editor = opened('primes');
  nodes.updateNodeData(editor, 'n1', { value: '[2]' });
  goTo(editor, { flow: 'isPrime' });
  undo(editor);
  expect(openFlow(editor.getState()).name).toBe('main');
});
