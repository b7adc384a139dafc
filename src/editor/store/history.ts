import { applyPatches, enablePatches, produceWithPatches, type Draft, type Patch } from 'immer';
import type { Flow, Project } from '../../project/Project.ts';
import { editable, nothingSelected, openFlow, type Editor, type EditorState } from './Editor.ts';

enablePatches();

const MOST_STEPS = 500;
const TYPING_PAUSE_MILLISECONDS = 1000;

/** Where the user was: undo and redo go back there, so that the change can be seen. */
type Spot = Pick<EditorState, 'flowIndex' | 'selection'>;

export interface HistoryStep {
  changes: { forward: Patch[]; backward: Patch[] }[];
  before: Spot;
  after: Spot;
  joinKey: unknown;
  time: number;
}

export interface EditOptions extends Partial<Spot> {
  /** Edits with the same gesture are one step, however long it takes. */
  gesture?: object;
  /** Edits of the same field are one step until the typing pauses. */
  typing?: string;
}

const pathsOf = (patches: Patch[]): string => patches.map(({ op, path }) => `${op} ${path.join('/')}`).join();

export function edit(
  editor: Editor,
  recipe: (project: Draft<Project>) => void,
  options: EditOptions = {},
): void {
  const state = editor.getState();
  if (state.readOnly) return;
  const [project, forward, backward] = produceWithPatches(state.project, (draft) => {
    recipe(draft);
  });
  if (forward.length === 0) return;
  const before = { flowIndex: state.flowIndex, selection: state.selection };
  const { flowIndex = before.flowIndex, selection = before.selection, gesture, typing } = options;
  const joinKey = gesture ?? typing;
  const step: HistoryStep = {
    changes: [{ forward, backward }],
    before,
    after: { flowIndex, selection },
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
    // A drag replaces the same values in every frame, so only the first and the last of them are kept.
    const supersedes =
      forward.every(({ op }) => op === 'replace') && pathsOf(latest.forward) === pathsOf(forward);
    step.changes = supersedes
      ? last.changes.with(-1, { forward, backward: latest.backward })
      : [...last.changes, ...step.changes];
    step.before = last.before;
  }
  const past = [...state.past.slice(-MOST_STEPS, isJoined ? -1 : undefined), step];
  editor.setState({ project, past, future: [], flowIndex, selection });
}

/** Replaces the open flow's nodes and edges with what `change` makes of them. */
export function editFlow(editor: Editor, change: (flow: Flow) => Flow, options?: EditOptions): void {
  const state = editor.getState();
  const { nodes, edges } = change(openFlow(state));
  edit(editor, (project) => Object.assign(project.flows[state.flowIndex]!, { nodes, edges }), options);
}

export function undo(editor: Editor): void {
  const { project, past, future } = editor.getState();
  const step = past.at(-1);
  if (!step) return;
  const patches = step.changes.toReversed().flatMap(({ backward }) => backward);
  editor.setState({
    project: applyPatches(project, patches),
    past: past.slice(0, -1),
    future: [...future, step],
    ...step.before,
  });
}

export function redo(editor: Editor): void {
  const { project, past, future } = editor.getState();
  const step = future.at(-1);
  if (!step) return;
  const patches = step.changes.flatMap(({ forward }) => forward);
  const sealed = { ...step, joinKey: undefined };
  editor.setState({
    project: applyPatches(project, patches),
    past: [...past, sealed],
    future: future.slice(0, -1),
    ...step.after,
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
  editor.setState({ project: editable(project, state.types), past: [], future: [], flowIndex, selection });
}
