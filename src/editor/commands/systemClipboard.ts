import type { Editor } from '../store/Editor.ts';
import { paste } from '../store/pasteProject.ts';

function reportDenied(editor: Editor): void {
  editor.setState({ notice: { words: (text) => text('notice.clipboardDenied'), isError: true } });
}

/** `then` is called only once the text is safely there. */
export async function writeClipboard(editor: Editor, content: string, then?: () => void): Promise<void> {
  try {
    await navigator.clipboard.writeText(content);
  } catch {
    return reportDenied(editor);
  }
  then?.();
}

/** A flow file begins with a brace and a quote, and no JavaScript does. */
export async function pasteText(editor: Editor, content: string): Promise<void> {
  try {
    if (/^\s*\{\s*"/.test(content)) paste(editor, content);
    else (await import('../exporting/pasteCode.ts')).pasteCode(editor, content);
  } catch (thrown) {
    editor.setState({
      notice: { words: (text) => text('notice.notPasted', { reason: text.thrown(thrown) }), isError: true },
    });
  }
}

export async function pasteClipboard(editor: Editor): Promise<void> {
  try {
    await pasteText(editor, await navigator.clipboard.readText());
  } catch {
    reportDenied(editor);
  }
}
