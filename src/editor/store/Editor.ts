import { freeze } from 'immer';
import type { ReactNode } from 'react';
import { createStore, type StoreApi } from 'zustand/vanilla';
import type { Finding } from '../../analysis/check/Problem.ts';
import type { FlowSummary } from '../../analysis/summarise.ts';
import type { Box } from '../../layout/geometry.ts';
import { sceneOf, type Scene } from '../../layout/Scene.ts';
import { withPositions } from '../../layout/tidy.ts';
import type { Capabilities } from '../../nodes/plans.ts';
import { builtInTypes, type NodeTypes } from '../../nodes/types.ts';
import type { Flow, Position, Project } from '../../project/Project.ts';
import type { Notice } from '../../ui/NoticeBar.tsx';
import type { Attachment } from './attachments.ts';
import type { HistoryStep } from './HistoryStep.ts';
import { nothingSelected, type Selection } from './Selection.ts';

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

export interface OpenDialog {
  render: (onClose: () => void) => ReactNode;
  /** It holds a node's id, which means another node once Back or another tab has changed the flow. */
  closesWithFlow?: boolean;
}

export interface EditorState {
  capabilities: Capabilities;
  /** The node types that `capabilities` allows or knows. */
  types: NodeTypes;
  readOnly: boolean;
  project: Project;
  past: HistoryStep[];
  future: HistoryStep[];
  /** An earlier version that a feature still refers to by node ids. New nodes do not take those ids. */
  pinnedVersion: Project | undefined;
  flowIndex: number;
  /** Whether a run, and not the user, has opened this flow. */
  isVisiting: boolean;
  selection: Selection;
  problems: Finding[];
  /** What `problems` were found in, and its flows' names. They lag behind the edits. */
  checked: { project: Project; types: NodeTypes; summaries: Map<string, FlowSummary> } | undefined;
  /** The id of the open tab under the canvas. Undefined while that panel is closed. */
  tab: string | undefined;
  dialog: OpenDialog | undefined;
  notice: Notice | undefined;
  view: View | undefined;
  /** A node to bring into view. Each request is a new object. */
  revealing: { node: string } | undefined;
  /** A field of the selected node that is to take the focus; `''` stands for its first. */
  focusing: string | undefined;
  /** The features' own state, by name: see `stateField`. */
  fields: Record<string, unknown>;
  /** The features' state that belongs to a flow or a node: see `attachedField`. */
  attachments: Attachment[];
}

/** One store per editor. The project in it changes only through `edit`, `undo`, `redo` and `replaceProject`. */
export type Editor = StoreApi<EditorState>;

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
    pinnedVersion: undefined,
    flowIndex: 0,
    isVisiting: false,
    selection: nothingSelected,
    problems: [],
    checked: undefined,
    tab: undefined,
    dialog: undefined,
    notice: undefined,
    view: undefined,
    revealing: undefined,
    focusing: undefined,
    fields: {},
    attachments: [],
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
