import { daysIn, wholeDay } from '../../../analysis/mistakes/numbers.ts';
import { globals } from '../../../expression/builtins/table.ts';
import { literalIn } from '../../../expression/literalIn.ts';
import { memberSource } from '../../../expression/names.ts';
import { answerIn } from '../../../nodes/answers.ts';
import { field } from '../../../nodes/definition.ts';
import { parseField } from '../../../nodes/parseField.ts';
import { BLANK, treeOf } from './patterns.ts';
import { canCall, type RowScope, type Sort } from './RowScope.ts';

// A box of a row or a form takes an expression, but also a value as a person would write it: Ann, 1,5 or 31.01.2027.

/** Whether a bare word is taken as a text where a value of some sort belongs. */
export const takesWords = (sort: Sort): boolean => sort === 'text' || sort === 'list' || sort === 'unknown';

/** The expression for what was typed where a value of some sort belongs. It is empty if nothing was. */
export function asCode(typed: string, sort: Sort, scope: RowScope): string {
  const text = typed.trim();
  if (text === '') return '';
  if (sort === 'list') return asList(text, 'unknown', scope);
  if (sort === 'text') return isCode(text, scope) ? text : JSON.stringify(text);
  const named = asSubject(text, scope);
  if (named !== text) return named;
  if (sort === 'number') {
    const number = literalIn(text) === undefined ? answerIn(text, 'number') : undefined;
    return number === undefined ? text : String(number);
  }
  if (wholeDay.test(text)) {
    // 1/2/2027 may be either of two days, and the checker offers both.
    const [day, other] = daysIn(text);
    return day && !other ? `"${day}"` : text;
  }
  const isArithmetic = /^[-+*/%()\d\s.,]+$/.test(text) && !/^\d+(-\d+)+$/.test(text) && treeOf(text);
  const isValue = isArithmetic || literalIn(text) !== undefined || /^[[{]/.test(text);
  return sort !== 'unknown' || isValue || isCode(text, scope) ? text : JSON.stringify(text);
}

/** The expression for what a row asks about. That is never a bare text, but may be just the key of an item. */
export function asSubject(typed: string, scope: RowScope): string {
  const text = typed.trim();
  if (scope.variables.has(text)) return text;
  if (scope.item?.keys.includes(text)) return memberSource(scope.item.name, text);
  return text === 'today' && canCall(scope, text) ? 'today()' : text;
}

/** Values with commas between them as a list. One expression that may be a list already is left as it is. */
export function asList(typed: string, itemSort: Sort, scope: RowScope): string {
  const items = splitAtCommas(typed).map((item) =>
    /^(\[|\.\.\.\S)/.test(item) ? item : asCode(item, itemSort === 'list' ? 'unknown' : itemSort, scope),
  );
  const [only = ''] = items;
  const isList = (code: string): boolean => scope.sortOf(code) === 'list';
  const mayBeList = isList(only) || (scope.sortOf(only) === 'unknown' && treeOf(only) && only !== 'null');
  if (items.length === 1 && mayBeList) return only;
  return `[${items.map((item) => (isList(item) ? `...${item}` : item)).join(', ') || BLANK}]`;
}

/** Commas inside quotes and brackets do not count. The apostrophe in O'Brien opens no quote. */
export function splitAtCommas(typed: string): string[] {
  const items = [''];
  let depth = 0;
  for (const [token] of typed.matchAll(/(?<![\p{L}\p{N}])(["'`])(?:\\.|(?!\1)[^\\])*\1|[^]/gu)) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth = Math.max(0, depth - 1);
    if (depth === 0 && ',،，、\n'.includes(token)) items.push('');
    else items[items.length - 1] += token;
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

/** Whether something that stands where a text may is meant as an expression, finished or not. */
function isCode(text: string, scope: RowScope): boolean {
  if (/^(["'`“„‘«]|\{\{|(null|undefined)$)/.test(text)) return true;
  const isFunction = (name: string): boolean =>
    canCall(scope, name) || scope.flows.has(name) || globals.has(name);
  const [, word = '', rest = ''] = /^([\p{ID_Continue}$]*)(.*)/su.exec(text)!;
  if (scope.variables.has(word) && /^(\s*($|[+*])|[.[]|\?\.)/.test(rest)) return true;
  if ((rest.startsWith('(') && isFunction(word)) || (rest.startsWith('.') && globals.has(word))) return true;
  const { error, uses } = parseField(field('expression', text));
  return (
    !error &&
    uses.length > 0 &&
    uses.every(({ name, role }) => scope.variables.has(name) || (role === 'callee' && isFunction(name)))
  );
}
