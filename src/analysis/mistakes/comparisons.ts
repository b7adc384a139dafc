import type { AnyNode, BinaryExpression } from 'acorn';
import { binaryOperators } from '../../expression/operators.ts';
import { MISSING, Type } from '../types/Type.ts';
import { isAnswer, numberFixes } from './textsWithNumbers.ts';
import { mistake, type Mistake } from './Mistake.ts';
import type { Rule, Rules } from './Rule.ts';
import { Site } from './Site.ts';
import { continuesIn, isComparison, isEquality, isOrdering, numberIn, operandsOf, textIn } from './syntax.ts';

// Comparisons as they are written on paper, or said aloud.

const chained: Rule<'BinaryExpression'> = (node, site, parent) => {
  const { left } = node;
  if (
    !isComparison(node) ||
    !isComparison(left) ||
    left.start !== node.start ||
    (parent && isComparison(parent) && parent.start === node.start)
  )
    return undefined;
  // `a < b === c` and `a > 0 === b > 0` compare two truths on purpose.
  const isTruth =
    site.kindOf(node.right) === 'boolean' ||
    (isOrdering(left.operator) && site.kindOf(node.right) === 'unknown');
  if (isEquality(node.operator) && isTruth) return undefined;
  const links: string[] = [];
  for (let at: AnyNode = node; isComparison(at) && at.start === node.start; at = at.left) {
    const before: AnyNode = isComparison(at.left) && at.left.start === node.start ? at.left.right : at.left;
    links.unshift(
      `${site.operand(before, at.operator)} ${at.operator} ${site.operand(at.right, at.operator)}`,
    );
  }
  return mistake(
    'chained-comparison',
    { last: site.quote(node.right) },
    node,
    site.replace(node, links.join(' && '), parent),
  );
};

/** "Is not A or B" means that it is neither, and "is A and B" can only mean either. */
function joiner(comparison: string, said: string): string {
  return isEquality(comparison) ? (comparison.startsWith('!') ? '&&' : '||') : said;
}

/** `name == "Ann" || "Bob"`, and `a && b > 0`. */
const bareChoice: Rule<'LogicalExpression'> = (node, site, parent) => {
  const { operator } = node;
  if (operator === '??' || continuesIn(node, parent)) return undefined;
  const operands = operandsOf(node, operator);
  const isValue = (part: AnyNode, like: AnyNode): boolean => {
    const kind = site.kindOf(part);
    if (kind !== 'number' && kind !== 'text' && kind !== 'day') return false;
    if (part.type === 'Literal' || numberIn(part) !== undefined)
      return operator === '||' || site.isCondition(node, parent);
    return (
      part.type === 'Identifier' &&
      site.isCondition(node, parent) &&
      (kind === site.kindOf(like) || site.kindOf(like) === 'unknown') &&
      !site.typeOf(part).mayBe(MISSING)
    );
  };
  const compared = (subject: AnyNode, { operator: sign }: BinaryExpression, value: AnyNode): string =>
    `${site.operand(subject, sign)} ${sign} ${site.operand(value, sign)}`;
  const report = (bare: AnyNode, texts: string[], between: string): Mistake =>
    mistake(
      'missing-comparison',
      { part: site.quote(bare), found: operator },
      bare,
      site.replace(node, texts.join(` ${between} `), parent),
    );

  const index = operands.findIndex(
    (part, at) =>
      at > 0 &&
      isComparison(operands[at - 1]!) &&
      isValue(part, (operands[at - 1] as BinaryExpression).right),
  );
  if (index !== -1) {
    let model = operands[index - 1] as BinaryExpression;
    const between =
      index === 1 && operands.slice(1).every((part) => !isComparison(part))
        ? joiner(model.operator, operator)
        : operator;
    const texts = operands.map((part, at) => {
      if (isComparison(part)) model = part;
      return at >= index && isValue(part, model.right)
        ? compared(model.left, model, part)
        : site.operand(part, operator);
    });
    return report(operands[index]!, texts, between);
  }
  const last = operands.at(-1)!;
  if (!isComparison(last) || last.left.type !== 'Identifier') return undefined;
  const subjects = operands.slice(0, -1);
  if (
    !subjects.every(
      (part) =>
        part.type === 'Identifier' &&
        isValue(part, last.left) &&
        !site.text(last).split(/\W+/).includes(part.name),
    )
  )
    return undefined;
  return report(
    subjects[0]!,
    [...subjects.map((part) => compared(part, last, last.right)), site.text(last)],
    operator,
  );
};

/** `name == ("Ann" || "Bob")` */
const choicesInBrackets: Rule<'BinaryExpression'> = (node, site, parent) => {
  const { left, right, operator } = node;
  if (right.type !== 'LogicalExpression' || right.operator === '??' || !isComparison(node)) return undefined;
  const values = operandsOf(right, right.operator);
  if (values[0]!.type !== 'Literal') return undefined;
  const text = values
    .map((value) => `${site.operand(left, operator)} ${operator} ${site.operand(value, operator)}`)
    .join(` ${joiner(operator, right.operator)} `);
  return mistake(
    'missing-comparison',
    { part: site.quote(values[1]!), found: right.operator },
    right,
    site.replace(node, text, parent),
  );
};

