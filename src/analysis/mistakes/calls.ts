import type { AnyNode, CallExpression } from 'acorn';
import type { BuiltIn } from '../../expression/builtins/BuiltIn.ts';
import { everydayFunctions } from '../../expression/builtins/everyday/table.ts';
import { membersByKind } from '../../expression/builtins/table.ts';
import { namedBuiltIn } from '../../expression/compile/member.ts';
import { isRequired } from '../../nodes/inputs.ts';
import { fieldsOf } from '../../nodes/parseField.ts';
import type { OfferedFix } from '../check/Problem.ts';
import { bits } from '../types/Type.ts';
import { changesFor } from './changesFor.ts';
import { mistake, type Edit, type Mistake } from './Mistake.ts';
import type { Rule, Rules } from './Rule.ts';
import { Site } from './Site.ts';
import { calleeName, isCalled, isEquality, keyIn, numberIn, textIn } from './syntax.ts';

// Functions that are called in the way of another language, or not at all.

function builtInOf({ callee }: CallExpression, site: Site): BuiltIn | undefined {
  if (callee.type !== 'MemberExpression' || namedBuiltIn(callee)) return namedBuiltIn(callee);
  const owner = site.typeOf(callee.object);
  const name = keyIn(callee) ?? '';
  if (owner.kind === 'unknown') return name === 'pop' ? membersByKind.get('list')?.get(name) : undefined;
  return owner.kind === 'object'
    ? undefined
    : membersByKind.get(owner.isText ? 'string' : owner.kind)?.get(name);
}

function meantBy(
  name: string,
  node: CallExpression,
  site: Site,
  parent: AnyNode | undefined,
): Edit | undefined {
  const [first, second] = node.arguments;
  const written = (text: string): Edit => site.replace(node, text, parent);
  const digits = numberIn(second);
  if (name === 'Math.round')
    return (
      site.replaceWithCall(node, 'round', first!, second!) ??
      (digits === undefined
        ? undefined
        : written(`Math.round(${site.operand(first!, '+')} * ${10 ** digits}) / ${10 ** digits}`))
    );
  if (/^Math\.(floor|ceil|trunc)$/.test(name) && digits !== undefined)
    return written(`${name}(${site.operand(first!, '+')} * ${10 ** digits}) / ${10 ** digits}`);
  if (name === 'Math.random')
    return second
      ? site.replaceWithCall(node, 'randomInt', first!, second)
      : site.replaceWithCall(node, 'randomInt', '0', `${site.operand(first!, '+')} - 1`);
  if (name === 'Math.log')
    return written(
      digits === 10 || digits === 2
        ? `Math.log${digits}(${site.text(first!)})`
        : `Math.log(${site.text(first!)}) / Math.log(${site.text(second!)})`,
    );
  if (name !== 'pop' || node.callee.type !== 'MemberExpression') return undefined;
  const list = site.operand(node.callee.object, '.');
  return written(numberIn(first) === 0 ? `${list}.shift()` : `${list}.splice(${site.text(first!)}, 1)[0]`);
}

const tooManyArguments: Rule<'CallExpression'> = (node, site, parent) => {
  const { parameters } = (node.arguments.length > 0 && builtInOf(node, site)) || {};
  const name = calleeName(node) ?? keyIn(node.callee) ?? '';
  if (
    parameters === undefined ||
    !parameters.startsWith('(') ||
    parameters.includes('...') ||
    name === 'Array'
  )
    return undefined;
  const extra = node.arguments[parameters === '()' ? 0 : parameters.split(',').length];
  // A list's `map` and its kin take an object for `this`. A comma between digits has a rule of its own.
  if (
    !extra ||
    extra.type === 'SpreadElement' ||
    node.arguments[0]!.type === 'ArrowFunctionExpression' ||
    /[*/]\s*0,$/.test(site.text({ start: node.start, end: extra.start }))
  )
    return undefined;
  return mistake(
    'too-many-arguments',
    { name, part: site.quote(extra) },
    extra,
    meantBy(name, node, site, parent),
  );
};

const otherLanguage: Rule<'CallExpression'> = (node, site) => {
  const {
    callee,
    arguments: [first],
  } = node;
  // Python's `range(3)` is 0, 1 and 2. The checker refuses it, and takes its fix from here.
  if (
    node.arguments.length === 1 &&
    calleeName(node) === 'range' &&
    site.canCall('range') &&
    first!.type !== 'SpreadElement'
  )
    return mistake(
      'everyday-too-few',
      { name: 'range', given: 1, wanted: 2 },
      node,
      site.replaceWithCall(node, 'range', '0', `${site.operand(first!, '+')} - 1`),
    );
  if (callee.type !== 'MemberExpression') return undefined;
  const name = keyIn(callee);
  if (name === 'split' && !first)
    return mistake('split-without-separator', {}, callee.property, {
      start: node.end - 1,
      end: node.end - 1,
      text: '" "',
    });
  // `map` hands `parseInt` each item's position as its base.
  return (
    name === 'map' &&
    first?.type === 'Identifier' &&
    first.name === 'parseInt' &&
    mistake('position-as-base', {}, first, site.replace(first, 'Number', undefined))
  );
};

