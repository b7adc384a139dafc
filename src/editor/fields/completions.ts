import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { analyseProject } from '../../analysis/ProjectAnalysis.ts';
import { ProjectTypes } from '../../analysis/types/ProjectTypes.ts';
import { bits, memberKindOf, Type, types as simpleTypes } from '../../analysis/types/Type.ts';
import type { Members } from '../../expression/builtins/BuiltIn.ts';
import {
  everydayDescriptions,
  everydayNames,
  exampleText,
  type EverydayName,
} from '../../expression/builtins/everyday/descriptions.ts';
import { globals, membersByKind } from '../../expression/builtins/table.ts';
import { isIdentifier } from '../../expression/names.ts';
import type { Text } from '../../ui/useText.ts';
import { openFlow, soleSelected, type EditorState } from '../store/Editor.ts';
import { codeSpans, type CodeKind } from './highlight.ts';
import { ownerAtEnd } from './ownerAtEnd.ts';

/** The rank of a word that is offered only because it was typed. */
const GUESS = 3;

function builtIns(members: Members, detail: string): Completion[] {
  return [...members].map(([label, { parameters, help }]) => ({
    label,
    detail,
    info: `${label}${parameters}: ${help}`,
  }));
}

/** The type of what stands before the dot at the end of some code, with the means to look into it. */
function typeBeforeDot(code: string, state: EditorState): { type: Type; types: ProjectTypes } {
  const project = analyseProject(state.project, state.types);
  const flow = project.flows.get(openFlow(state).name)!;
  const types = new ProjectTypes(project);
  const tree = ownerAtEnd(code);
  if (tree) types.evaluate(tree.whole, flow, flow.graph.byId.get(soleSelected(state) ?? ''));
  return { type: tree ? types.typeOf(tree.owner) : simpleTypes.unknown, types };
}

/** After a dot: a namespace's members, an object's known keys, or the members of every kind that a value may be. */
function membersAfter(
  owner: string,
  code: string,
  word: string,
  state: EditorState,
  text: Text,
): Completion[] {
  const own = globals.get(owner)?.members;
  if (own) return builtIns(own, text('variables.builtIn'));
  const { type, types } = typeBeforeDot(code, state);
  const keys = type.kind === 'object' ? types.keysOf(type).names.filter(isIdentifier) : [];
  if (keys.length > 0) return keys.map((label) => ({ label, detail: text('variables.key') }));
  const known = memberKindOf(type);
  const byName = new Map<string, Completion>();
  for (const [kind, members] of membersByKind) {
    if (known !== undefined && known !== kind) continue;
    for (const option of builtIns(members, kind))
      if (!byName.has(option.label)) byName.set(option.label, option);
  }
  // It may be an object with a key of this very name. That comes first, so that Enter leaves it as it is.
  const mayBeKey =
    type.mayBe(bits.object) &&
    word !== '' &&
    [...byName.keys()].some((name) => name !== word && name.startsWith(word)) &&
    !byName.has(word);
  return [
    ...(mayBeKey ? [{ label: word, detail: text('variables.key'), boost: GUESS }] : []),
    ...byName.values(),
  ];
}

/** A function's signature, its line of help and its example, each on a line of its own. */
function everydayInfo(name: EverydayName, text: Text): HTMLElement {
  const line = (tag: 'code' | 'p', textContent: string): HTMLElement =>
    Object.assign(document.createElement(tag), { textContent, dir: 'auto' });
  const info = Object.assign(document.createElement('div'), { className: 'sl-function-help' });
  info.append(
    line('code', name + everydayDescriptions[name].parameters),
    line('p', text(`everyday.${name}`)),
    line('code', exampleText(name)),
  );
  return info;
}

function names(kind: CodeKind, state: EditorState, text: Text): Completion[] {
  const { flows, waiting } = analyseProject(state.project, state.types);
  const { inputs, variables } = flows.get(openFlow(state).name)!;
  const own = [...variables].filter(isIdentifier).map((label): Completion => {
    const input = inputs.find(({ name }) => name === label);
    const info = input
      ? text('variables.inputHelp', { type: text(`type.${input.type}`) })
      : text('variables.localHelp');
    return { label, detail: text(input ? 'variables.input' : 'variables.local'), info, boost: 2 };
  });
  if (kind === 'target') return own;
  const functions = [...flows.values()]
    .filter(({ name }) => !waiting.has(name) && !variables.has(name))
    .map(({ name, inputs: taken }) => ({
      label: name,
      detail: text('variables.flow'),
      info: `${name}(${taken.map((input) => input.name).join(', ')}): ${text('variables.flowHelp')}`,
      boost: 1,
    }));
  const everyday = everydayNames
    .filter((name) => !variables.has(name) && !flows.has(name))
    .map((name) => ({
      label: name,
      detail: text('variables.builtIn'),
      info: () => everydayInfo(name, text),
      boost: 0.5,
    }));
  return [...own, ...functions, ...everyday, ...builtIns(globals, text('variables.builtIn'))];
}

export function completions(
  context: CompletionContext,
  kind: CodeKind,
  state: EditorState,
  text: Text,
): CompletionResult | null {
  const source = context.state.doc.toString();
  const span = codeSpans(source, kind).find(({ start, end }) => start <= context.pos && context.pos <= end);
  if (!span) return null;
  const before = source.slice(span.start, context.pos).slice(-500);
  const isInQuotes = /["'`]/.test(before.replace(/(["'`])(?:\\.|(?!\1)[^\\])*\1/g, ''));
  const [, owner, word = ''] = /(?:([\p{ID_Continue}$]*)\??\.)?([\p{ID_Continue}$]*)$/u.exec(before) ?? [];
  const isNumber = /^\d/.test(owner ?? word);
  if (isInQuotes || isNumber || (word === '' && owner === undefined && !context.explicit)) return null;

  const all =
    owner === undefined
      ? names(kind, state, text)
      : kind === 'target'
        ? []
        : membersAfter(owner, before.slice(0, before.lastIndexOf('.')).replace(/\?$/, ''), word, state, text);
  // A name that is being typed into Variable is already one of the flow's, and is no suggestion.
  const options = all.filter(
    ({ label }) =>
      label.toLowerCase().startsWith(word.toLowerCase()) && (kind !== 'target' || label !== word),
  );
  // A word that is complete needs no list over the fields below it.
  const isComplete =
    options.some(({ label, boost }) => label === word && boost !== GUESS) ||
    (kind === 'target' && word.length < 2);
  if (isComplete && !context.explicit) return null;
  const sorted = options.toSorted(
    (a, b) => (b.boost ?? 0) - (a.boost ?? 0) || a.label.localeCompare(b.label),
  );
  return { from: context.pos - word.length, options: sorted, filter: false };
}
