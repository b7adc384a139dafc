import { fromCurl, type CurlImport } from '../../convert/fromCurl/fromCurl.ts';
import { withCodeMarked } from '../../ui/codeMarks.ts';
import type { MessageId } from '../../ui/messages/en.ts';
import type { Notice, Words } from '../../ui/NoticeBar.tsx';
import { secretKey, secretsField } from '../running/state.ts';
import { checkInPlan } from '../store/pasteFlow.ts';
import { openFlow, soleSelected, type Editor } from '../store/Editor.ts';
import { addNode, exitsAtSelection, updateNodeData } from '../store/nodeActions.ts';

function noticeOf({ secrets, secretsInBody, host, ...read }: CurlImport, known: Map<string, string>): Notice {
  const naming = (id: MessageId, names: string[]): Words | false =>
    names.length > 0 &&
    ((text) => withCodeMarked((values) => text(id, values), { names: names.join(', '), host }));
  const usable = [...secrets.keys()].filter((name) => !secretsInBody.includes(name));
  const kept = usable.filter((name) => known.has(secretKey(name, host)));
  const asked = usable.filter((name) => !kept.includes(name));
  const notes: (Words | false)[] = [
    naming('curl.kept', kept),
    naming('curl.asked', asked),
    naming('curl.inBody', secretsInBody),
    naming('curl.variables', read.variables),
    naming('curl.leftOut', read.leftOut),
    read.isMultipart && ((text) => text('curl.multipart')),
    read.hasMore && ((text) => text('curl.more')),
    read.hasCookie && ((text) => text('error.http-browser-cookies')),
  ];
  const details = notes.filter((note) => note !== false);
  return { words: (text) => text('curl.done'), ...(details.length > 0 && { details, isLasting: true }) };
}

/** Makes an HTTP node of a `curl` command, or fills the selected one, as one step. Its secrets go to memory only. */
export function pasteCurl(editor: Editor, command: string, fillsSelected: boolean): void {
  const state = editor.getState();
  const id = fillsSelected ? soleSelected(state) : undefined;
  const filled = openFlow(state).nodes.find((node) => node.id === id && node.type === 'http');
  if (state.readOnly || (fillsSelected && !filled)) return;

  const others = state.project.flows.flatMap(({ nodes }) => nodes.filter((node) => node !== filled));
  const taken = new Set(JSON.stringify(others).match(/(?<=secrets\.)\w+/g));
  const known = new Map(secretsField.get(state));
  const read = fromCurl(
    command,
    (name, value, host) => taken.has(name) && known.get(secretKey(name, host)) !== value,
  );
  if (filled) updateNodeData(editor, filled.id, read.data, { isTyped: false });
  else {
    const data = Object.fromEntries(Object.entries(read.data).filter(([, value]) => value !== undefined));
    checkInPlan([{ name: '', nodes: [{ id: '', type: 'http', data }], edges: [] }], state.types);
    addNode(editor, 'http', { after: exitsAtSelection(state) }, data);
  }
  // The change was refused, and a notice says why.
  if (editor.getState().notice !== state.notice) return;

  for (const [name, value] of read.secrets)
    if (value !== undefined && read.host !== '') known.set(secretKey(name, read.host), value);
  secretsField.set(editor, known);
  editor.setState({ notice: noticeOf(read, known) });
}