const currencies = new Map(Object.entries({ '€': 'EUR', $: 'USD', '£': 'GBP', '¥': 'JPY', '₹': 'INR' }));

const currencySign: Rule<'CallExpression'> = (node, site) => {
  const [, currency] = node.arguments;
  const code =
    calleeName(node) === 'formatMoney' && site.canCall('formatMoney')
      ? currencies.get(textIn(currency) ?? '')
      : undefined;
  return (
    code !== undefined &&
    mistake(
      'currency-sign',
      { part: site.quote(currency!) },
      currency,
      site.replace(currency!, `"${code}"`, undefined),
    )
  );
};

function notCalled(node: AnyNode, name: string, site: Site, parent: AnyNode | undefined): Mistake | false {
  const isUsedAsValue = parent
    ? (parent.type === 'BinaryExpression' && !isEquality(parent.operator)) ||
      parent.type === 'TemplateLiteral' ||
      (parent.type === 'UnaryExpression' && parent.operator !== 'typeof')
    : site.field.kind !== 'expression' || site.field.use !== undefined;
  const flow = site.facts.project.flows.get(name);
  const takesNothing = flow ? !flow.inputs.some(isRequired) : namedBuiltIn(node)?.parameters === '()';
  // A function that takes nothing is of no use as a value, unless it is a flow that is handed on.
  const isForgotten =
    isUsedAsValue || site.isCondition(node, parent) || (takesNothing && !flow && !isCalled(node, parent));
  return (
    isForgotten &&
    mistake(
      'function-not-called',
      { name },
      node,
      takesNothing && { start: node.end, end: node.end, text: '()' },
    )
  );
}

const nameNotCalled: Rule<'Identifier'> = (node, site, parent) =>
  site.kindOf(node) === 'function' &&
  !site.hasVariable(node.name) &&
  site.isKnown(node.name) &&
  !site.canCall(node.name) &&
  !(parent?.type === 'BinaryExpression' && parent.operator === 'instanceof') &&
  notCalled(node, node.name, site, parent);

const memberNotCalled: Rule<'MemberExpression'> = (node, site, parent) =>
  namedBuiltIn(node)?.call !== undefined && notCalled(node, site.text(node), site, parent);

const otherNames = new Map(
  Object.entries({
    sum: 'total',
    average: 'mean',
    min: 'smallest',
    max: 'largest',
    sorted: 'inOrder',
    unique: 'distinct',
    round: 'rounded',
    range: 'numbers',
    today: 'thisDay',
    weekday: 'dayOfWeek',
  }),
);

/** `sum = sum(prices)` */
const hidden: Rule<'CallExpression'> = ({ callee }, site) => {
  if (callee.type !== 'Identifier' || !everydayFunctions.has(callee.name) || !site.hasVariable(callee.name))
    return undefined;
  const { name: from } = callee;
  const { flow, types } = site.facts;
  const isOwnResult =
    types.writersOf(flow.name, from).includes(site.node) && types.writersOf(flow.name, from).length === 1;
  if (!isOwnResult && site.typeOf(callee).mayBe(bits.function)) return undefined;
  const to = [otherNames.get(from), `${from}Value`, `${from}Value2`].find(
    (name) => name !== undefined && !site.isKnown(name),
  );
  const target = fieldsOf(site.node.read).find(
    ({ kind, source }) => kind === 'target' && source.trim() === from,
  );
  const title = { code: 'fix-rename' as const, params: { from, to: to ?? '' } };
  // Changing this one node is enough only if no other reads the variable.
  const isReadElsewhere = flow.graph.nodes.some(({ read }) =>
    fieldsOf(read).some(({ uses }) =>
      uses.some((use) => use.name === from && use.access === 'read' && use.argumentCount === undefined),
    ),
  );
  const fix: OfferedFix | undefined =
    to === undefined
      ? undefined
      : isOwnResult && target && !isReadElsewhere
        ? { kind: 'change', title, node: site.node.node.id, changes: changesFor(site.node, target.path, to) }
        : { kind: 'renameVariable', title, from, to };
  return mistake('function-hidden', { name: from }, callee, fix);
};

export const callRules: Rules = {
  CallExpression: [tooManyArguments, otherLanguage, currencySign, hidden],
  Identifier: [nameNotCalled],
  MemberExpression: [memberNotCalled],
};
