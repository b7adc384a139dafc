import { applyPatches, enablePatches, produceWithPatches, type Draft, type Patch } from 'immer';
import { bytesOfEdge, bytesOfNode, checkStorable } from '../../project/checkStorable.ts';
import type { Flow, Project } from '../../project/Project.ts';
import { carryOver, reversed, type Renaming } from './attachments.ts';
import { editable, openFlow, type Editor } from './Editor.ts';
import type { HistoryStep, UserPlace } from './HistoryStep.ts';
import { inSlices } from '../../project/inSlices.ts';
import { nothingSelected } from './Selection.ts';

enablePatches();

const MOST_STEPS = 500;
const TYPING_PAUSE_MILLISECONDS = 1000;

export interface EditOptions extends Partial<UserPlace>, Renaming {
  /** Edits with the same gesture are one step, however long it takes. */
  gesture?: object;
  /** Edits of the same field are one step until the typing pauses. */
  typing?: string;
}

const pathsOf = (patches: Patch[]): string => patches.map(({ op, path }) => `${op} ${path.join('/')}`).join();

/**
 * The one way to change the project. A change whose file would not open again is not made, and a notice
 * says why. Undo and redo need no such check: they only return to versions that have been here.
 * Returns false if the change was refused.
 */
export function edit(
  editor: Editor,
  recipe: (project: Draft<Project>) => void,
  options: EditOptions = {},
): boolean {
  const state = editor.getState();
  if (state.readOnly) return false;
  const [project, forward, backward] = produceWithPatches(state.project, (draft) => {
    recipe(draft);
  });
  if (forward.length === 0) return true;
  try {
    checkStorable(project);
  } catch (thrown) {
    editor.setState({
      notice: { words: (text) => text('notice.notChanged', { reason: text.thrown(thrown) }), isError: true },
    });
    return false;
  }
  const renaming = { renamesFlow: options.renamesFlow, replacesFlows: options.replacesFlows };
  const { kept, detached } = carryOver(state.attachments, project, renaming);
  const before = { flowIndex: state.flowIndex, selection: state.selection };
  const { flowIndex = before.flowIndex, selection = before.selection, gesture, typing } = options;
  const joinKey = gesture ?? typing;
  const step: HistoryStep = {
    changes: [{ forward, backward }],
    before,
    after: { flowIndex, selection },
    renaming,
    detached,
    joinKey,
    time: Date.now(),
  };

  const last = state.past.at(-1);
  const isJoined =
    last !== undefined &&
    joinKey !== undefined &&
    last.joinKey === joinKey &&
    state.future.length === 0 &&
    (gesture !== undefined || step.time - last.time < TYPING_PAUSE_MILLISECONDS);
  if (isJoined) {
    const latest = last.changes.at(-1)!;
    // Typing replaces the same values at every key, so only the first and the last of them are kept.
    const supersedes =
      forward.every(({ op }) => op === 'replace') && pathsOf(latest.forward) === pathsOf(forward);
    step.changes = supersedes
      ? last.changes.with(-1, { forward, backward: latest.backward })
      : [...last.changes, ...step.changes];
    step.before = last.before;
    step.detached = [...last.detached, ...detached];
  }
  const past = [...state.past.slice(-MOST_STEPS, isJoined ? -1 : undefined), step];
  editor.setState({ project, past, future: [], flowIndex, selection, attachments: kept });
  return true;
}

/** Measures a project's parts in the background, so that the first edit of a large one does not have to. */
export async function prepareForEdits({ flows }: Project): Promise<void> {
  for (const { nodes, edges } of flows) {
    await inSlices(nodes, bytesOfNode);
    await inSlices(edges, bytesOfEdge);
  }
}

/** Replaces the open flow's nodes and edges with what `change` makes of them. */
export function editFlow(editor: Editor, change: (flow: Flow) => Flow, options?: EditOptions): boolean {
  const state = editor.getState();
  const { nodes, edges } = change(openFlow(state));
  return edit(editor, (project) => Object.assign(project.flows[state.flowIndex]!, { nodes, edges }), options);
}

export function undo(editor: Editor): void {
  const state = editor.getState();
  const step = state.past.at(-1);
  if (!step) return;
  const patches = step.changes.toReversed().flatMap(({ backward }) => backward);
  const project = applyPatches(state.project, patches);
  const { kept, detached } = carryOver(state.attachments, project, reversed(step.renaming));
  editor.setState({
    project,
    past: state.past.slice(0, -1),
    future: [...state.future, { ...step, detached }],
    ...step.before,
    attachments: [...kept, ...step.detached],
  });
}

export function redo(editor: Editor): void {
  const state = editor.getState();
  const step = state.future.at(-1);
  if (!step) return;
  const patches = step.changes.flatMap(({ forward }) => forward);
  const project = applyPatches(state.project, patches);
  const { kept, detached } = carryOver(state.attachments, project, step.renaming);
  editor.setState({
    project,
    past: [...state.past, { ...step, detached, joinKey: undefined }],
    future: state.future.slice(0, -1),
    ...step.after,
    attachments: [...kept, ...step.detached],
  });
}

/** Takes over a version that was changed elsewhere. The history does not apply to it, and is dropped. */
export function replaceProject(editor: Editor, project: Project): void {
  const state = editor.getState();
  const flowIndex = Math.max(
    0,
    project.flows.findIndex(({ name }) => name === openFlow(state).name),
  );
  const present = new Set(project.flows[flowIndex]?.nodes.map(({ id }) => id));
  const selection = {
    ...nothingSelected,
    nodes: new Set([...state.selection.nodes].filter((id) => present.has(id))),
  };
  editor.setState({
    project: editable(project, state.types),
    past: [],
    future: [],
    flowIndex,
    selection,
    attachments: carryOver(state.attachments, project, {}).kept,
  });
}
