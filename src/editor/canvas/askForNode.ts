import { lazyComponent } from '../../ui/lazyComponent.ts';
import type { Editor } from '../store/Editor.ts';
import type { NewNodePlace } from '../store/nodeActions.ts';
import { openDialog } from '../store/overlays.ts';

const AddNodeDialog = lazyComponent(async () => (await import('./AddNodeDialog.tsx')).AddNodeDialog);

/** Lets the user choose a type of node, and adds one at that place. */
export function askForNode(editor: Editor, place: NewNodePlace): void {
  openDialog(editor, AddNodeDialog, { place }, { closesWithFlow: true });
}