interface Test {
  subject: string;
  value: number | string;
  holds: (candidate: number | string) => boolean;
}

/** A comparison of a variable or a key with a value that is written out. */
function testIn(node: AnyNode, site: Site): Test | undefined {
  if (!isComparison(node)) return undefined;
  const valueIn = (part: AnyNode): number | string | undefined =>
    numberIn(part) ?? (isEquality(node.operator) ? textIn(part) : undefined);
  const isMirrored = valueIn(node.right) === undefined;
  const [subject, value] = isMirrored ? [node.right, valueIn(node.left)] : [node.left, valueIn(node.right)];
  if (value === undefined || site.text(subject).includes('(')) return undefined;
  const operate = binaryOperators[node.operator as '=='];
  return {
    subject: site.text(subject),
    value,
    holds: (candidate) => (isMirrored ? operate(value, candidate) : operate(candidate, value)) === true,
  };
}

/** `x != 1 || x != 2`, and `x < 0 && x > 100`. */
const contradiction: Rule<'LogicalExpression'> = (node, site, parent) => {
  if (node.operator === '??' || continuesIn(node, parent)) return undefined;
  const operands = operandsOf(node, node.operator);
  const tests = operands.length > 20 ? [] : operands.map((part) => testIn(part, site));
  const [first] = tests;
  if (
    !first ||
    !tests.every(
      (test): test is Test => test?.subject === first.subject && typeof test.value === typeof first.value,
    )
  )
    return undefined;
  // The tests can only differ at their own values, between two of them, and beyond them all.
  const values = tests.map(({ value }) => value);
  const candidates =
    typeof first.value === 'string'
      ? [...values, `${values.join('')}?`]
      : (values as number[]).flatMap((a) => [a - 1, a + 1, ...(values as number[]).map((b) => (a + b) / 2)]);
  const isOr = node.operator === '||';
  if (!candidates.every((candidate) => tests.some(({ holds }) => holds(candidate) === isOr)))
    return undefined;
  const text = operands.map((part) => site.text(part)).join(isOr ? ' && ' : ' || ');
  return mistake(
    isOr ? 'always-true' : 'never-true',
    { part: site.quote(node), name: first.subject },
    node,
    site.replace(node, text, parent),
  );
};

const truthWords = new Map([
  ['true', 'true'],
  ['yes', 'true'],
  ['false', 'false'],
  ['no', 'false'],
]);
const sortOf = (type: Type): string | undefined =>
  type.isText ? 'text' : type.kind === 'number' || type.kind === 'boolean' ? type.kind : undefined;

/** Two values of different sorts, such as a number and `"5"`. `==` converts some of them, and then works. */
export function neverEqual(
  left: AnyNode,
  right: AnyNode,
  site: Site,
  isStrict: boolean,
): Mistake | undefined {
  const sorts = [sortOf(site.typeOf(left)), sortOf(site.typeOf(right))];
  if (
    sorts.includes(undefined) ||
    sorts[0] === sorts[1] ||
    isAnswer(site.typeOf(left)) ||
    isAnswer(site.typeOf(right))
  )
    return undefined;
  const [text, other] = sorts[0] === 'text' ? [left, right] : [right, left];
  const written = textIn(text);
  if (
    site.hasVariable(written ?? '') ||
    (!isStrict && (written === undefined ? sorts.includes('number') : !Number.isNaN(Number(written))))
  )
    return undefined;
  const truth = site.kindOf(other) === 'boolean' ? truthWords.get(written?.toLowerCase() ?? '') : undefined;
  const fixes = truth
    ? [site.replace(text, truth, undefined)]
    : sorts.includes('text') && sorts.includes('number')
      ? numberFixes(text, site)
      : [];
  return mistake(
    'never-equal',
    { left: site.quote(left), right: site.quote(right) },
    { start: left.start, end: right.end },
    ...fixes,
  );
}

const unequal: Rule<'BinaryExpression'> = (node, site, parent) => {
  const { operator, left, right } = node;
  if (
    !isEquality(operator) ||
    isComparison(left) ||
    (left.type === 'UnaryExpression' && left.operator === '!') ||
    right.type === 'LogicalExpression'
  )
    return undefined;
  const [nan, other] = site.text(left) === 'NaN' ? [left, right] : [right, left];
  if (nan.type !== 'Identifier' || nan.name !== 'NaN')
    return neverEqual(left, right, site, operator.length === 3);
  return mistake(
    'compared-with-nan',
    {},
    node,
    site.replace(
      node,
      `${operator.startsWith('!') ? '!' : ''}Number.isNaN(${site.operand(other, ',')})`,
      parent,
    ),
  );
};

export const comparisonRules: Rules = {
  BinaryExpression: [chained, choicesInBrackets, unequal],
  LogicalExpression: [bareChoice, contradiction],
};
