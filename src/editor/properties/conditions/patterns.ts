import type { AnyNode, Expression } from 'acorn';
import { isComparison, numberIn, rankOf, rankOfNode } from '../../../analysis/mistakes/syntax.ts';
import { SteplineError } from '../../../errors/SteplineError.ts';
import { forEachChild } from '../../../expression/children.ts';
import { parseExpression } from '../../../expression/parse.ts';

// A pattern is an expression in which each lone capital stands for a part, as in `A.includes(B)`.
// The same pattern reads an expression and writes one, so the two cannot disagree.

/** Stands for a part that is not filled in yet. It does not parse, so a flow cannot run with one. */
export const BLANK = '…';

export type Parts = Record<string, string>;

const QUOTED = /"(?:\\.|[^\\"])*"|'(?:\\.|[^\\'])*'|`(?:\\.|[^\\`])*`/g;

/** Reads a blank as a name. There is no tree for a source with a comment, which taking it apart would lose. */
export function treeOf(source: string): Expression | undefined {
  if (/\/[/*]/.test(source.replace(QUOTED, '""'))) return undefined;
  try {
    return parseExpression(source.replaceAll(BLANK, '$'));
  } catch (thrown) {
    if (thrown instanceof SteplineError) return undefined;
    throw thrown;
  }
}

/** The tree of a source that may still be being typed, and so end in or after an operator, or inside a text. */
export function treeOfUnfinished(source: string): Expression | undefined {
  const halfOperator = /[^&|]([&|])$/.exec(source)?.[1] ?? '';
  return treeOf(source) ?? treeOf(source + halfOperator + BLANK) ?? treeOf(`${source}"`);
}

/** A part's text, which is empty for a blank. */
export function textOf({ start, end }: AnyNode, source: string): string {
  const text = source.slice(start, end);
  return text === BLANK ? '' : text;
}

const patternTrees = new Map<string, Expression>();

function treeOfPattern(pattern: string): Expression {
  if (!patternTrees.has(pattern)) patternTrees.set(pattern, parseExpression(pattern));
  return patternTrees.get(pattern)!;
}

const isNode = (value: unknown): value is AnyNode =>
  typeof value === 'object' && value !== null && 'type' in value;

/** The texts of the parts, if a node of the source's tree has the pattern's form. */
export function match(pattern: string, node: AnyNode | undefined, source: string): Parts | undefined {
  const parts: Parts = {};
  const fits = (wanted: unknown, found: unknown): boolean => {
    if (Array.isArray(wanted) && Array.isArray(found))
      return wanted.length === found.length && wanted.every((one, index) => fits(one, found[index]));
    if (!isNode(wanted) || !isNode(found)) return wanted === found;
    if (wanted.type === 'Identifier' && /^[A-Z]$/.test(wanted.name)) {
      const text = textOf(found, source);
      return found.type !== 'SpreadElement' && (parts[wanted.name] ??= text) === text;
    }
    if (found.type === 'ChainExpression') return fits(wanted, found.expression);
    return Object.entries(wanted).every(
      ([key, value]) => key === 'start' || key === 'end' || fits(value, Reflect.get(found, key)),
    );
  };
  return fits(treeOfPattern(pattern), node) ? parts : undefined;
}

export function matchText(pattern: string, source: string): Parts | undefined {
  return match(pattern, treeOf(source), source);
}

function needsBrackets(part: Expression, place: AnyNode, parent: AnyNode | undefined): boolean {
  const rank = rankOfNode(part);
  switch (parent?.type) {
    case 'MemberExpression':
      return parent.object === place && (rank < rankOf('.') || numberIn(part) !== undefined);
    case 'UnaryExpression':
      return rank < rankOf('!');
    case 'BinaryExpression':
      // JavaScript needs none in `a < b === c` and `!a === b`, but a reader does.
      return (
        rank <= rankOf(parent.operator) ||
        isComparison(part) ||
        (part.type === 'UnaryExpression' && part.operator === '!')
      );
    case 'ArrowFunctionExpression':
      return part.type === 'SequenceExpression' || part.type === 'ObjectExpression';
    default:
      return parent !== undefined && part.type === 'SequenceExpression';
  }
}

/** Puts the parts into a pattern, each in brackets if it needs them there. */
export function fill(pattern: string, parts: Parts): string {
  const places = new Map<number, [AnyNode, AnyNode]>();
  const visit = (node: AnyNode, parent: AnyNode): void => {
    if (node.type === 'Identifier') places.set(node.start, [node, parent]);
    forEachChild(node, visit);
  };
  const root = treeOfPattern(pattern);
  forEachChild(root, visit);
  let hasBrokenPart = false;
  const write = (bracketsBroken: boolean): string =>
    pattern.replace(/\b[A-Z]\b/g, (name, start: number) => {
      const text = parts[name]?.trim() || BLANK;
      const tree = treeOf(text);
      const [place = root, parent] = places.get(start) ?? [];
      hasBrokenPart ||= !tree;
      const isBracketed = tree ? tree.start === 0 && needsBrackets(tree, place, parent) : bracketsBroken;
      return isBracketed ? `(${text})` : text;
    });
  const written = write(false);
  // Its neighbours must not complete a half-typed part, as `.length` would `a ?`, and a comment must not hide them.
  return hasBrokenPart && (treeOf(written) || /\/[/*]/.test(written)) ? write(true) : written;
}

/** Whether a pattern uses no everyday function that a name of the flow hides. */
export function isUsable(pattern: string, canCall: (name: string) => boolean): boolean {
  return (pattern.match(/(?<![.\w])[a-z]\w+(?=\()/g) ?? []).every(canCall);
}

/** Whether a source parses, and has no blank left. */
export function isFinished(source: string): boolean {
  return !source.replace(QUOTED, '').includes(BLANK) && treeOf(source) !== undefined;
}
