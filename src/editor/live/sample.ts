import { inputsOf } from '../../analysis/ProjectAnalysis.ts';
import type { Given, LiveQuery } from '../../engine/debug/LiveQuery.ts';
import { placesByNumber } from '../../engine/placesByNumber.ts';
import { isRequired, type Input } from '../../nodes/inputs.ts';
import { DEFAULT_SEED, readTest, type FlowTest } from '../../project/FlowTest.ts';
import type { Flow } from '../../project/Project.ts';
import { runField, type RunState } from '../running/state.ts';
import { openFlow, type Editor, type EditorState } from '../store/Editor.ts';
import { flowSummaryOf } from '../store/summaries.ts';
import {
  exampleGivenField,
  exampleInputsField,
  lastGivenField,
  lastRunField,
  sampleVersionField,
  sourceField,
  type Source,
} from './state.ts';

/** What the open flow is evaluated on. */
export interface Sample extends Pick<LiveQuery, 'given' | 'test' | 'now'> {
  /** The flow to start at: the open one, or one that calls it. */
  flow: string;
  declared: Input[];
  inputs: Record<string, unknown>;
  seed: number;
  /** Where the open flow's sample comes from, and where it could. */
  source: Source;
  sources: Source[];
  /** The flow that the source `call` stands for. */
  caller: string | undefined;
}

/** A test that is half written still has its inputs to give. */
function usableTest(stored: Record<string, unknown> | undefined): FlowTest | undefined {
  try {
    return stored && readTest({ ...stored, expect: { logs: [] } });
  } catch {
    return undefined;
  }
}

/** A flow whose run comes to this one: that of the last run if it does, or else the first that does. */
function callerOf(flow: Flow, state: EditorState): Flow | undefined {
  const { flows } = state.project;
  if (flow === flows[0]) return undefined;
  const callees = flows.map((one) => flowSummaryOf(state, one.name).callees);
  const reaching = new Set([flow]);
  for (const { name } of reaching)
    flows.forEach((one, index) => callees[index]!.has(name) && reaching.add(one));
  const callers = flows.filter((one) => one !== flow && reaching.has(one));
  return callers.find(({ name }) => name === runField.get(state)?.setup.flow) ?? callers[0];
}

/** Those that a flow has just now, the best first. */
function sourcesOf(flow: Flow, state: EditorState, hasCaller: boolean): Source[] {
  const tests = (flow.tests ?? []).flatMap((test, index) => (usableTest(test) ? index : []));
  // It only decides where the tests go, and would cost an analysis of the project at each keystroke.
  const needsMore =
    tests.length > 0 &&
    (inputsOf(flow, state.types).some(isRequired) || flowSummaryOf(state, flow.name).waits);
  return [
    ...(lastRunField.get(state, { flow: flow.name }) ? ['run' as const] : []),
    ...(hasCaller ? ['call' as const] : []),
    ...(needsMore ? [...tests, 'defaults' as const] : ['defaults' as const, ...tests]),
  ];
}

function chosenSource(flow: Flow, state: EditorState, sources: Source[]): Source {
  return sources.find((one) => one === sourceField.get(state, { flow: flow.name })) ?? sources[0]!;
}

export function sampleOf(state: EditorState): Sample {
  const open = openFlow(state);
  const caller = callerOf(open, state);
  const sources = sourcesOf(open, state, caller !== undefined);
  const own = chosenSource(open, state, sources);
  const [root, source] =
    own === 'call' ? [caller!, chosenSource(caller!, state, sourcesOf(caller!, state, false))] : [open, own];
  const owner = { flow: root.name };
  const test = typeof source === 'number' ? usableTest(root.tests?.[source]) : undefined;
  const run = source === 'run' ? lastRunField.get(state, owner) : undefined;
  const declared = inputsOf(root, state.types);
  const inputs = exampleInputsField.get(state, owner) ?? run?.inputs ?? test?.inputs ?? {};
  return {
    source: own,
    sources,
    caller: caller?.name,
    flow: root.name,
    declared,
    inputs: Object.fromEntries(
      Object.entries(inputs).filter(([key]) => declared.some(({ name }) => name === key)),
    ),
    seed: run?.seed ?? test?.seed ?? DEFAULT_SEED,
    now: run?.now ?? Date.now(),
    test,
    // The first for a node is the one that counts.
    given: [...exampleGivenField.all(state), ...(run ? lastGivenField.all(state) : [])].map(
      ({ flow, node, value }) => ({ flow, node: node!, values: value }),
    ),
  };
}

export function hasExamples(flow: string, state: EditorState): boolean {
  return [...exampleInputsField.all(state), ...exampleGivenField.all(state)].some((one) => one.flow === flow);
}

/** Examples stand in place of a source's values, so they go when the source changes. */
export function chooseSource(editor: Editor, flow: string, source: Source): void {
  if (source !== 'call') {
    exampleInputsField.set(editor, { flow }, undefined);
    for (const example of exampleGivenField.all(editor.getState()))
      if (example.flow === flow) exampleGivenField.set(editor, { flow, node: example.node }, undefined);
  }
  sourceField.set(editor, { flow }, source);
  sampleVersionField.set(editor, sampleVersionField.current(editor) + 1);
}

/** Makes a run that has ended the sample of its flow. */
export function adoptRun(editor: Editor, { setup, journal, effectNodes }: RunState): void {
  const { project, flow, inputs, seed } = setup;
  const places = placesByNumber(project);
  const byNode = new Map<number, Given[]>();
  journal
    .filter((entry) => 'request' in entry)
    .forEach((entry, index) => {
      const number = effectNodes[index];
      if (number !== undefined && entry.kind !== 'wait' && !byNode.get(number)?.push(entry))
        byNode.set(number, [entry]);
    });
  for (const [number, given] of byNode) {
    lastGivenField.set(editor, places[number]!, given);
    exampleGivenField.set(editor, places[number]!, undefined);
  }
  lastRunField.set(
    editor,
    { flow },
    { inputs, seed, now: journal.find((entry) => entry.kind === 'clock')?.time },
  );
  chooseSource(editor, flow, 'run');
}
