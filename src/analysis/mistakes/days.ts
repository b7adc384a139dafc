import type { AnyNode } from 'acorn';
import { mistake, type Edit, type Mistake } from './Mistake.ts';
import { daysIn, wholeDay } from './numbers.ts';
import type { Rule, Rules } from './Rule.ts';
import { calleeName, keyIn, numberIn, textIn } from './syntax.ts';

// Dates that depend on the computer, and sums with days.

const localMethod =
  /^([gs]et(FullYear|Month|Date|Day|Hours|Minutes)|toLocale(Date|Time)String|to(Date|Time)String)$/;

const localTime: Rule<'CallExpression'> = (node, site, parent) => {
  const {
    callee,
    arguments: [first],
  } = node;
  const name = keyIn(callee) ?? '';
  if (callee.type !== 'MemberExpression' || !localMethod.test(name) || site.text(node).includes('timeZone'))
    return undefined;
  const date = callee.object;
  if (site.kindOf(date) !== 'date' && site.kindOf(date) !== 'unknown') return undefined;
  const isNow = /^new Date(\(\))?$/.test(site.text(date));
  const moment = isNow ? 'today()' : site.text(date);
  const day = isNow ? moment : `addDays(${moment}, 0)`;
  const patterns: Record<string, string> = {
    getFullYear: `Number(${day}.slice(0, 4))`,
    getMonth: `Number(${day}.slice(5, 7)) - 1`,
    getDate: `Number(${day}.slice(8))`,
    getDay: `weekday(${moment}) % 7`,
    toLocaleDateString: `formatDate(${moment})`,
    toDateString: `formatDate(${moment})`,
  };
  const isMove =
    first?.type === 'BinaryExpression' &&
    '+-'.includes(first.operator) &&
    site.text(first.left).endsWith(`.g${name.slice(1)}()`);
  const mover = { setDate: 'addDays', setMonth: 'addMonths' }[name];
  // As a step of its own, `setDate` changes the date in place, which no everyday function does.
  const moved =
    isMove && mover && site.field.use !== 'discarded'
      ? `${mover}(${moment}, ${first.operator === '-' ? `-${site.operand(first.right, '!')}` : site.text(first.right)})`
      : undefined;
  const text = moved ?? patterns[name];
  const isMoving =
    parent?.type === 'BinaryExpression' &&
    new RegExp(`\\.s${name.slice(1)}\\($`).test(site.field.source.slice(0, parent.start));
  const isAvailable = ['today', 'addDays', 'addMonths', 'weekday', 'formatDate'].every(
    (one) => !text?.includes(`${one}(`) || site.canCall(one),
  );
  return (
    !isMoving &&
    mistake(
      'local-time',
      { name },
      callee.property,
      text !== undefined && isAvailable && site.replace(node, text, parent),
    )
  );
};

const localDate: Rule<'NewExpression'> = (node, site) =>
  node.arguments.length > 1 &&
  site.text(node.callee) === 'Date' &&
  mistake('local-time', { name: site.quote(node) }, node);

const dayArithmetic: Rule<'BinaryExpression'> = (node, site) => {
  const { operator, left, right } = node;
  if (operator !== '+' && operator !== '-') return undefined;
  const [leftKind, rightKind] = [site.kindOf(left), site.kindOf(right)];
  if (leftKind !== 'day' && rightKind !== 'day' && leftKind !== 'date') return undefined;
  const report = (day: AnyNode, fix: Edit | undefined): Mistake =>
    mistake('day-arithmetic', { part: site.quote(day), found: operator }, node, fix);
  // Subtracting milliseconds from a Date works, so only a small number is taken for a count of days.
  const isCount =
    leftKind === 'day'
      ? rightKind === 'number' ||
        (rightKind === 'unknown' && operator === '+' && /days?$/i.test(site.text(right)))
      : leftKind === 'date' &&
        rightKind === 'number' &&
        (operator === '+' || (numberIn(right) ?? Infinity) < 1000);
  if (isCount)
    return report(
      left,
      site.replaceWithCall(node, 'addDays', left, operator === '-' ? `-${site.operand(right, '**')}` : right),
    );
  if (operator === '+')
    return leftKind === 'number' && report(right, site.replaceWithCall(node, 'addDays', right, left));
  return (
    leftKind !== 'date' &&
    report(
      leftKind === 'day' ? left : right,
      leftKind === 'number' ? undefined : site.replaceWithCall(node, 'daysBetween', right, left),
    )
  );
};

/** `deadline < 7` was most likely meant of the days that are left. */
const dayWithNumber: Rule<'BinaryExpression'> = (node, site) => {
  const { operator, left, right } = node;
  const day = [left, right].find((side) => site.kindOf(side) === 'day');
  if (!day || !/^[<>]=?$/.test(operator) || site.kindOf(day === left ? right : left) !== 'number')
    return undefined;
  // `due < 2027-01-31` is a day without its quotes, which has its own warning.
  if (wholeDay.test(site.text(day === left ? right : left))) return undefined;
  const fix = site.canCall('today') ? site.replaceWithCall(day, 'daysBetween', 'today()', day) : undefined;
  return mistake('day-with-number', { part: site.quote(day) }, node, fix);
};

const dayForm: Rule<'Literal'> = (node, site, parent) => {
  const name = parent?.type === 'CallExpression' ? (calleeName(parent) ?? '') : '';
  const text =
    /^(addDays|addMonths|daysBetween|weekday|formatDate)$/.test(name) && site.canCall(name)
      ? textIn(node)
      : undefined;
  const days = text !== undefined && site.kindOf(node) !== 'day' && wholeDay.test(text) ? daysIn(text) : [];
  return (
    days.length > 0 &&
    mistake(
      'day-form',
      { part: site.quote(node) },
      node,
      ...days.map((day) => site.replace(node, `"${day}"`, undefined)),
    )
  );
};

export const dayRules: Rules = {
  CallExpression: [localTime],
  NewExpression: [localDate],
  Literal: [dayForm],
  BinaryExpression: [dayArithmetic, dayWithNumber],
};
