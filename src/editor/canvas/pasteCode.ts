import { importCode } from '../../convert/fromCode/fromJavaScript.ts';
import { checkNameAvailable } from '../../project/rename.ts';
import { listNotice } from '../../ui/NoticeBar.tsx';
import { checkInPlan, pasteFlow } from '../store/pasteFlow.ts';
import type { Editor } from '../store/Editor.ts';
import { edit } from '../store/history.ts';
import { goTo } from '../store/navigation.ts';
import { regionToPaste } from '../store/pasteRegion.ts';

/** Pastes JavaScript, as one step: its statements as nodes of the open flow, and its functions as new flows. */
export function pasteCode(editor: Editor, source: string): void {
  const { project, hasStatements } = importCode(source);
  const [statements, functions] = hasStatements
    ? [project.flows[0], project.flows.slice(1)]
    : [undefined, project.flows];
  for (const { name } of functions)
    checkNameAvailable(
      name,
      editor.getState().project.flows.some((flow) => flow.name === name),
    );
  checkInPlan(project.flows, editor.getState().types);
  const gesture = {};
  const { taken, notes } = regionToPaste(editor.getState().project, project, editor.getState().types);
  edit(editor, (draft) => Object.assign(draft, taken).flows.push(...functions), { gesture });
  if (statements) pasteFlow(editor, statements, gesture);
  else goTo(editor, { flow: functions[0]!.name });
  if (notes.length > 0) editor.setState({ notice: listNotice((words) => words('paste.done'), notes) });
}
