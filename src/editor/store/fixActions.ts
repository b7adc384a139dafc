import type { Finding, Remedy } from '../../analysis/check/Problem.ts';
import { isList } from '../../expression/values.ts';
import { sceneOf } from '../../layout/Scene.ts';
import { tidyFlow } from '../../layout/tidy.ts';
import { readNode } from '../../nodes/readNode.ts';
import { newEdge, type FlowNode } from '../../project/Project.ts';
import { renameVariable } from '../../project/rename.ts';
import { openFlow, openScene, type Editor, type EditorState } from './Editor.ts';
import { edit, editFlow } from './history.ts';
import { updateNodeData } from './nodeActions.ts';
import { isTidy } from './placing.ts';
import { isChecked } from './problems.ts';
import { unusedName } from './unusedName.ts';
import { leaves } from './wiring.ts';

/** Applies a fix to the open flow, as one undo step. It does nothing if the project has changed since it was checked. */
export function applyFix(editor: Editor, fix: Remedy): void {
  if (!isChecked(editor.getState())) return;
  switch (fix.kind) {
    case 'change':
      return updateNodeData(editor, fix.node, fix.changes, { isTyped: false });
    case 'renameVariable':
      return renameExceptCalls(editor, fix.from, fix.to);
    case 'splitCase':
      return splitCase(editor, fix.node, fix.index, fix.values);
  }
}

function renameExceptCalls(editor: Editor, from: string, to: string): void {
  const state = editor.getState();
  try {
    const { flows } = renameVariable(state.project, openFlow(state).name, from, to, state.types, {
      keepsCalls: true,
    });
    edit(editor, (project) => (project.flows = flows));
  } catch (thrown) {
    editor.setState({
      notice: { words: (text) => text('notice.notChanged', { reason: text.thrown(thrown) }), isError: true },
    });
  }
}

function splitCase(editor: Editor, id: string, index: number, [first, ...others]: string[]): void {
  const state = editor.getState();
  const { node } = openScene(state).card(id)!;
  // The checker offers this fix only for a Switch whose cases it could read.
  const cases = node.data.cases as { id: string; value: string }[];
  const split = cases[index]!;
  const taken = cases.map((one) => one.id);
  const added = others.map((value) => {
    taken.push(unusedName('case', taken));
    return { id: taken.at(-1)!, value };
  });
  const data = { ...node.data, cases: cases.toSpliced(index, 1, { ...split, value: first! }, ...added) };
  editFlow(editor, (flow) => {
    const target = flow.edges.find((edge) => leaves(edge, { node: id, exit: split.id }))?.target;
    const edges = target === undefined ? [] : added.map((one) => newEdge(id, one.id, target));
    const changed = {
      ...flow,
      nodes: flow.nodes.with(openScene(state).indexOf(id), { ...node, data }),
      edges: [...flow.edges, ...edges],
    };
    return isTidy(flow, state.types) ? tidyFlow(changed, state.types) : changed;
  });
}

/** What a node allows. Undefined where it cannot allow anything: a host's node may have an `allow` of its own. */
export function allowedBy(
  node: Pick<FlowNode, 'type' | 'data'>,
  { types }: Pick<EditorState, 'types'>,
): unknown[] | undefined {
  const { definition } = readNode(node, types);
  if (!definition || Object.hasOwn(definition.data.shape, 'allow')) return undefined;
  return isList(node.data.allow) ? node.data.allow : [];
}

export function canAllow(state: EditorState, { severity, flow, node }: Finding): boolean {
  const owner = severity === 'warning' && state.project.flows.find(({ name }) => name === flow);
  const found = owner && sceneOf(owner, state.types).card(node ?? '')?.node;
  return !!found && allowedBy(found, state) !== undefined;
}

/** Adds a warning's code to what a node of the open flow allows, or takes it away. */
export function setAllowed(editor: Editor, id: string, code: string, isAllowed: boolean): void {
  const state = editor.getState();
  const node = openScene(state).card(id)?.node;
  const others = node && allowedBy(node, state)?.filter((one) => one !== code);
  if (!others) return;
  const allow = isAllowed ? [...others, code] : others;
  updateNodeData(editor, id, { allow: allow.length > 0 ? allow : undefined }, { isTyped: false });
}
