import type { EditorView } from '@codemirror/view';
import { codeSpans, type CodeKind } from '../highlight.ts';

export type Picked = { path: string } | { name: string; parameters: string };

const WORD_END = /[\p{ID_Continue}$]$/u;
const WORD_START = /^[\p{ID_Continue}$]/u;

/**
 * Puts a value at the caret, or a function round the selection. In a text it becomes a placeholder. The caret ends
 * where the next thing goes: after a value, or inside a function's brackets.
 */
export function insertPicked(view: EditorView, kind: CodeKind, picked: Picked): void {
  const source = view.state.doc.toString();
  const { from, to } = kind === 'target' ? { from: 0, to: source.length } : view.state.selection.main;
  const isInCode = codeSpans(source, kind).some(({ start, end }) => start <= from && to <= end);
  // Two names must not run together into a third.
  const open = isInCode ? (WORD_END.test(source.slice(0, from)) ? ' ' : '') : '{{ ';
  const close = isInCode ? (WORD_START.test(source.slice(to)) ? ' ' : '') : ' }}';
  const takesArguments = 'name' in picked && picked.parameters !== '()';
  const code =
    'path' in picked
      ? picked.path
      : `${picked.name}(${takesArguments && isInCode ? source.slice(from, to) : ''})`;
  const insert = open + code + close;
  view.focus();
  view.dispatch({
    changes: { from, to, insert },
    selection: { anchor: from + (takesArguments ? open.length + code.length - 1 : insert.length) },
    scrollIntoView: true,
  });
}
