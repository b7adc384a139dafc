import { createIntl } from 'react-intl';
import { describe, expect, test } from 'vitest';
import { breakpointsOf, setBreakpoint } from '../../../src/editor/debugger/breakpoints.ts';
import { selectionText } from '../../../src/editor/store/clipboard.ts';
import { createEditor, openFlow } from '../../../src/editor/store/Editor.ts';
import { deleteFlow } from '../../../src/editor/store/flowActions.ts';
import { addFlow, renameFlow } from '../../../src/editor/store/naming.ts';
import { lastInputsField } from '../../../src/editor/running/state.ts';
import { edit, redo, replaceProject, undo } from '../../../src/editor/store/history.ts';
import { mendProject } from '../../../src/editor/store/mendProject.ts';
import { addNode, connect, deleteSelection, updateNodeData } from '../../../src/editor/store/nodeActions.ts';
import { moveSelection } from '../../../src/editor/store/moving.ts';
import { paste } from '../../../src/editor/store/pasteProject.ts';
import { goTo, selectAll } from '../../../src/editor/store/navigation.ts';
import { parseProject, run } from '../../../src/index.ts';
import { english } from '../../../src/ui/messages/en.ts';
import { exampleText } from '../../support/examples.ts';
import { flow, log, start } from '../../support/flows.ts';

const intl = createIntl({ locale: 'en', messages: english });
const text = Object.assign((id, values) => intl.formatMessage({ id }, values), {
  thrown: ({ message }) => message,
});
const linesOf = ({ words, details = [] }) => [words, ...details].map((line) => line(text));
const opened = (example) => createEditor(parseProject(exampleText(example)));
const deleteNode = (editor, node) => {
  goTo(editor, { node });
  deleteSelection(editor);
};

describe('an edit that would not open again', () => {
  const circular = { list: [] };
  circular.list.push(circular, circular);
  test.each([
    [
      'an edge from no node',
      (editor) => edit(editor, ({ flows }) => flows[0].edges.push({ source: 'x', target: 'end' })),
    ],
    ['a node taken from under its edges', (editor) => edit(editor, ({ flows }) => flows[0].nodes.pop())],
    [
      'a second flow of one name',
      (editor) => edit(editor, ({ flows }) => flows.push({ name: 'main', nodes: [], edges: [] })),
    ],
    ['a move to nowhere', (editor) => moveSelection(editor, { x: NaN, y: 1 })],
    ["a host's BigInt", (editor) => updateNodeData(editor, 'n1', { count: 1n })],
    ["a host's circular object", (editor) => updateNodeData(editor, 'n1', { circular })],
  ])('is refused with a notice: %s', (_name, change) => {
    const editor = opened('hello');
    selectAll(editor);
    moveSelection(editor, { x: 1, y: 1 });
    const { project, past } = editor.getState();
    change(editor);
    expect(editor.getState().project).toBe(project);
    expect(editor.getState().past).toBe(past);
    expect(linesOf(editor.getState().notice)[0]).toContain('The change was not made');
  });

  test('is not attempted from an exit that is gone', () => {
    const editor = opened('hello');
    deleteNode(editor, 'n1');
    connect(editor, [{ node: 'n1', exit: 'next' }], 'end');
    connect(editor, [{ node: 'n2', exit: 'true' }], 'end');
    addNode(editor, 'log', { after: [{ node: 'n1', exit: 'next' }] });
    expect(openFlow(editor.getState())).toMatchObject({ nodes: { length: 4 }, edges: { length: 2 } });
    expect(editor.getState().notice).toBeUndefined();
  });
});

