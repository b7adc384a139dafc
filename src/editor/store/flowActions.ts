import { ROW_PITCH } from '../../layout/geometry.ts';
import { endNode } from '../../nodes/builtin/end.ts';
import { startNode } from '../../nodes/builtin/start.ts';
import { newEdge, type Flow, type Project } from '../../project/Project.ts';
import { openFlow, type Editor } from './Editor.ts';
import { edit, type EditOptions } from './history.ts';
import { nothingSelected } from './Selection.ts';

export function emptyFlow(name: string): Flow {
  const nodes = [startNode, endNode].map(({ type }, row) => ({
    id: type,
    type,
    position: { x: 0, y: row * ROW_PITCH },
    data: {},
  }));
  return { name, nodes, edges: [newEdge(startNode.type, 'next', endNode.type)] };
}

export function setFlows(editor: Editor, flows: Project['flows'], options?: EditOptions): void {
  edit(editor, (project) => (project.flows = flows), options);
}

export function deleteFlow(editor: Editor, name: string): void {
  const state = editor.getState();
  const flows = state.project.flows.filter((flow) => flow.name !== name);
  if (flows.length > 0)
    setFlows(editor, flows, {
      flowIndex: Math.max(0, flows.indexOf(openFlow(state))),
      selection: nothingSelected,
    });
}

/** The first flow is the entry. */
export function makeEntry(editor: Editor, name: string): void {
  const state = editor.getState();
  const flows = state.project.flows.toSorted((a, b) => Number(b.name === name) - Number(a.name === name));
  setFlows(editor, flows, { flowIndex: flows.indexOf(openFlow(state)) });
}

export function renameProject(editor: Editor, name: string): void {
  edit(editor, (project) => (project.name = name), { typing: 'project name' });
}
