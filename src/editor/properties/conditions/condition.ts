import type { AnyNode, LogicalExpression } from 'acorn';
import { rankOf, rankOfNode } from '../../../analysis/mistakes/syntax.ts';
import { itemsIn, unlowered } from './ignoringCase.ts';
import { isUsable, match, textOf, treeOf, treeOfUnfinished } from './patterns.ts';
import { blankRow, isGroup, type Group, type Row } from './Row.ts';
import { canCall, type RowScope } from './RowScope.ts';
import { rowTests, spellingFor, type TestName } from './rowTests.ts';

// From a condition's text to its rows, and back.

const MOST_ROWS = 30;
const operators = { all: '&&', any: '||' } as const;

/** The longest first, so that `A % B === 0` is tried before `A === B`, and `A` last. */
const readings = (Object.keys(rowTests) as TestName[])
  .flatMap((test) => rowTests[test].spellings.map((spelling) => ({ test, spelling })))
  .toSorted((a, b) => b.spelling.pattern.length - a.spelling.pattern.length);

export function writeCondition({ join, items }: Group): string {
  const written = items
    .map((item) => (isGroup(item) ? writeCondition(item) : item.source))
    .map((source, index) => ({ source, item: items[index]! }))
    .filter(({ source }) => source !== '');
  const operator = operators[join];
  return written
    .map(({ source, item }) => {
      const tree = treeOf(source);
      const isJoined = tree
        ? tree.start === 0 && rankOfNode(tree) <= rankOf('&&')
        : isGroup(item) && item.items.length > 1;
      const isRange = !isGroup(item) && rowTests[item.test].takes.length === 2;
      return written.length > 1 && isJoined && !(isRange && join === 'all') ? `(${source})` : source;
    })
    .join(` ${operator} `);
}

/** Undefined for a condition that rows cannot show. */
export function readCondition(source: string, scope: RowScope): Group | undefined {
  if (source.trim() === '') return { join: 'all', items: [blankRow(scope)] };
  const tree = treeOfUnfinished(source);
  if (!tree || source.split(/&&|\|\|/).length > MOST_ROWS) return undefined;
  const read = readItem(tree, source, scope, 0);
  return read && (isGroup(read) ? read : { join: 'all', items: [read] });
}

const isChain = (node: AnyNode): node is LogicalExpression =>
  node.type === 'LogicalExpression' && node.operator !== '??';

function readItem(node: AnyNode, source: string, scope: RowScope, depth: number): Row | Group | undefined {
  if (!isChain(node)) return readRow(node, source, scope);
  const operands = operandsOf(node);
  const items: (Row | Group | undefined)[] = [];
  for (let index = 0; index < operands.length; index++) {
    const [left, right] = [operands[index]!, operands[index + 1]];
    const range = right && readRow({ ...node, left, right } as LogicalExpression, source, scope);
    if (range) index++;
    items.push(range ?? readItem(left, source, scope, depth + 1));
  }
  if (items.length === 1) return items[0];
  if (depth > 1 || !items.every((item) => item !== undefined)) return undefined;
  return { join: node.operator === '&&' ? 'all' : 'any', items };
}

/** Brackets make a group, even where they change nothing. */
function operandsOf(node: LogicalExpression): AnyNode[] {
  const { left, right, operator, start } = node;
  const goesOn = isChain(left) && left.operator === operator && left.start === start;
  return [...(goesOn ? operandsOf(left) : [left]), right];
}

const notShown = new Set([
  'ConditionalExpression',
  'SequenceExpression',
  'AssignmentExpression',
  'ArrowFunctionExpression',
]);

function readRow(node: AnyNode, source: string, scope: RowScope): Row | undefined {
  if (notShown.has(node.type)) return undefined;
  const text = isChain(node)
    ? `${textOf(node.left, source)} && ${textOf(node.right, source)}`
    : textOf(node, source);
  if (text === '') return blankRow(scope);
  for (const { test, spelling } of readings) {
    const { takes, canIgnoreCase } = rowTests[test];
    const parts = isChain(node) && takes.length < 2 ? undefined : match(spelling.pattern, node, source);
    if (!parts || !isUsable(spelling.pattern, (name) => canCall(scope, name))) continue;
    const codes = [parts.A!, parts.B!, parts.C!].slice(0, takes.length + 1);
    const isChoices = takes[0] === 'choices';
    if (!(spelling.when?.(codes, scope) ?? true) || (isChoices && !itemsIn(codes[1]!))) continue;
    const plain = codes.map((code, index) => unlowered(code, isChoices && index === 1));
    const ignoresCase = canIgnoreCase === true && !plain.includes(undefined) && plain[0] !== codes[0];
    const sides = ignoresCase ? (plain as string[]) : codes;
    return {
      test,
      sides: isChoices ? [sides[0]!, itemsIn(sides[1]!)!.join(', ')] : sides,
      ignoresCase,
      source: text,
      isTestChosen: true,
      spelling: spellingFor(test, codes, scope)?.pattern === spelling.pattern ? undefined : spelling,
    };
  }
  return undefined;
}
