import { regionKeys } from '../../expression/Region.ts';
import { isList, isPlainObject } from '../../expression/values.ts';
import { withPositions } from '../../layout/tidy.ts';
import { isStart, readNode } from '../../nodes/readNode.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import { logicOf } from '../../project/logicOf.ts';
import { parseProject } from '../../project/parse.ts';
import { FORMAT_VERSION, type Flow, type FlowNode, type Project } from '../../project/Project.ts';
import { renameFlow } from '../../project/rename.ts';
import { listNotice, type Words } from '../../ui/NoticeBar.tsx';
import { checkInPlan, pasteFlow } from './pasteFlow.ts';
import { openFlow, type Editor } from './Editor.ts';
import { edit } from './history.ts';
import { regionToPaste } from './pasteRegion.ts';
import { unusedName } from './unusedName.ts';

/**
 * Pastes a flow file, as one step. Its first flow's nodes, inputs and tests join the open flow, and its other
 * flows join the project. A notice lists all that is not to be seen on the canvas. It throws when the text is no flow file.
 */
export function paste(editor: Editor, text: string): void {
  const state = editor.getState();
  const { project, types, flowIndex } = state;
  const given = withPositions(parseProject(text), types);
  checkInPlan(given.flows, types);

  const { taken, notes } = regionToPaste(project, given, types);
  const [first, ...others] = withFreeNames(given, project, types, notes);
  if (others.length > 0) notes.unshift((words) => words('paste.flows', { names: namesOf(others) }));
  const home = withTests(withInputs(openFlow(state), first!, types, notes), first!, notes);
  const leftOut = [
    ...Object.keys(given).filter((key) => !['version', 'name', ...regionKeys, 'flows'].includes(key)),
    ...Object.keys(first!).filter((key) => !['name', 'nodes', 'edges', 'tests'].includes(key)),
  ];
  if (leftOut.length > 0) notes.push((words) => words('paste.leftOut', { names: leftOut.join(', ') }));

  const gesture = {};
  const flows = [...project.flows.with(flowIndex, home), ...others];
  const bringsMore = home !== openFlow(state) || others.length > 0 || Object.keys(taken).length > 0;
  if (bringsMore && !edit(editor, (draft) => Object.assign(draft, taken, { flows }), { gesture })) return;
  if (pasteFlow(editor, first!, gesture) && notes.length > 0)
    editor.setState({ notice: listNotice((words) => words('paste.done'), notes) });
}

const namesOf = (named: { name: string }[]): string => named.map(({ name }) => name).join(', ');

const isSameFlow = (a: Flow, b: Flow): boolean =>
  logicOf({ version: FORMAT_VERSION, flows: [a] }) === logicOf({ version: FORMAT_VERSION, flows: [b] }) &&
  JSON.stringify(a.tests ?? []) === JSON.stringify(b.tests ?? []);

/** The pasted flows. Those after the first are renamed where their name is taken, or left out if they are here already. */
function withFreeNames(given: Project, project: Project, types: NodeTypes, notes: Words[]): Flow[] {
  const own = new Map(project.flows.map((flow) => [flow.name, flow]));
  const clashing = given.flows.slice(1).filter(({ name }) => own.has(name));
  // All or none, because a flow that looks the same may call one that differs.
  if (clashing.every((flow) => isSameFlow(flow, own.get(flow.name)!))) {
    if (clashing.length > 0) notes.push((words) => words('paste.flowsPresent', { names: namesOf(clashing) }));
    return given.flows.filter((flow) => !clashing.includes(flow));
  }
  return clashing.reduce((renamed, { name: from }) => {
    const to = unusedName(from, [...own.keys(), ...renamed.flows.map(({ name }) => name)]);
    notes.push((words) => words('paste.renamed', { from, to }));
    return renameFlow(renamed, from, to, types);
  }, given).flows;
}

/** A flow has one Start, so a pasted one gives its inputs to the one that is there. */
function withInputs(home: Flow, pasted: Flow, types: NodeTypes, notes: Words[]): Flow {
  const startsOf = ({ nodes }: Flow): FlowNode[] => nodes.filter((node) => isStart(readNode(node, types)));
  const storedInputs = ({ data }: FlowNode): unknown[] => (isList(data.inputs) ? data.inputs : []);
  const nameOf = (input: unknown): string => String(isPlainObject(input) ? input.name : input).trim();
  const [start] = startsOf(home);
  if (!start) return home;
  const own = new Map(storedInputs(start).map((input) => [nameOf(input), JSON.stringify(input)]));
  const given = startsOf(pasted).flatMap(storedInputs);
  const added = given.filter((input) => !own.has(nameOf(input)));
  const differing = given.filter(
    (input) => own.has(nameOf(input)) && own.get(nameOf(input)) !== JSON.stringify(input),
  );
  for (const [id, inputs] of [
    ['paste.inputs', added],
    ['paste.inputsKept', differing],
  ] as const)
    if (inputs.length > 0) notes.push((words) => words(id, { names: inputs.map(nameOf).join(', ') }));
  if (added.length === 0) return home;
  const changed = { ...start, data: { ...start.data, inputs: [...storedInputs(start), ...added] } };
  return { ...home, nodes: home.nodes.map((node) => (node === start ? changed : node)) };
}

function withTests(home: Flow, pasted: Flow, notes: Words[]): Flow {
  const own = new Set(home.tests?.map((test) => JSON.stringify(test)));
  const added = pasted.tests?.filter((test) => !own.has(JSON.stringify(test))) ?? [];
  if (added.length === 0) return home;
  notes.push((words) => words('paste.tests', { count: added.length }));
  return { ...home, tests: [...(home.tests ?? []), ...added] };
}
