import { produce } from 'immer';
import { isAnswer } from '../../../analysis/mistakes/textsWithNumbers.ts';
import { isEverydayName } from '../../../expression/builtins/everyday/descriptions.ts';
import { excerptOf } from '../../fields/excerpt.ts';
import { typeAt } from '../../fields/typeAt.ts';
import { soleSelected, type EditorState } from '../../store/Editor.ts';
import { isLarge, flowSummaryOf } from '../../store/summaries.ts';
import { fill } from './patterns.ts';

const sorts = ['number', 'text', 'day', 'date', 'boolean', 'list', 'object'] as const;

/** What a value is, as far as the choice of a test goes. */
export type Sort = (typeof sorts)[number] | 'unknown';

/** Takes the kind of a type, or of a live value. */
export const sortOfKind = (kind: string | undefined): Sort =>
  sorts.find((sort) => sort === (kind === 'string' ? 'text' : kind?.toLowerCase())) ?? 'unknown';

/** The item of a list that rows ask about, as `line` in `lines.filter(line => …)`. */
export interface Item {
  name: string;
  list: string;
  keys: string[];
}

/** What rows and forms know of the names and types at their node. Nothing in it comes from a sample, but an item's keys. */
export interface RowScope {
  variables: ReadonlySet<string>;
  flows: ReadonlySet<string>;
  item?: Item;
  sortOf: (code: string) => Sort;
  keysOf: (code: string) => string[];
  /** Whether it is a text that an Ask has stored. */
  isAnswer: (code: string) => boolean;
}

/** Whether an everyday function is there, and no variable or flow hides it. */
export const canCall = ({ variables, flows }: RowScope, name: string): boolean =>
  isEverydayName(name) && !variables.has(name) && !flows.has(name);

export const firstItemOf = (list: string): string => fill('A[0]', { A: list });

/** The scope at the selected node. It leaves out that node's own fields, or what is half typed there would spoil the types. */
export function scopeAt(current: EditorState): RowScope {
  const excerpt = excerptOf(current);
  const project = produce(excerpt.project, ({ flows }) => {
    const node = flows[excerpt.flowIndex]!.nodes.find(({ id }) => id === soleSelected(current));
    if (node) node.data = {};
  });
  const state = { ...excerpt, project };
  // A plain Assign never asks for these.
  let variables: Set<string> | undefined;
  const found = new Map<string, ReturnType<typeof typeAt>>();
  const typed = (code: string): ReturnType<typeof typeAt> =>
    found.get(code) ?? found.set(code, typeAt(state, code)).get(code)!;
  return {
    get variables() {
      return (variables ??= new Set(
        flowSummaryOf(isLarge(current.project) ? current : state).variables.keys(),
      ));
    },
    flows: new Set(current.project.flows.map(({ name }) => name)),
    sortOf: (code) => sortOfKind(typed(code).type.kind),
    isAnswer: (code) => isAnswer(typed(code).type),
    keysOf(code) {
      const { type, types } = typed(code);
      return type.kind === 'object' ? types.keysOf(type).names : [];
    },
  };
}

/** An expression about an item as one that stands on its own, by taking the list's first item. */
export function forFirstItem(code: string, item: Item | undefined): string {
  return item ? fill('L.slice(0, 1).map(I => A)[0]', { L: item.list, I: item.name, A: code }) : code;
}

export function withItem(outer: RowScope, item: Item): RowScope {
  const inside =
    <Answer>(ask: (code: string) => Answer) =>
    (code: string): Answer =>
      ask(code.includes(item.name) ? forFirstItem(code, item) : code);
  return {
    ...outer,
    item,
    variables: new Set([...outer.variables, item.name]),
    sortOf: inside(outer.sortOf),
    keysOf: inside(outer.keysOf),
    isAnswer: inside(outer.isAnswer),
  };
}
