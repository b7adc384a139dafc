import { CURL_START } from '../../convert/fromCurl/curlStart.ts';
import { lazyModule } from '../../ui/lazyComponent.ts';
import { readClipboard } from '../commands/systemClipboard.ts';
import { selectionText } from '../store/clipboard.ts';
import type { Editor } from '../store/Editor.ts';
import { stateField } from '../store/stateField.ts';

const pasteProject = lazyModule(() => import('../store/pasteProject.ts'));

/** `fillsSelected` is for a `curl` command that is to fill the selected node, and not to add one. */
export async function pasteText(
  editor: Editor,
  content: string,
  { fillsSelected = false } = {},
): Promise<void> {
  try {
    // A flow file begins with a brace and a quote, and no JavaScript does.
    if (!fillsSelected && /^\s*\{\s*"/.test(content)) (await pasteProject()).paste(editor, content);
    else if (CURL_START.test(content))
      (await import('./pasteCurl.ts')).pasteCurl(editor, content, fillsSelected);
    else (await import('./pasteCode.ts')).pasteCode(editor, content);
  } catch (thrown) {
    editor.setState({
      notice: { words: (text) => text('notice.notPasted', { reason: text.thrown(thrown) }), isError: true },
    });
  }
}

/** The editor keeps what it copies too, since a browser may refuse its clipboard, and a phone has no keys to use instead. */
const copiedField = stateField<string | undefined>('copied', undefined);

/** Returns the text for the system's clipboard. */
export function keepCopy(editor: Editor): string {
  const copied = selectionText(editor.getState());
  copiedField.set(editor, copied);
  return copied;
}

export function copySelection(editor: Editor): void {
  const copied = keepCopy(editor);
  navigator.clipboard?.writeText(copied).catch(() => undefined);
}

export async function pasteClipboard(editor: Editor): Promise<void> {
  const content = await readClipboard(editor, copiedField.current(editor));
  if (content !== undefined) await pasteText(editor, content);
}
