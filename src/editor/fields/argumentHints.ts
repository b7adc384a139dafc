import type { EditorState as FieldState, Extension } from '@codemirror/state';
import { showTooltip, type Tooltip } from '@codemirror/view';
import { everydayDescriptions, isEverydayName } from '../../expression/builtins/everyday/descriptions.ts';
import { globals, membersByKind } from '../../expression/builtins/table.ts';
import type { Editor, EditorState } from '../store/Editor.ts';
import { parametersOfFlow } from './callable.ts';
import { codeSpans, type CodeKind } from './highlight.ts';

/** The innermost call that is still open at the end of some code, and which of its arguments is being typed. */
function openCall(code: string): { callee: string; argument: number } | undefined {
  const open: { callee: string | undefined; argument: number }[] = [];
  const bare = code.replace(/(["'`])(?:\\.|(?!\1)[^\\])*(\1|$)/g, '0');
  for (const { 0: sign, index } of bare.matchAll(/[()[\]{},]/g)) {
    const last = open.at(-1);
    if (sign === ',' && last) last.argument++;
    else if (')]}'.includes(sign)) open.pop();
    else if (sign !== ',') {
      const callee =
        sign === '('
          ? /[\p{ID_Continue}$.]+$/u.exec(bare.slice(Math.max(0, index - 80), index))?.[0]
          : undefined;
      open.push({ callee, argument: 0 });
    }
  }
  return open.findLast((call): call is { callee: string; argument: number } => call.callee !== undefined);
}

function parametersOf(callee: string, state: EditorState): string | undefined {
  const flow = state.project.flows.find(({ name }) => name === callee);
  if (flow) return parametersOfFlow(flow, state);
  if (isEverydayName(callee)) return everydayDescriptions[callee].parameters;
  const [name = '', owner] = callee.split('.').reverse();
  if (owner === undefined) return globals.get(name)?.parameters;
  const tables = [globals.get(owner)?.members, ...membersByKind.values()];
  return tables.find((members) => members?.has(name))?.get(name)?.parameters;
}

function hintAt({ doc, selection }: FieldState, kind: CodeKind, state: EditorState): Tooltip | null {
  const [source, { head }] = [doc.toString(), selection.main];
  const span = codeSpans(source, kind).find(({ start, end }) => start <= head && head <= end);
  const call = span && openCall(source.slice(span.start, head).slice(-2000));
  const parameters = call && parametersOf(call.callee, state);
  if (!call || !parameters) return null;
  const names = parameters.slice(1, -1).split(', ');
  const current = names.at(-1)!.startsWith('...') ? Math.min(call.argument, names.length - 1) : call.argument;
  const create = (): { dom: HTMLElement } => {
    const dom = Object.assign(document.createElement('code'), { className: 'sl-arguments' });
    dom.append(`${call.callee.split('.').at(-1)}(`);
    names.forEach((textContent, index) =>
      dom.append(
        index > 0 ? ', ' : '',
        index === current ? Object.assign(document.createElement('b'), { textContent }) : textContent,
      ),
    );
    dom.append(')');
    return { dom };
  };
  // Above the first line, where it covers none of the text.
  return { pos: 0, above: true, create };
}

/** While the caret is between a function's brackets, shows its arguments, with the current one in bold. */
export function argumentHints(kind: CodeKind, editor: Editor): Extension {
  return showTooltip.compute(['doc', 'selection'], (field) => hintAt(field, kind, editor.getState()));
}
