import * as renaming from '../../project/rename.ts';
import { openFlow, type Editor } from './Editor.ts';
import { emptyFlow, setFlows } from './flowActions.ts';
import { edit, type EditOptions } from './history.ts';
import { goTo } from './navigation.ts';
import { nothingSelected } from './Selection.ts';

// These actions throw an error that says why, when they cannot use a name.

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
