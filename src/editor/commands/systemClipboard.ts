import type { Editor } from '../store/Editor.ts';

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

/** Undefined if the browser refuses, which a notice then says. */
export async function readClipboard(editor: Editor): Promise<string | undefined> {
  try {
    return await navigator.clipboard.readText();
  } catch {
    reportDenied(editor);
    return undefined;
  }
}
