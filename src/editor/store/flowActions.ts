import { ROW_PITCH } from '../../layout/geometry.ts';
import { endNode } from '../../nodes/builtin/end.ts';
import { startNode } from '../../nodes/builtin/start.ts';
import { newEdge, type Flow, type Project } from '../../project/Project.ts';
import * as renaming from '../../project/rename.ts';
import { openFlow, type Editor } from './Editor.ts';
import { nothingSelected } from './Selection.ts';
import { edit, type EditOptions } from './history.ts';
import { goTo } from './navigation.ts';

// The actions that take a name throw an error that says why, when they cannot use it.

export function emptyFlow(name: string): Flow {
  const nodes = [startNode, endNode].map(({ type }, row) => ({
    id: type,
    type,
    position: { x: 0, y: row * ROW_PITCH },
    data: {},
  }));
  return { name, nodes, edges: [newEdge(startNode.type, 'next', endNode.type)] };
}

function setFlows(editor: Editor, flows: Project['flows'], options?: EditOptions): void {
  edit(editor, (project) => (project.flows = flows), options);
}

export function addFlow(editor: Editor, name: string): void {
  const { flows } = editor.getState().project;
  renaming.checkNameAvailable(
    name,
    flows.some((flow) => flow.name === name),
  );
  edit(editor, (project) => project.flows.push(emptyFlow(name)), {
    flowIndex: flows.length,
    selection: nothingSelected,
  });
  goTo(editor, { flow: name });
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

export function renameFlow(editor: Editor, from: string, to: string): void {
  const { project, types } = editor.getState();
  if (from !== to)
    setFlows(editor, renaming.renameFlow(project, from, to, types).flows, { renamesFlow: { from, to } });
}

export function renameVariable(editor: Editor, from: string, to: string, options?: EditOptions): void {
  const state = editor.getState();
  setFlows(
    editor,
    renaming.renameVariable(state.project, openFlow(state).name, from, to, state.types).flows,
    options,
  );
}

export function renameProject(editor: Editor, name: string): void {
  edit(editor, (project) => (project.name = name), { typing: 'project name' });
}
