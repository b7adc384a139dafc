// Each built-in node type, taken through the features that must know every type.
import { runInNewContext } from 'node:vm';
import { parseXml } from '@rgrove/parse-xml';
import { transformWithOxc } from 'vite';
import { afterAll, describe, expect, test } from 'vitest';
import { toJavaScript } from '../src/convert/index.ts';
import { toMermaid } from '../src/convert/pictures/toMermaid.ts';
import { toSvg } from '../src/convert/pictures/toSvg.ts';
import { selectionText } from '../src/editor/store/clipboard.ts';
import { createEditor, openFlow, soleSelected } from '../src/editor/store/Editor.ts';
import { renameVariable } from '../src/editor/store/naming.ts';
import { redo, undo } from '../src/editor/store/history.ts';
import { addNode, updateNodeData } from '../src/editor/store/nodeActions.ts';
import { paste } from '../src/editor/store/pasteProject.ts';
import { select } from '../src/editor/store/navigation.ts';
import { onlyNodes } from '../src/editor/store/Selection.ts';
import { replayJob, verifyReplay } from '../src/engine/replay.ts';
import { livePort } from '../src/engine/port/livePort.ts';
import { testOfRun } from '../src/engine/testing/testOfRun.ts';
import { check, parseProject, run, runTests, stringifyProject } from '../src/index.ts';
import { builtInTypes } from '../src/nodes/types.ts';
import { flow, named, project } from './support/flows.ts';
import { echo, endingOf, half, outside, projectWith, samples } from './support/nodeSamples.ts';
import { sendQuery, perform, record, setupOf } from './support/replay.ts';

afterAll(echo.close);

const projectIn = (editor) => editor.getState().project;
const nodeIn = (editor, id) => openFlow(editor.getState()).nodes.find((one) => one.id === id);

/** Runs an exported module as a browser would, with a dialog for its questions. */
async function endingInV8(code) {
  const logs = [];
  const console = { log: (line) => logs.push(line) };
  const body = code.replace('export default main;', '').replace(/^export /gm, '');
  const browser = { console, prompt: outside.ask, fetch, Headers, AbortSignal, setTimeout, TextDecoder };
  try {
    const result = await runInNewContext(`'use strict'; ${body}\nmain()`, browser);
    return endingOf({ logs, result: structuredClone(result) });
  } catch (error) {
    return endingOf({ logs, error });
  }
}

/** Each moment of a run up to `steps`, as a fresh live run meets it. */
async function momentsGoingForward(flows, steps) {
  const job = { ...setupOf(flows), past: { journal: [], steps: 0 } };
  const host = { port: livePort(outside, builtInTypes), onEntry() {} };
  const moments = [];
  for (let step = 0; step <= steps; step++)
    moments.push((await perform({ ...job, query: { kind: 'dump', step } }, host)).queryResult.dump);
  return moments;
}

test('every built-in type has a sample of that type', () => {
  expect(Object.keys(samples).toSorted()).toEqual([...builtInTypes.keys()].toSorted());
  for (const [type, { item }] of Object.entries(samples)) expect(item('n').type).toBe(type);
});

describe.each([...builtInTypes.keys()])('%s', (type) => {
  const { item, shows, card = shows, logs = [], result, error } = samples[type] ?? {};
  const ending = { logs, result, error };

  test('passes the checker, and runs', async () => {
    expect(check(projectWith(type))).toEqual([]);
    expect(endingOf(await run(projectWith(type), outside))).toEqual(ending);
  });

  test('is added and filled in, which can be undone and redone', () => {
    const editor = createEditor(flow());
    const empty = projectIn(editor);
    addNode(editor, type, { after: [{ node: 'start', exit: 'next' }] });
    updateNodeData(editor, soleSelected(editor.getState()), item('n').data);
    const filled = projectIn(editor);
    expect(nodeIn(editor, 'n1')).toMatchObject({ type, data: JSON.parse(JSON.stringify(item('n').data)) });
    for (const step of [undo, undo]) step(editor);
    expect(projectIn(editor)).toEqual(empty);
    for (const step of [redo, redo]) step(editor);
    expect(projectIn(editor)).toEqual(filled);
  });

  test('is copied, and pasted into another project', () => {
    const [from, to] = [projectWith(type), project({ name: 'main', nodes: [], edges: [] })].map((flows) =>
      createEditor(flows),
    );
    select(from, onlyNodes(['it']));
    paste(to, selectionText(from.getState()));
    const contentOf = ({ nodes }) => nodes.map((one) => [one.type, one.data]);
    // Its branches or its body come along.
    const block = named('block', samples[type].item('n'));
    expect(contentOf(openFlow(to.getState()))[0]).toEqual([type, nodeIn(from, 'it').data]);
    expect(contentOf(openFlow(to.getState())).slice(1)).toEqual(contentOf(block).slice(2, -1));
  });

  test('follows the renaming of a variable, and of nothing else with that name', async () => {
    const editor = createEditor(projectWith(type));
    renameVariable(editor, 'n', 'amount');
    expect(projectIn(editor)).toMatchObject(projectWith(type, 'amount'));
    expect(endingOf(await run(projectIn(editor), outside))).toEqual(ending);
  });

  test('replays the same, and stepping back meets the moments that going forward met', async () => {
    const recording = await record(projectWith(type), outside);
    expect(verifyReplay(recording, await perform(replayJob(recording))).isSame).toBe(true);
    const moments = await momentsGoingForward(projectWith(type), recording.ending.steps);
    expect(moments.some((moment) => moment.node === 'it')).toBe(type !== 'note');
    for (let step = recording.ending.steps; step >= 0; step--)
      expect((await sendQuery(recording, { kind: 'dump', step })).dump).toEqual(moments[step]);
  });

  test('is saved as a flow test, which passes with no request', async () => {
    const flows = projectWith(type);
    const recording = await record(flows, outside);
    const saved = testOfRun('saved', recording, recording.journal, await perform(replayJob(recording)), logs);
    const file = stringifyProject(project({ ...flows.flows[0], tests: [saved] }, half));
    const sent = echo.requests.length;
    expect(saved.expect).toEqual(ending);
    expect(await runTests(parseProject(file))).toMatchObject({ passed: 1, tests: [{ failures: [] }] });
    expect(echo.requests).toHaveLength(sent);
  });

  test('does the same as JavaScript', async () => {
    expect(await endingInV8(toJavaScript(projectWith(type)))).toEqual(ending);
  });

  test('does the same as TypeScript', async () => {
    const typed = toJavaScript(projectWith(type), { typescript: true });
    expect(typed).toContain('function half(n: any): number');
    expect(await endingInV8((await transformWithOxc(typed, 'flow.ts', { tsconfig: false })).code)).toEqual(
      ending,
    );
  });

  test('is drawn in Mermaid', () => {
    const text = toMermaid(projectWith(type), builtInTypes);
    expect(text.replace(/#(\d+);/g, (_entity, code) => String.fromCodePoint(code))).toContain(`"${shows}"`);
  });

  test('is drawn in SVG', () => {
    const titlesIn = ({ name, text, children = [] }) =>
      name === 'title' ? [text] : children.flatMap(titlesIn);
    expect(titlesIn(parseXml(toSvg(projectWith(type), builtInTypes)))).toContain(card);
  });

  test('is written as JSON, and read back the same', () => {
    const text = stringifyProject(projectWith(type));
    expect(JSON.parse(text)).toEqual(projectWith(type));
    expect(stringifyProject(parseProject(text))).toBe(text);
  });
});
