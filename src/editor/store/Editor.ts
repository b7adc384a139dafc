import { freeze } from 'immer';
import { createStore, type StoreApi } from 'zustand/vanilla';
import { withPositions } from '../../layout/tidy.ts';
import { sceneOf, type Scene } from '../../layout/Scene.ts';
import type { Box } from '../../layout/geometry.ts';
import type { Problem } from '../../analysis/check/Problem.ts';
import type { InspectOptions } from '../../engine/debug/DebugQuery.ts';
import type { Capabilities } from '../../nodes/plans.ts';
import { builtInTypes, type NodeTypes } from '../../nodes/types.ts';
import type { Edge, Flow, Position, Project } from '../../project/Project.ts';
import type { Notice } from '../../ui/NoticeBar.tsx';
import type { DebugState, RunState, TestRun } from '../running/RunState.ts';
import { noAttachments, type Attachments } from './attachments.ts';
import type { HistoryStep } from './history.ts';

export interface Selection {
  nodes: ReadonlySet<string>;
  /** By `edgeKey`. */
  edges: ReadonlySet<string>;
}

/** One exit of one node in the open flow. */
export interface Exit {
  node: string;
  exit: string;
}

export type DialogRequest =
  | { kind: 'add'; after?: Exit; at?: Position }
  | { kind: 'connect'; from: Exit }
  | { kind: 'test'; flow: string; index: number }
  | { kind: 'commands' | 'find' | 'shortcuts' | 'newFlow' }
  | { kind: 'inputs'; start: (inputs: Record<string, unknown>) => void }
  | { kind: 'renameFlow' | 'renameVariable'; name: string };

/** What the mounted canvas lets the rest of the editor do with it. Positions are the flow's own. */
export interface View {
  visibleArea: () => Box;
  /** The flow's position under a point of the screen, if that is over the canvas. */
  positionAt: (screen: Position) => Position | undefined;
  fit: () => void;
  zoomBy: (factor: number) => void;
  /** Puts the focus on the selected node, or else on the canvas. */
  focus: () => void;
}

export type PanelTab = 'output' | 'variables' | 'problems' | 'tests' | 'trace' | 'code';

export interface EditorState extends Attachments {
  capabilities: Capabilities;
  /** What `capabilities` comes to. */
  types: NodeTypes;
  readOnly: boolean;
  project: Project;
  past: HistoryStep[];
  future: HistoryStep[];
  flowIndex: number;
  /** Whether a run, and not the user, has opened this flow. */
  isVisiting: boolean;
  selection: Selection;
  problems: Problem[];
  run: RunState | undefined;
  /** Set while the debugger shows a moment of `run`. */
  debug: DebugState | undefined;
  inspectOptions: InspectOptions;
  showsHeat: boolean;
  testRun: TestRun | undefined;
  tab: PanelTab;
  dialog: DialogRequest | undefined;
  notice: Notice | undefined;
  view: View | undefined;
  /** A node to bring into view. Each request is a new object. */
  revealing: { node: string } | undefined;
  /** A field of the selected node that is to take the focus; `''` stands for its first. */
  focusing: string | undefined;
  /** The edge into which the node that is being dragged would be inserted. */
  dropEdge: Edge | undefined;
  /** What Import does with the chosen file. It is up to the page that holds the editor. */
  importFile: ((file: File) => void) | undefined;
  /** Makes the address of a share link, where the page that holds the editor can open one. */
  linkTo: ((project: Project) => Promise<string>) | undefined;
}

/** One store per editor. The project in it changes only through `edit`, `undo`, `redo` and `replaceProject`. */
export type Editor = StoreApi<EditorState>;

export const nothingSelected: Selection = { nodes: new Set(), edges: new Set() };

export function editable(project: Project, types: NodeTypes): Project {
  return freeze(withPositions(freeze(project, true), types), true);
}

export function createEditor(project: Project, types: NodeTypes = builtInTypes): Editor {
  return createStore<EditorState>(() => ({
    capabilities: {},
    types,
    readOnly: false,
    project: editable(project, types),
    past: [],
    future: [],
    flowIndex: 0,
    isVisiting: false,
    selection: nothingSelected,
    problems: [],
    run: undefined,
    debug: undefined,
    inspectOptions: { level: 0, watches: [], unfolded: {} },
    ...noAttachments,
    showsHeat: false,
    testRun: undefined,
    tab: 'output',
    dialog: undefined,
    notice: undefined,
    view: undefined,
    revealing: undefined,
    focusing: undefined,
    dropEdge: undefined,
    importFile: undefined,
    linkTo: undefined,
  }));
}

export function openFlow({ project, flowIndex }: EditorState): Flow {
  return project.flows[flowIndex] ?? project.flows[0]!;
}

export function openScene(state: EditorState): Scene {
  return sceneOf(openFlow(state), state.types);
}

/** The id of the selected node, when there is exactly one. */
export function soleSelected({ selection }: EditorState): string | undefined {
  return selection.nodes.size === 1 ? [...selection.nodes][0] : undefined;
}
