import type { AnyNode, Expression, MemberExpression } from 'acorn';
import { bits } from '../types/Type.ts';
import { mistake, type Mistake } from './Mistake.ts';
import { readingsOf, wholeDay } from './numbers.ts';
import type { Rule, Rules } from './Rule.ts';
import { Site } from './Site.ts';
import {
  calleeName,
  continuesIn,
  fractionOf,
  isArithmetic,
  isComparison,
  isEquality,
  isOrdering,
  keyIn,
  numberIn,
  operandsOf,
  textIn,
  tryParse,
} from './syntax.ts';
import {
  allAsNumbers,
  askAs,
  holdsNumber,
  isAnswer,
  isMeantAsText,
  numberFixes,
} from './textsWithNumbers.ts';

// Texts that are used as numbers, most of all the answers of an Ask.

const added: Rule<'BinaryExpression'> = (node, site, parent) => {
  if (node.operator !== '+' || site.kindOf(node) === 'number' || continuesIn(node, parent)) return undefined;
  const operands = operandsOf(node, '+');
  const texts = operands.filter((part) => holdsNumber(part, site));
  // A running total is a text too after its first round.
  const isNumber = (part: AnyNode): boolean => (site.typeOf(part).bits & bits.number) !== 0;
  const isCountedOn =
    operands.length === 2 &&
    numberIn(operands[1]) !== undefined &&
    operands[0]!.type !== 'Literal' &&
    site.kindOf(operands[0]!) === 'text' &&
    !/[+`]/.test(site.text(operands[0]!));
  if (texts.length === 0 && isCountedOn) texts.push(operands[0]!);
  if (texts.length === 0) return sumAfterText(operands, site);
  const others = operands.filter((part) => !texts.includes(part));
  const isSum = others.length === 0 ? texts.every((part) => part.type !== 'Literal') : others.every(isNumber);
  if (!isSum) return undefined;
  return mistake(
    'text-added',
    { part: site.quote(texts[0]!) },
    texts[0],
    ...(texts.length === 1 ? numberFixes(texts[0]!, site) : [allAsNumbers(texts, site)]),
  );
};

/** `"Sum: " + a + b` */
function sumAfterText(operands: AnyNode[], site: Site): Mistake | undefined {
  const isNumber = (part: AnyNode | undefined): boolean =>
    part !== undefined && site.kindOf(part) === 'number';
  const first = operands.findIndex(
    (part, index) =>
      isNumber(part) && isNumber(operands[index + 1]) && /[\s:=]$/.test(textIn(operands[index - 1]) ?? ''),
  );
  if (first === -1) return undefined;
  const end = operands.findIndex((part, index) => index > first && !isNumber(part));
  const sum = operands.slice(first, end === -1 ? undefined : end);
  const text = [
    ...operands.slice(0, first).map((part) => site.operand(part, '+')),
    `(${sum.map((part) => site.operand(part, '+')).join(' + ')})`,
    ...operands.slice(first + sum.length).map((part) => site.operand(part, '+')),
  ].join(' + ');
  const whole = { start: operands[0]!.start, end: operands.at(-1)!.end };
  const isPlain = tryParse(site.text(whole)) !== undefined;
  return mistake(
    'sum-after-text',
    { left: site.quote(sum[0]!), right: site.quote(sum[1]!) },
    { start: sum[0]!.start, end: sum.at(-1)!.end },
    isPlain && { ...whole, text },
  );
}

/** `"Left: " + total - x` takes `x` from the whole text. */
const subtractedFromText: Rule<'BinaryExpression'> = (node, site) => {
  const { operator, left } = node;
  if (operator !== '-' || left.type !== 'BinaryExpression' || left.start !== node.start) return undefined;
  const label = operandsOf(left, '+')
    .slice(0, -1)
    .findLast((part) => /\p{L}|[:=]/u.test(textIn(part) ?? ''));
  const start = label && site.field.source.indexOf('+', label.end) + 1;
  const sum = start === undefined ? undefined : { start, end: node.end };
  return (
    sum &&
    mistake('text-not-number', { part: site.quote(left) }, left, {
      ...sum,
      text: ` (${site.text(sum).trim()})`,
    })
  );
};

/** `[12, 13].includes(answer)`, and `sum([first, second])`. */
const amongNumbers: Rule<'CallExpression'> = (node, site) => {
  const {
    callee,
    arguments: [first],
  } = node;
  if (first?.type === 'ArrayExpression' && /^(sum|average|min|max)$/.test(calleeName(node) ?? '')) {
    const texts = first.elements.filter(
      (part): part is Expression => part !== null && isAnswer(site.typeOf(part)),
    );
    return (
      texts[0] &&
      mistake(
        'text-not-number',
        { part: site.quote(texts[0]) },
        texts[0],
        ...(texts.length === 1 ? numberFixes(texts[0], site) : [allAsNumbers(texts, site)]),
      )
    );
  }
  if (
    !first ||
    !isAnswer(site.typeOf(first)) ||
    callee.type !== 'MemberExpression' ||
    !/^(includes|indexOf)$/.test(keyIn(callee) ?? '')
  )
    return undefined;
  const list = site.typeOf(callee.object);
  return (
    list.kind === 'list' &&
    site.facts.types.itemOf(list).kind === 'number' &&
    mistake('answer-is-text', { name: site.quote(first) }, first, ...numberFixes(first, site))
  );
};

const ordered: Rule<'BinaryExpression'> = ({ operator, left, right }, site) =>
  isOrdering(operator) &&
  site.typeOf(left).isText &&
  site.typeOf(right).isText &&
  holdsNumber(left, site) &&
  holdsNumber(right, site) &&
  mistake(
    'text-compared',
    { left: site.quote(left), right: site.quote(right) },
    { start: left.start, end: right.end },
    allAsNumbers([left, right], site),
  );

/** An answer that is held against a number, or against true or false, by `===` or by a Switch. */
export function answerCompared(
  answer: AnyNode,
  other: AnyNode,
  site: Site,
  isStrict: boolean,
): Mistake | undefined {
  if (!isAnswer(site.typeOf(answer))) return undefined;
  const name = site.quote(answer);
  if (site.kindOf(other) === 'boolean')
    return mistake('answer-not-yes-or-no', { name }, answer, askAs('boolean', answer, site));
  return isStrict && site.kindOf(other) === 'number'
    ? mistake('answer-is-text', { name }, answer, ...numberFixes(answer, site))
    : undefined;
}

const equal: Rule<'BinaryExpression'> = ({ operator, left, right }, site) =>
  isEquality(operator) &&
  (answerCompared(left, right, site, operator.length === 3) ??
    answerCompared(right, left, site, operator.length === 3));

/** JavaScript reads "12" as a number in `*` or `<`, but makes NaN of "1,5". Only the Ask can refuse or read that. */
const inCalculation: Rule<'Identifier'> = (node, site, parent) => {
  if (site.typeOf(node).bits !== bits.answer || parent?.type !== 'BinaryExpression') return undefined;
  const other = parent.left === node ? parent.right : parent.left;
  const isNumberWanted =
    isArithmetic(parent.operator) ||
    (isOrdering(parent.operator) && site.kindOf(other) === 'number' && !wholeDay.test(site.text(other)));
  return (
    isNumberWanted &&
    !isMeantAsText(node, site) &&
    mistake('answer-in-calculation', { name: node.name }, node, askAs('number', node, site))
  );
};

const asCondition: Rule<'Identifier'> = (node, site, parent) =>
  site.typeOf(node).bits === bits.answer &&
  site.isCondition(node, parent) &&
  !isMeantAsText(node, site) &&
  mistake('answer-not-yes-or-no', { name: node.name }, node, askAs('boolean', node, site));

/** A text in quotes, in a sum or held against a number or another text: `"price" * 2`, `"age" > 18`. */
const quotedName: Rule<'Literal'> = (node, site, parent) => {
  const name = textIn(node);
  if (name === undefined || parent?.type !== 'BinaryExpression') return undefined;
  const other = parent.left === node ? parent.right : parent.left;
  const isNumberWanted =
    isArithmetic(parent.operator) || (isComparison(parent) && site.kindOf(other) === 'number');
  const isPointless =
    isNumberWanted ||
    (other.type === 'Literal' &&
      (isComparison(parent)
        ? parent.left === node
        : parent.operator === '+' && numberIn(other) !== undefined));
  if (isPointless && site.hasVariable(name))
    return mistake(
      'quoted-name',
      { part: site.quote(node), name },
      node,
      site.replace(node, name, undefined),
    );
  if (!isNumberWanted || isEquality(parent.operator) || (name.trim() !== '' && !Number.isNaN(Number(name))))
    return undefined;
  const [reading] = /^[$€£]?\s*[\d.,]+\s*[%€]?$/.test(name)
    ? [name.replace(/[$€£\s%]/g, '')].flatMap((digits) =>
        digits.includes(',') ? readingsOf(digits) : digits,
      )
    : [];
  return (
    (parent.operator !== '*' || reading !== undefined) &&
    mistake(
      'text-not-number',
      { part: site.quote(node) },
      node,
      reading !== undefined &&
        site.replace(node, name.includes('%') ? fractionOf(reading) : reading, undefined),
    )
  );
};

/** A text where an everyday function, or a method of numbers, will stop the run. */
const asArgument: Rule<'CallExpression'> = (node, site) => {
  const name = calleeName(node) ?? '';
  const takesNumbers = /^(round|range|randomInt|formatNumber|min|max)$/.test(name) && site.canCall(name);
  const candidates =
    keyIn(node.callee) === 'toFixed'
      ? [(node.callee as MemberExpression).object]
      : takesNumbers
        ? node.arguments
        : name === 'formatMoney' && site.canCall(name)
          ? node.arguments.slice(0, 1)
          : [];
  const text = candidates.find((part) => isAnswer(site.typeOf(part)) && !isMeantAsText(part, site));
  return text && mistake('text-not-number', { part: site.quote(text) }, text, ...numberFixes(text, site));
};

export const answerRules: Rules = {
  BinaryExpression: [added, subtractedFromText, ordered, equal],
  Identifier: [inCalculation, asCondition],
  Literal: [quotedName],
  CallExpression: [asArgument, amongNumbers],
};
