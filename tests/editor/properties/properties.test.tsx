// @vitest-environment happy-dom
import { act, cleanup, render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { HostEditorsContext } from '../../../src/editor/properties/PropertyEditor.ts';
import { propertyEditors } from '../../../src/editor/properties/config.ts';
import { PropertyPanel } from '../../../src/editor/properties/PropertyPanel.tsx';
import { EditorContext } from '../../../src/editor/store/context.ts';
import { createEditor, openFlow } from '../../../src/editor/store/Editor.ts';
import { checkNow } from '../../../src/editor/problems/checking.ts';
import { undo } from '../../../src/editor/store/history.ts';
import { goTo } from '../../../src/editor/store/navigation.ts';
import { updateNodeData } from '../../../src/editor/store/nodeActions.ts';
import { typesOf } from '../../../src/nodes/plans.ts';
import { builtInTypes } from '../../../src/nodes/types.ts';
import { preloadComponents } from '../../../src/ui/lazyComponent.ts';
import { Root } from '../../../src/ui/Root.tsx';
import { assign, flow, http, log, node, start } from '../../support/flows.ts';

beforeAll(async () => {
  preloadComponents();
  await vi.dynamicImportSettled();
}, 60_000);
afterEach(cleanup);

function panelFor(project, selected?, own?) {
  const editor = createEditor(project);
  goTo(editor, { node: selected });
  render(
    <Root>
      <EditorContext value={editor}>
        <HostEditorsContext value={own}>
          <PropertyPanel />
        </HostEditorsContext>
      </EditorContext>
    </Root>,
  );
  return { editor, dataOf: (id) => openFlow(editor.getState()).nodes.find((one) => one.id === id).data };
}

const box = (name) => screen.getByRole('textbox', { name });

test('the config map has an editor for every type', () => {
  expect([...propertyEditors.keys()].sort()).toEqual([...builtInTypes.keys()].sort());
});

test('with nothing selected, the panel says what to do', () => {
  panelFor(flow());
  expect(screen.getByText(/Select a node/)).toBeTruthy();
});

test.each([...builtInTypes.keys()])(
  'a %s whose data is all of the wrong kind is shown, and not changed',
  (type) => {
    const data = Object.fromEntries(
      Object.keys(builtInTypes.get(type).data.shape).map((key) => [key, [null]]),
    );
    const { dataOf } = panelFor(flow(log(''), { ...node(type, data), id: 'it' }), 'it');
    expect(box('Label')).toBeTruthy();
    expect(dataOf('it')).toEqual(data);
  },
);

test("a host's editor takes the focus, and has the node's problems under it", async () => {
  const { editor } = panelFor(flow(log('{{ missing }}')), 'n1', { log: () => <input aria-label="Mine" /> });
  await act(async () => {
    await checkNow(editor);
    editor.setState({ focusing: '' });
  });
  expect(document.activeElement).toBe(box('Mine'));
  expect(screen.getByText(/"missing" has no value/)).toBeTruthy();
});

test("a host's editor that throws leaves the rest of the panel standing", () => {
  const silenced = vi.spyOn(console, 'error').mockImplementation(() => {});
  panelFor(flow(log('')), 'n1', { log: ({ codeData }) => codeData.no.such });
  silenced.mockRestore();
  expect(screen.getByRole('alert').textContent).toMatch(/^The editor of this node failed: .*such/);
  expect(box('Label')).toBeTruthy();
});

test('changes merge into the data, and keys that we do not know stay', async () => {
  const { dataOf } = panelFor(flow(log('x', { colour: 'red' })), 'n1');
  await userEvent.type(box('Label'), 'Greet');
  await userEvent.click(screen.getByRole('checkbox', { name: 'End the line' }));
  expect(dataOf('n1')).toEqual({ message: 'x', colour: 'red', label: 'Greet', newline: false });
});

test('an unknown type has a view that cannot be edited', () => {
  panelFor(flow(node('constructor', { to: 'me' })), 'n1');
  expect(screen.getByText(/"to": "me"/)).toBeTruthy();
  expect(screen.queryByRole('textbox')).toBeNull();
});

test("a header cannot take another's name, and a timeout is stored as a number", async () => {
  const { dataOf } = panelFor(flow(http('x', { headers: { Accept: '1', Accep: '2' } })), 'n1');
  await userEvent.type(screen.getAllByRole('textbox', { name: 'Name' })[1], 't');
  expect(screen.getByText(/"Accept" is already in use/)).toBeTruthy();
  await userEvent.type(box('Timeout (s)'), '1.5');
  expect(dataOf('n1')).toMatchObject({ headers: { Accept: '1', Accep: '2' }, timeout: 1.5 });
});

test('naming a new input does not carry off a variable whose name is typed on the way', async () => {
  const { dataOf } = panelFor(flow(start('input1'), assign('n', 'name')), 'start');
  await userEvent.type(box('Name'), 'name', { initialSelectionStart: 0, initialSelectionEnd: 6 });
  expect(dataOf('start')).toEqual({ inputs: [{ name: 'name' }] });
  expect(dataOf('n1')).toEqual({ variable: 'n', value: 'name' });
});

test('a problem whose field has no control of its own is still shown', async () => {
  const { editor } = panelFor(flow(log('x', { newline: 'maybe' })), 'n1');
  await act(() => checkNow(editor));
  expect(screen.getByText(/The stored value of "newline"/)).toBeTruthy();
});

const powers = (value = 'h^2') => flow(assign('h', '3'), assign('area', value));
const button = (name) => screen.queryByRole('button', { name });

test('a fix is not applied to a text that has changed since', async () => {
  const { editor, dataOf } = panelFor(powers(), 'n2');
  await act(() => checkNow(editor));
  act(() => updateNodeData(editor, 'n2', { value: 'h^2 + 1' }));
  await userEvent.click(button('Write h ** 2'));
  expect(dataOf('n2').value).toBe('h^2 + 1');
});

test('the answer about a version that was edited during its check is dropped', async () => {
  const editor = createEditor(powers());
  const answers = new Set();
  editor.subscribe(({ problems }) => answers.add(problems.length));
  await checkNow(editor);
  answers.clear();
  updateNodeData(editor, 'n2', { value: 'h^2 + missing + absent' });
  const checking = checkNow(editor);
  updateNodeData(editor, 'n2', { value: 'h' });
  await checking;
  expect([...answers]).toEqual([1, 0]);
});

test("a fix stands under a host's editor, but not in a read-only one", async () => {
  const { editor } = panelFor(powers(), 'n2', { assign: () => null });
  await act(() => checkNow(editor));
  expect(button('Write h ** 2')).toBeTruthy();
  act(() => editor.setState({ readOnly: true }));
  expect([button('Write h ** 2'), button('I mean it')]).toEqual([null, null]);
});

test("a host's node with its own `allow` has fixes, and no way to allow a warning", async () => {
  const gate = { type: 'gate', title: 'Gate', fields: { allow: 'expression' as const }, execute: () => ({}) };
  const { editor } = panelFor(flow(assign('h', '3'), node('gate', { allow: 'h^2' })), 'n2');
  act(() => editor.setState({ types: typesOf({ nodes: [gate] }) }));
  await act(() => checkNow(editor));
  expect(button('Write h ** 2')).toBeTruthy();
  expect(button('I mean it')).toBeNull();
});

test('backticks and tags in the code of a message stay text', async () => {
  const { editor } = panelFor(powers('`<b>${h^2}`'), 'n2');
  await act(() => checkNow(editor));
  expect(button(/^Write/).querySelector('code').textContent).toBe('`<b>${h ** 2}`');
});

test.each([
  node('if', { condition: " a==1&&(b<2||c . includes('x')) " }),
  node('while', { condition: 'a >' }),
  assign('sum', 'sum( lines , one=>one.price )'),
  assign('x', 'lines.filter((l) => l.a==1)'),
])('showing $data as rows or a form changes nothing, and read-only offers no change', (item) => {
  const { editor } = panelFor(flow(item), 'n1');
  expect(screen.getAllByRole('textbox', { name: /^(Left|List)$/ })).not.toEqual([]);
  expect(editor.getState().past).toEqual([]);
  act(() => editor.setState({ readOnly: true }));
  expect(button(/^(Add a|Remove|Close the form)/)).toBeNull();
});

test('undo brings back the Value that a form replaced', async () => {
  const { editor, dataOf } = panelFor(flow(assign('n', '2 * 3')), 'n1');
  await userEvent.click(button('Use a form'));
  await userEvent.click(await screen.findByRole('menuitem', { name: 'A number' }));
  await screen.findByRole('textbox', { name: 'Number' });
  act(() => undo(editor));
  expect(dataOf('n1').value).toBe('2 * 3');
  expect(screen.queryByRole('textbox', { name: 'Number' })).toBeNull();
});
