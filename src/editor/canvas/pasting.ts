import { readClipboard } from '../commands/systemClipboard.ts';
import type { Editor } from '../store/Editor.ts';
import { paste } from '../store/pasteProject.ts';

/** A flow file begins with a brace and a quote, and no JavaScript does. */
export async function pasteText(editor: Editor, content: string): Promise<void> {
  try {
    if (/^\s*\{\s*"/.test(content)) paste(editor, content);
    else (await import('./pasteCode.ts')).pasteCode(editor, content);
  } catch (thrown) {
    editor.setState({
      notice: { words: (text) => text('notice.notPasted', { reason: text.thrown(thrown) }), isError: true },
    });
  }
}

export async function pasteClipboard(editor: Editor): Promise<void> {
  const content = await readClipboard(editor);
  if (content !== undefined) await pasteText(editor, content);
}
