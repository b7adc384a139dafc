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

/** If the browser refuses, it gives `fallback`, and a notice says so where there is none. */
export async function readClipboard(editor: Editor, fallback?: string): Promise<string | undefined> {
  try {
    return await navigator.clipboard.readText();
  } catch {
    if (fallback === undefined) reportDenied(editor);
    return fallback;
  }
}
