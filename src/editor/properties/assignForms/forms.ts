import type { AnyNode } from 'acorn';
import { keyIn } from '../../../analysis/mistakes/syntax.ts';
import { literalIn } from '../../../expression/literalIn.ts';
import { memberSource, nameError } from '../../../expression/names.ts';
import { answerIn } from '../../../nodes/answers.ts';
import { asCode, splitAtCommas } from '../conditions/asCode.ts';
import { itemsIn } from '../conditions/ignoringCase.ts';
import {
  BLANK,
  fill,
  isFinished,
  match,
  matchText,
  treeOf,
  treeOfUnfinished,
  type Parts,
} from '../conditions/patterns.ts';
import { canCall, firstItemOf, type RowScope, type Sort } from '../conditions/RowScope.ts';
import { expressionOfText, textOfExpression } from './textExpression.ts';

/** What stands in a form's boxes. */
export interface Entries {
  /** The first box, which every form has. */
  first: string;
  /** For a total: the key to add up, and one to multiply it by. */
  key?: string;
  times?: string;
  /** For "the items where". */
  item?: string;
  condition?: string;
}

export interface Target {
  variable: string;
  scope: RowScope;
}

interface Form {
  /** Undefined for a Value that the form cannot show. */
  read: (value: string, variable: string) => Entries | undefined;
  write: (entries: Entries, target: Target) => string;
  /** The sorts of an earlier Value that the form takes into its first box. */
  keeps?: Sort[];
}

/** The parts of the first pattern that fits. `V` must be the variable. */
function partsOf(value: string, variable: string, ...patterns: string[]): Parts | undefined {
  const tree = treeOfUnfinished(value);
  return patterns
    .map((pattern) => match(pattern, tree, value))
    .find((parts) => parts && (parts.V ?? variable.trim()) === variable.trim());
}

const firstOf = (parts: Parts | undefined): Entries | undefined => parts && { first: parts.A! };

/** The variable that is assigned hides a function of its name, as any other does. */
const canUse = (name: string, { variable, scope }: Target): boolean =>
  canCall(scope, name) && variable.trim() !== name;

/** `line` for `order.lines`. It is never a name that is taken. */
export function itemNameFor(list: string, { variable, scope }: Target): string {
  const word = /([\p{ID_Continue}$]+)$/u.exec(list.trim().replace(/\.filter\(.*/s, ''))?.[1] ?? '';
  const singular = /[^su]s$/.test(word) ? word.replace(/ies$/, 'y').replace(/(?<=ss|x|ch|sh)es$|s$/, '') : '';
  const isFree = (name: string): boolean =>
    !nameError(name) &&
    !canCall(scope, name) &&
    !scope.variables.has(name) &&
    !scope.flows.has(name) &&
    ![variable.trim(), 'total'].includes(name);
  let name = isFree(singular) ? singular : 'item';
  for (let number = 2; !isFree(name); number++) name = `item${number}`;
  return name;
}

/** The sort that the first box of "add to" holds. What is added to a value of unknown sort is taken for a number. */
export function sortAdded(name: 'add' | 'append', { variable, scope }: Target): Sort {
  if (name === 'add') return scope.sortOf(variable) === 'text' ? 'text' : 'number';
  const sort = scope.sortOf(firstItemOf(variable));
  return sort === 'list' ? 'unknown' : sort;
}

function readTotal(value: string): Entries | undefined {
  const {
    A: first,
    K,
    I,
    B,
  } = partsOf(value, '', 'sum(A)', 'sum(A, I => B)', 'sum(A, K)', 'A.reduce((total, I) => total + B, 0)') ??
  {};
  if (first === undefined) return undefined;
  if (K !== undefined) {
    const key = literalIn(K);
    return typeof key === 'string' && key !== '' ? { first, key } : undefined;
  }
  if (B === undefined || B === I) return { first };
  const keyOf = (code: string): string | undefined => {
    const tree: AnyNode | undefined = treeOf(code);
    const isOfItem =
      tree?.type === 'MemberExpression' && tree.object.type === 'Identifier' && tree.object.name === I;
    return isOfItem && !code.includes(BLANK) ? keyIn(tree) : undefined;
  };
  const product = matchText('A * B', B);
  const [key, times] = product ? [keyOf(product.A!), keyOf(product.B!)] : [keyOf(B), ''];
  return key && times !== undefined ? { first, key, times } : undefined;
}

function writeTotal({ first: A, key, times }: Entries, target: Target): string {
  const I = itemNameFor(A, target);
  const B = key ? [key, times].flatMap((one) => (one ? memberSource(I, one) : [])).join(' * ') : I;
  if (!canUse('sum', target)) return fill('A.reduce((total, I) => total + B, 0)', { A, I, B });
  if (key && times) return fill('sum(A, I => B)', { A, I, B });
  return key ? fill('sum(A, K)', { A, K: JSON.stringify(key) }) : fill('sum(A)', { A });
}

export const forms = {
  number: {
    read: (value) => (typeof literalIn(value) === 'number' ? { first: value.trim() } : undefined),
    // The checker asks about 1.000, so that is left as it is.
    write: ({ first }) =>
      typeof literalIn(first) === 'number'
        ? first.trim()
        : first && String(answerIn(first, 'number') ?? BLANK),
  },
  text: {
    read(value) {
      const first = textOfExpression(value);
      return first === undefined ? undefined : { first };
    },
    write: ({ first }) => expressionOfText(first),
  },
  list: {
    read(value) {
      const items = itemsIn(value);
      return items && { first: items.join(', ') };
    },
    write: ({ first }, { scope }) =>
      `[${splitAtCommas(first)
        .map((item) => (item.startsWith('...') ? item : asCode(item, 'unknown', scope)))
        .join(', ')}]`,
  },
  add: {
    read: (value, variable) => firstOf(partsOf(value, variable, 'V + A', 'addDays(V, A)')),
    write({ first }, target) {
      const { variable: V, scope } = target;
      const isDay = ['day', 'date'].includes(scope.sortOf(V)) && canUse('addDays', target);
      return fill(isDay ? 'addDays(V, A)' : 'V + A', {
        V,
        A: asCode(first, sortAdded('add', target), scope),
      });
    },
    keeps: ['number'],
  },
  append: {
    read: (value, variable) => firstOf(partsOf(value, variable, '[...V, A]')),
    write: ({ first }, target) =>
      fill('[...V, A]', { V: target.variable, A: asCode(first, sortAdded('append', target), target.scope) }),
    keeps: ['number', 'text', 'day', 'object', 'unknown'],
  },
  total: { read: readTotal, write: writeTotal, keeps: ['list', 'unknown'] },
  where: {
    read(value) {
      const parts = partsOf(value, '', 'A.filter(I => B)');
      return parts && !nameError(parts.I!)
        ? { first: parts.A!, item: parts.I!, condition: parts.B! }
        : undefined;
    },
    write: ({ first: A, item, condition = '' }, target) =>
      fill('A.filter(I => B)', { A, I: item ?? itemNameFor(A, target), B: condition }),
    keeps: ['list', 'unknown'],
  },
} satisfies Record<string, Form>;

export type FormName = keyof typeof forms;

/** What a form starts with when it is chosen for a Value that it cannot show. */
export function startEntries(name: FormName, value: string, { variable, scope }: Target): Entries {
  const { keeps = [] }: Form = forms[name];
  const isOtherForm = (['add', 'append', 'total'] as const).some((other) =>
    forms[other].read(value, variable),
  );
  return { first: isFinished(value) && !isOtherForm && keeps.includes(scope.sortOf(value)) ? value : '' };
}
