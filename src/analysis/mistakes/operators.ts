import type { AnyNode, BinaryExpression } from 'acorn';
import { everydayFunctions } from '../../expression/builtins/everyday/table.ts';
import { forEachChild } from '../../expression/children.ts';
import { mistake, type Mistake } from './Mistake.ts';
import { asExpression } from './placeholders.ts';
import type { Rule, Rules } from './Rule.ts';
import { shortened, Site } from './Site.ts';
import { continuesIn, isComparison, isEquality, numberIn, operandsOf, textIn, tryParse } from './syntax.ts';

// Operators that mean something else in spreadsheets, Python, Flowgorithm, SQL or on paper.

const power: Rule<'BinaryExpression'> = (node, site) => {
  if (node.operator !== '^' || site.facts.worksOnBits(site.text(node))) return undefined;
  // `1 < x^2 < 9` parses as two conditions too, but there a number follows the sign.
  const isBetweenConditions = site.kindOf(node.left) === 'boolean' && site.kindOf(node.right) === 'boolean';
  if (isBetweenConditions && !/^\s*\d/.test(site.field.source.slice(site.operatorSpan(node).end)))
    return undefined;
  // `^` binds loosely, so what a reader takes for its operands are the innermost parts next to it.
  const nearest = (part: AnyNode, side: 'left' | 'right', edge: number): AnyNode =>
    part.type === 'BinaryExpression' &&
    (side === 'right'
      ? !site.text({ start: part.end, end: edge }).includes(')')
      : !site.text({ start: edge, end: part.start }).includes('('))
      ? nearest(part[side], side, edge)
      : part;
  const span = site.operatorSpan(node);
  const [base, exponent] = [nearest(node.left, 'right', span.start), nearest(node.right, 'left', span.end)];
  const write = `${site.operand(base, '**')} ** ${site.operand(exponent, '**')}`;
  const between = {
    start: site.field.source.slice(0, span.start).trimEnd().length,
    end: site.field.source.length - site.field.source.slice(span.end).trimStart().length,
  };
  // JavaScript refuses `-x ** 2`. On paper it means `-(x ** 2)`.
  const isSigned = base.type === 'UnaryExpression' && between.start === base.end;
  const signed =
    isSigned && `${base.operator}(${site.operand(base.argument, '**')} ** ${site.operand(exponent, '**')})`;
  const end =
    exponent.end +
    (/^\s*\(/.test(site.field.source.slice(span.end)) && between.end !== exponent.start
      ? site.field.source.slice(exponent.end).indexOf(')') + 1
      : 0);
  return mistake(
    'power-operator',
    { write: shortened(signed || write) },
    span,
    signed ? { start: base.start, end, text: signed } : { ...between, text: ' ** ' },
  );
};

/** `operands` joined as texts. */
function joined(operands: AnyNode[], site: Site): string {
  const texts = operands.map((part) => site.operand(part, '+'));
  const startsWithText = operands.slice(0, 2).some((part) => site.typeOf(part).isText);
  return (startsWithText ? texts : texts.with(0, `String(${site.operand(operands[0]!, ',')})`)).join(' + ');
}

const ampersand: Rule<'BinaryExpression'> = (node, site, parent) => {
  if (node.operator !== '&' || continuesIn(node, parent)) return undefined;
  const operands = operandsOf(node, '&');
  const types = operands.map((part) => site.typeOf(part));
  const areUnknown =
    types.every(({ kind }) => kind === 'unknown') &&
    !site.isCondition(node, parent) &&
    !site.facts.worksOnBits(site.text(node));
  if (types.some(({ kind }) => kind === 'boolean') && !types.some(({ isText }) => isText)) return undefined;
  if (!areUnknown && !types.some(({ isText }) => isText)) return undefined;
  // In `a & b == "ab"`, the comparison binds first, and is meant last.
  const last = operands.at(-1)!;
  const tail = isComparison(last) && last.end === node.end ? last : undefined;
  const text = tail
    ? joined(operands.with(-1, tail.left), site) + site.text({ start: tail.left.end, end: tail.end })
    : joined(operands, site);
  return mistake('join-operator', { found: '&' }, site.operatorSpan(node), site.replace(node, text, parent));
};

const singleBar: Rule<'BinaryExpression'> = (node, site, parent) => {
  if (node.operator !== '&' && node.operator !== '|') return undefined;
  const [left, right] = [site.kindOf(node.left), site.kindOf(node.right)];
  const isPairOfConditions =
    left === 'boolean' &&
    right === 'boolean' &&
    !site.isCondition(node, parent) &&
    !(parent?.type === 'BinaryExpression' && '&|'.includes(parent.operator));
  const isListOfChoices =
    node.operator === '|' &&
    (isComparison(node.left) || site.field.use === 'case') &&
    node.right.type === 'Literal' &&
    right !== 'boolean';
  const [span, write] = [site.operatorSpan(node), node.operator.repeat(2)];
  return (
    (isPairOfConditions || isListOfChoices) &&
    mistake('bit-operator', { found: node.operator, write }, span, { ...span, text: write })
  );
};

/** SQL joins texts with `||`. A text that is written out and not last can never be meant as a choice. */
const doubleBar: Rule<'LogicalExpression'> = (node, site, parent) => {
  if (
    node.operator === '??' ||
    continuesIn(node, parent) ||
    site.field.use === 'case' ||
    site.isCondition(node, parent)
  )
    return undefined;
  const operands = operandsOf(node, node.operator);
  if (
    !operands.slice(0, -1).some((part) => textIn(part)) ||
    operands.some((part) => site.kindOf(part) === 'boolean') ||
    (parent && isComparison(parent))
  )
    return undefined;
  return mistake(
    'join-operator',
    { found: node.operator },
    site.operatorSpan(node),
    site.replace(node, joined(operands, site), parent),
  );
};

const arrow: Rule<'ArrowFunctionExpression'> = (node, site, parent) => {
  const [parameter, other] = node.params;
  if (parameter?.type !== 'Identifier' || other || parameter.start !== node.start) return undefined;
  const isArgument = parent?.type === 'CallExpression' || parent?.type === 'Property';
  const isCondition =
    site.isCondition(node, parent) ||
    (parent?.type === 'ArrowFunctionExpression' &&
      parent.params.some((one) => one.type === 'Identifier' && one.name === parameter.name));
  const comparesVariable =
    site.hasVariable(parameter.name) &&
    !isArgument &&
    (numberIn(node.body) !== undefined || node.body.type === 'Identifier'
      ? site.text(node.body) !== parameter.name
      : /^[\d.]+\s*(\?|&&|\|\|)/.test(site.text(node.body)));
  const start = site.field.source.indexOf('=>', parameter.end);
  const span = { start, end: start + 2 };
  return (
    (isCondition || comparesVariable) && mistake('arrow-not-comparison', {}, span, { ...span, text: '>=' })
  );
};

const inList: Rule<'BinaryExpression'> = (node, site, parent) => {
  const { operator, left, right } = node;
  if (operator !== 'in') return undefined;
  const isTuple = right.type === 'SequenceExpression';
  // A name in the plural is the only sign that an input of no declared type is a list.
  const isPlural =
    site.kindOf(right) === 'unknown' &&
    right.type === 'Identifier' &&
    left.type === 'Identifier' &&
    right.name === `${left.name}s` &&
    left.name !== 'key';
  if (!isTuple && !isPlural && site.kindOf(right) !== 'list' && !site.typeOf(right).isText) return undefined;
  const isDenied = left.type === 'UnaryExpression' && left.operator === '!';
  const text = `${isDenied ? '!' : ''}${isTuple ? `[${site.text(right)}]` : site.operand(right, '.')}.includes(${site.operand(isDenied ? left.argument : left, ',')})`;
  return mistake('in-list', {}, site.operatorSpan(node), site.replace(node, text, parent));
};

const notBeforeComparison: Rule<'BinaryExpression'> = (node, site, parent) => {
  const { left, right } = node;
  if (
    left.type !== 'UnaryExpression' ||
    left.operator !== '!' ||
    left.start !== node.start ||
    !isComparison(node)
  )
    return undefined;
  if (
    site.kindOf(right) === 'boolean' ||
    (site.kindOf(right) === 'unknown' &&
      isEquality(node.operator) &&
      site.kindOf(left.argument) === 'boolean')
  )
    return undefined;
  return mistake(
    'not-before-comparison',
    { part: site.quote(left.argument) },
    left,
    site.replace(node, `!(${site.text(node).slice(1).trimStart()})`, parent),
  );
};

const repeat: Rule<'BinaryExpression'> = (node, site, parent) => {
  if (node.operator !== '*') return undefined;
  const isRepeated = (part: AnyNode): boolean => {
    const text = textIn(part);
    return text === undefined
      ? part.type === 'ArrayExpression' && part.elements.length === 1
      : !site.hasVariable(text) && !/^[$€£]?\s*-?\d[\d.,]*\s*[%€]?$/.test(text);
  };
  const [part, times] = isRepeated(node.left) ? [node.left, node.right] : [node.right, node.left];
  if (!isRepeated(part)) return undefined;
  const [only] = part.type === 'ArrayExpression' ? part.elements : [];
  // On paper, square brackets group as round ones do.
  if (only?.type === 'BinaryExpression')
    return mistake(
      'list-as-number',
      { part: site.quote(part) },
      part,
      site.replace(part, `(${site.text(only)})`, undefined),
    );
  const count = site.operand(times, ',');
  const text =
    part.type === 'Literal'
      ? `${site.text(part)}.repeat(${count})`
      : `Array(${count}).fill(${site.text(part).slice(1, -1)})`;
  return mistake('repeat-operator', {}, node, site.replace(node, text, parent));
};

/** Python's `"Hi %s" % name`. */
const percentFormat: Rule<'BinaryExpression'> = (node, site, parent) => {
  const text = node.operator === '%' ? textIn(node.left) : undefined;
  const values = node.right.type === 'SequenceExpression' ? node.right.expressions : [node.right];
  const marks = [...(text?.matchAll(/%[sd]/g) ?? [])];
  if (marks.length !== values.length) return undefined;
  const placeholders = marks.map(({ index }, place) => ({
    start: index,
    end: index + 2,
    code: site.text(values[place]!),
  }));
  return mistake(
    'placeholder-in-quotes',
    { part: marks[0]![0] },
    node.left,
    site.replace(node, asExpression(text!, placeholders), parent),
  );
};

/** `2(x + 1)` on paper, and `list(0)` in Basic. */
const bracketsAfterValue: Rule<'CallExpression'> = (node, site, parent) => {
  const {
    callee,
    arguments: [only, other],
  } = node;
  if (
    !only ||
    other ||
    callee.type === 'MemberExpression' ||
    (callee.type === 'Identifier' && everydayFunctions.has(callee.name))
  )
    return undefined;
  const [type, part] = [site.typeOf(callee), site.quote(callee)];
  const open = site.field.source.indexOf('(', callee.end);
  if (type.kind === 'list')
    return mistake(
      'round-brackets-index',
      { part },
      node,
      site.replace(node, `${site.operand(callee, '.')}[${site.text(only)}]`, parent),
    );
  const isNumber = type.kind === 'number' || callee.type === 'BinaryExpression';
  return (
    isNumber &&
    mistake('missing-times', { part }, node, {
      start: site.field.source.slice(0, open).trimEnd().length,
      end: open,
      text: ' * ',
    })
  );
};

export const operatorRules: Rules = {
  BinaryExpression: [power, ampersand, singleBar, inList, notBeforeComparison, repeat, percentFormat],
  LogicalExpression: [doubleBar],
  ArrowFunctionExpression: [arrow],
  CallExpression: [bracketsAfterValue],
};

/** Python's `a // b`, where all from the slashes on is a comment. */
export function commentAsDivision(tree: AnyNode, site: Site): Mistake | undefined {
  const { source } = site.field;
  const [, gap, rest] =
    /^(\s*)\/\/(.*)$/.exec(
      source.slice(tree.end).replace(/^[\s)]*\)/, (closing) => ' '.repeat(closing.length)),
    ) ?? [];
  if (rest === undefined || !(/^\s*\d/.test(rest) ? tryParse(rest) : site.readsVariables(rest)))
    return undefined;
  const start = tree.end + gap!.length;
  return mistake(
    'comment-not-division',
    {},
    { start, end: start + 2 },
    { start: 0, end: source.length, text: withFloorDivision(source) },
  );
}

/** Writes each `a // b` as `Math.floor(a / b)`. */
export function withFloorDivision(source: string): string {
  const slashes = source.indexOf('//');
  // The later ones are masked as divisions too, so that the text parses.
  const tree = slashes === -1 ? undefined : tryParse(source.replaceAll('//', '/ '));
  let division: BinaryExpression | undefined;
  const find = (node: AnyNode): void => {
    if (node.type === 'BinaryExpression' && node.left.end <= slashes && node.right.start > slashes)
      division = node;
    else forEachChild(node, find);
  };
  if (tree) find(tree);
  if (!division) return source;
  const { start, end } = division;
  return withFloorDivision(
    `${source.slice(0, start)}Math.floor(${source.slice(start, slashes)}${source.slice(slashes + 1, end)})${source.slice(end)}`,
  );
}
