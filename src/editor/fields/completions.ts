import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { inputsOf } from '../../analysis/ProjectAnalysis.ts';
import { bits, memberKindOf, types as simpleTypes } from '../../analysis/types/Type.ts';
import type { Members } from '../../expression/builtins/BuiltIn.ts';
import {
  everydayDescriptions,
  exampleText,
  type EverydayName,
} from '../../expression/builtins/everyday/descriptions.ts';
import { globals, membersByKind } from '../../expression/builtins/table.ts';
import { isIdentifier } from '../../expression/names.ts';
import type { ValueOutline } from '../../expression/outline.ts';
import type { Text } from '../../ui/useText.ts';
import { openFlow, type EditorState } from '../store/Editor.ts';
import { flowSummaryOf } from '../store/summaries.ts';
import { callableEveryday, callableFlows } from './callable.ts';
import { codeSpans, type CodeKind } from './highlight.ts';
import { kindName } from './kindName.ts';
import { knownVariables } from './knownVariables.ts';
import { ownerAtEnd } from './ownerAtEnd.ts';
import { typesWithTree } from './typeAt.ts';
import { outlineAt, variablesInReach, type ListItem } from './variablesInReach.ts';

/** The rank of a word that is offered only because it was typed. */
const GUESS = 3;
const LONGEST_DETAIL = 24;

function builtIns(members: Members, detail: string): Completion[] {
  return [...members].map(([label, { parameters, help }]) => ({
    label,
    detail,
    info: `${label}${parameters}: ${help}`,
  }));
}

/** The field that is being typed into, and its surroundings. */
interface Site {
  kind: CodeKind;
  item: ListItem | undefined;
  state: EditorState;
  text: Text;
}

/** A value if one is known, or else its type. */
function detailOf({ kind, preview }: ValueOutline, text: Text): string {
  return preview.length > LONGEST_DETAIL
    ? `${preview.slice(0, LONGEST_DETAIL)}…`
    : preview || kindName(kind, text);
}

/** After a dot: a namespace's members, an object's known keys, or the members of every kind that a value may be. */
function membersAfter(owner: string, code: string, word: string, { item, state, text }: Site): Completion[] {
  const own = globals.get(owner)?.members;
  if (own) return builtIns(own, text('variables.builtIn'));
  const tree = ownerAtEnd(item ? `(${item.list}).filter(${item.name} => ${code}` : code);
  const types = typesWithTree(state, tree?.whole);
  const type = tree ? types.typeOf(tree.owner) : simpleTypes.unknown;
  // The sample tells what no type can, such as the keys of a reply.
  const outline = outlineAt(
    tree?.owner,
    item ? variablesInReach(state, item) : (knownVariables(state) ?? []),
  );
  const seen = outline?.kind === 'object' ? outline.children : [];
  const typed = type.kind === 'object' ? types.keysOf(type).names : [];
  const keys = [...new Set([...typed, ...seen.map(({ key }) => String(key))])].filter(isIdentifier);
  if (keys.length > 0) {
    return keys.map((label) => {
      const child = seen.find(({ key }) => key === label);
      return { label, detail: child?.preview ? detailOf(child, text) : text('variables.key') };
    });
  }
  // An object with no keys in the sample may have some in another run.
  const ofSample =
    outline?.kind === 'day' ? 'string' : outline?.kind === 'object' ? undefined : outline?.kind;
  const known = memberKindOf(type) ?? (membersByKind.has(ofSample ?? '') ? ofSample : undefined);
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

function names({ kind, item, state, text }: Site): Completion[] {
  const { variables } = flowSummaryOf(state);
  const inputs = inputsOf(openFlow(state), state.types);
  const known = knownVariables(state);
  const own = [...new Set([...(item ? [item.name] : []), ...variables.keys()])]
    .filter(isIdentifier)
    .map((label): Completion => {
      const input = inputs.find(({ name }) => name === label);
      const info = input
        ? text('variables.inputHelp', { type: text(`type.${input.type}`) })
        : text('variables.localHelp');
      const outline = known?.find(({ key }) => key === label);
      const detail = outline ? detailOf(outline, text) : text(input ? 'variables.input' : 'variables.local');
      return { label, detail, info, boost: 2 };
    });
  if (kind === 'target') return own;
  const functions = callableFlows(state).map(({ name, parameters }) => ({
    label: name,
    detail: text('variables.flow'),
    info: `${name}${parameters}: ${text('variables.flowHelp')}`,
    boost: 1,
  }));
  const everyday = callableEveryday(state).map((name) => ({
    label: name,
    detail: everydayDescriptions[name].parameters,
    info: () => everydayInfo(name, text),
    boost: 0.5,
  }));
  return [...own, ...functions, ...everyday, ...builtIns(globals, text('variables.builtIn'))];
}

function parametersIn(source: string): string[] {
  const lists = source.slice(0, 2000).match(/(\([^()]*\)|[\p{ID_Continue}$]+)\s*=>/gu) ?? [];
  return lists.flatMap((list) => list.match(/[\p{ID_Continue}$]+/gu) ?? []);
}

export function completions(context: CompletionContext, site: Site): CompletionResult | null {
  const { kind } = site;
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
      ? names(site)
      : kind === 'target'
        ? []
        : membersAfter(owner, before.slice(0, before.lastIndexOf('.')).replace(/\?$/, ''), word, site);
  // A name that is being typed into Variable is already one of the flow's, and is no suggestion.
  const options = all.filter(
    ({ label }) =>
      label.toLowerCase().startsWith(word.toLowerCase()) && (kind !== 'target' || label !== word),
  );
  // An arrow function's parameter is as much a name as any that is listed.
  const isParameter = owner === undefined && parametersIn(source).includes(word);
  // A word that is complete needs no list over the fields below it.
  const isComplete =
    isParameter ||
    options.some(({ label, boost }) => label === word && boost !== GUESS) ||
    (kind === 'target' && word.length < 2);
  if (isComplete && !context.explicit) return null;
  const sorted = options.toSorted(
    (a, b) => (b.boost ?? 0) - (a.boost ?? 0) || a.label.localeCompare(b.label),
  );
  return { from: context.pos - word.length, options: sorted, filter: false };
}
