import { expect, test } from 'vitest';
import { createEditor, openFlow } from '../../../src/editor/store/Editor.ts';
import {
  addNode,
  deleteSelection,
  exitsAtSelection,
  updateNodeData,
} from '../../../src/editor/store/nodeActions.ts';
import { isTidy } from '../../../src/editor/store/placing.ts';
import { select } from '../../../src/editor/store/navigation.ts';
import { onlyNodes } from '../../../src/editor/store/Selection.ts';
import { builtInTypes } from '../../../src/nodes/types.ts';
import { choose, count, flow, log, when } from '../../support/flows.ts';

const edgesOf = (editor) =>
  openFlow(editor.getState())
    .edges.map(
      ({ source, sourceHandle, target }) => `${source}${sourceHandle ? `.${sourceHandle}` : ''}→${target}`,
    )
    .sort()
    .join(' ');

test.each([
  ['an If leaves its first branch', [when('x', [log('a')], [log('b')])], ['n1'], 'n2→end n3→end start→n2'],
  [
    'an If with its branches leaves what followed',
    [when('x', [log('a')], [log('b')])],
    ['n1', 'n2', 'n3'],
    'start→end',
  ],
  ['a loop leaves its body', [count('i', '1', '2', [log('a'), log('b')])], ['n1'], 'n2→n3 n3→end start→n2'],
  ['an empty loop leaves what followed', [count('i', '1', '2', [])], ['n1'], 'start→end'],
  [
    'a body leaves its loop wired back',
    [count('i', '1', '2', [log('a')])],
    ['n2'],
    'n1.body→n1 n1.done→end start→n1',
  ],
])('deleting %s', (_name, items, ids, edges) => {
  const editor = createEditor(flow(...items));
  select(editor, onlyNodes(ids));
  deleteSelection(editor);
  expect(edgesOf(editor)).toBe(edges);
});

test("a Switch's new case leads to where its default rejoins, and a tidy flow stays tidy", () => {
  const editor = createEditor(flow(count('i', '1', '2', [choose('i', [], [log('other')])])));
  updateNodeData(editor, 'n2', { cases: ['a', 'b', 'c'].map((id) => ({ id, value: '' })) });
  expect(edgesOf(editor)).toContain('n2.a→n1 n2.b→n1 n2.c→n1 n2.default→n3');
  expect(isTidy(openFlow(editor.getState()), builtInTypes)).toBe(true);
});

test('in an empty flow, two Counts nest between Start and End, each with its own variable', () => {
  const editor = createEditor(flow());
  for (const type of ['count', 'count'])
    addNode(editor, type, { after: exitsAtSelection(editor.getState()) });
  expect(edgesOf(editor)).toBe('n1.body→n2 n1.done→end n2.body→n2 n2.done→n1 start→n1');
  expect(
    openFlow(editor.getState())
      .nodes.slice(2)
      .map(({ data }) => data.variable),
  ).toEqual(['i', 'j']);
});