describe('a breakpoint', () => {
  const placesIn = (editor) =>
    breakpointsOf(editor.getState()).map((one) => `${one.flow} ${one.node} ${one.condition}`);

  test('goes with its node, passes to no new one, and comes back by undo and redo', () => {
    const editor = opened('hello');
    setBreakpoint(editor, 'n2', 'old');
    deleteNode(editor, 'n2');
    addNode(editor, 'log');
    expect(placesIn(editor)).toEqual([]);
    setBreakpoint(editor, 'n2', 'new');
    undo(editor);
    undo(editor);
    expect(placesIn(editor)).toEqual(['main n2 old']);
    redo(editor);
    redo(editor);
    expect(placesIn(editor)).toEqual(['main n2 new']);
  });

  test("follows its flow's name, as do the last inputs", () => {
    const editor = opened('primes');
    setBreakpoint(editor, 'n1', 'x');
    lastInputsField.set(editor, { flow: 'main' }, { limit: 3 });
    renameFlow(editor, 'main', 'first');
    expect(placesIn(editor)).toEqual(['first n1 x']);
    expect(lastInputsField.get(editor.getState(), { flow: 'first' })).toEqual({ limit: 3 });
    undo(editor);
    expect(placesIn(editor)).toEqual(['main n1 x']);
    deleteFlow(editor, 'main');
    addFlow(editor, 'main');
    expect(lastInputsField.get(editor.getState(), { flow: 'main' })).toBeUndefined();
  });

  test('does not outlive an import, or the deletion of its node elsewhere', () => {
    const editor = opened('hello');
    setBreakpoint(editor, 'n2', 'x');
    const { flows } = opened('primes').getState().project;
    edit(editor, (project) => (project.flows = flows), { replacesFlows: true });
    expect(placesIn(editor)).toEqual([]);
    undo(editor);
    expect(placesIn(editor)).toEqual(['main n2 x']);
    replaceProject(editor, flow(log('one node')));
    expect(placesIn(editor)).toEqual([]);
  });
});

describe('pasting a project', () => {
  test('brings its flows, inputs and tests, so that it runs once it is wired in', async () => {
    const editor = opened('hello');
    paste(editor, exampleText('primes'));
    connect(editor, [{ node: 'start', exit: 'next' }], 'n3');
    const { project } = editor.getState();
    expect((await run(project, { inputs: { limit: 7 } })).result).toEqual([2, 3, 5, 7]);
    expect(project.flows.map(({ tests }) => tests.length)).toEqual([2, 1]);
  });

  test('renames a different flow of the same name, with the calls to it, and adds the same one only once', () => {
    const editor = opened('primes');
    paste(editor, exampleText('primes'));
    expect(linesOf(editor.getState().notice).slice(1)).toEqual(['Flows that were here already: isPrime']);
    paste(editor, exampleText('primes').replace('n > 1', 'n > 2'));
    expect(editor.getState().project.flows.map(({ name }) => name)).toEqual(['main', 'isPrime', 'isPrime1']);
    const conditions = openFlow(editor.getState()).nodes.flatMap(({ data }) => data.condition ?? []);
    expect(conditions).toEqual(['isPrime(n)', 'isPrime(n)', 'isPrime1(n)']);
  });

  test('says what did not arrive', () => {
    const editor = opened('primes');
    paste(editor, JSON.stringify({ ...flow(start({ name: 'limit', type: 'string' })), owner: 'Ada' }));
    expect(linesOf(editor.getState().notice).slice(1)).toEqual([
      'Inputs that were here already, and keep their own type and default: limit',
      'Left out: owner',
    ]);
  });

  test("says nothing of a copy of the flow's own nodes", () => {
    const editor = opened('primes');
    selectAll(editor);
    paste(editor, selectionText(editor.getState()));
    expect(editor.getState().notice).toBeUndefined();
  });
});

describe('mending', () => {
  test('keeps every node, and lists each repair', () => {
    const at = (x, y) => ({ type: 'log', position: { x, y } });
    const nodes = [
      { id: 'a', ...at(0, 0) },
      { id: 'a', ...at(0, 100) },
      { id: 'b', ...at(null, 5) },
    ];
    const edges = [
      { source: 'a', target: 'b' },
      { source: 'n1', target: 'b' },
    ];
    const { project, notice } = mendProject({
      flows: [
        { name: 'main', nodes, edges },
        { name: 'main', nodes: [] },
      ],
    });
    expect(project.flows).toMatchObject([
      { nodes: [{ id: 'a' }, { id: 'n1' }, { id: 'b', position: { x: 0, y: 200 } }], edges: [edges[0]] },
      { name: 'flow1' },
    ]);
    expect(linesOf(notice)).toHaveLength(5);
  });

  test('leaves a sound project alone, and gives up where something typed would be lost', () => {
    expect(mendProject(JSON.parse(exampleText('primes')))).toEqual({
      project: parseProject(exampleText('primes')),
    });
    expect(() => mendProject({ flows: [{ nodes: [{ id: 'a', data: 'typed' }] }] })).toThrow('data');
  });
});
