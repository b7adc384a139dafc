import type { AnyNode, MemberExpression } from 'acorn';
import { Type, types } from '../types/Type.ts';
import { mistake, type Edit } from './Mistake.ts';
import type { Rule, Rules } from './Rule.ts';
import { shortened } from './Site.ts';
import { calleeName, isArithmetic, isEquality, isOrdering, keyIn, numberIn, textIn } from './syntax.ts';

// Lists and objects that are used as if they were single values.

const isContainer = (type: Type): boolean => type.kind === 'list' || type.kind === 'object';
const isWrittenOut = ({ type }: AnyNode): boolean =>
  type === 'ArrayExpression' || type === 'ObjectExpression';

const compared: Rule<'BinaryExpression'> = (node, site) => {
  const { operator } = node;
  if (!isEquality(operator)) return undefined;
  const denied = (edit: Edit | undefined): Edit | undefined =>
    edit && { ...edit, text: `${operator.startsWith('!') ? '!' : ''}${edit.text}` };
  const [container, other] =
    isWrittenOut(node.right) || !isContainer(site.typeOf(node.left))
      ? [node.right, node.left]
      : [node.left, node.right];
  const [kind, otherType] = [site.kindOf(container), site.typeOf(other)];
  if (kind === 'list' && (otherType.isText || otherType.kind === 'number')) {
    const isEmptiness =
      textIn(other) === '' ||
      (numberIn(other) === 0 && site.facts.types.itemOf(site.typeOf(container)).kind !== 'number');
    const includes = site.replace(
      node,
      `${site.operand(container, '.')}.includes(${site.operand(other, ',')})`,
      undefined,
    );
    return mistake(
      'list-compared-with-item',
      { part: site.quote(container) },
      node,
      denied(isEmptiness ? site.replaceWithCall(node, 'isEmpty', container) : includes),
    );
  }
  const areAlike =
    kind === otherType.kind &&
    (kind === 'list' ||
      kind === 'date' ||
      (kind === 'object' && site.typeOf(container).shape?.root !== otherType.shape?.root));
  if (!isWrittenOut(container) && !areAlike) return undefined;
  const isEmpty = /^(\[\s*\]|\{\s*\})$/.test(site.text(container));
  return mistake(
    'list-compared',
    { found: operator },
    site.operatorSpan(node),
    denied(
      isEmpty
        ? site.replaceWithCall(node, 'isEmpty', other)
        : site.replaceWithCall(node, 'isEqual', node.left, node.right),
    ),
  );
};

const inSum: Rule<'BinaryExpression'> = (node, site, parent) => {
  const { operator, left, right } = node;
  const [container, other] = isContainer(site.typeOf(left)) ? [left, right] : [right, left];
  if (
    !isContainer(site.typeOf(container)) ||
    !(operator === '+' || isArithmetic(operator) || isOrdering(operator))
  )
    return undefined;
  const [part, inner] = [site.quote(container), site.text(container).slice(1, -1).trim()];
  if (container.type === 'ObjectExpression' && site.hasVariable(inner))
    return mistake('list-as-number', { part }, container, site.replace(container, inner, node));
  if (operator === '*' && container.type === 'ArrayExpression' && container.elements.length === 1)
    return undefined;
  if (operator !== '+') return mistake('list-as-number', { part }, container);
  if (site.kindOf(container) === 'object')
    return mistake(
      'object-as-text',
      { part },
      container,
      site.typeOf(other).isText && site.replace(container, `JSON.stringify(${site.text(container)})`, node),
    );
  if (site.typeOf(other).isText) return undefined;
  if (site.kindOf(other) !== 'list' && container.type !== 'ArrayExpression')
    return mistake('list-as-number', { part }, container);
  if (site.kindOf(other) === 'number') return mistake('list-as-number', { part }, container);
  const items = (list: AnyNode): string =>
    list.type === 'ArrayExpression' ? site.text(list).slice(1, -1).trim() : `...${site.operand(list, ',')}`;
  return mistake(
    'lists-added',
    {},
    site.operatorSpan(node),
    site.replace(node, `[${[left, right].map(items).filter(Boolean).join(', ')}]`, parent),
  );
};

const inTemplate: Rule<'TemplateLiteral'> = ({ expressions }, site) => {
  const object = expressions.find((part) => site.kindOf(part) === 'object');
  return (
    object &&
    mistake(
      'object-as-text',
      { part: site.quote(object) },
      object,
      site.replace(object, `JSON.stringify(${site.text(object)})`, undefined),
    )
  );
};

const givenToMath: Rule<'CallExpression'> = (node, site) => {
  const name = calleeName(node) ?? '';
  if (!name.startsWith('Math.') && name !== 'Number' && !(name === 'round' && site.canCall(name)))
    return undefined;
  const isExtreme = name === 'Math.max' || name === 'Math.min';
  const values = node.arguments.filter(({ type }) => type !== 'SpreadElement');
  const isAlone = node.arguments.length === 1;
  // The largest of one value is never wanted, so one of unknown type must be a list.
  const list = values.find(
    (part) => site.kindOf(part) === 'list' || (isExtreme && isAlone && site.kindOf(part) === 'unknown'),
  );
  if (!list) return undefined;
  if (!isExtreme) return mistake('list-as-number', { part: site.quote(list) }, list);
  return mistake(
    'list-as-argument',
    { name },
    node,
    isAlone && site.replaceWithCall(node, name.slice('Math.'.length), list),
    { start: list.start, end: list.start, text: '...' },
  );
};

const sorting: Rule<'CallExpression'> = (node, site) => {
  const {
    callee,
    arguments: [comparer],
  } = node;
  const name = keyIn(callee);
  if (callee.type !== 'MemberExpression' || (name !== 'sort' && name !== 'toSorted')) return undefined;
  const list = site.typeOf(callee.object);
  const item = list.kind === 'list' ? site.facts.types.itemOf(list) : types.unknown;
  if (
    comparer?.type === 'ArrowFunctionExpression' &&
    comparer.body.type === 'BinaryExpression' &&
    isOrdering(comparer.body.operator)
  ) {
    const { left, right, operator } = comparer.body;
    const [larger, smaller] = operator.startsWith('>') ? [left, right] : [right, left];
    const write = site.typeOf(left).isText
      ? `${site.operand(larger, '.')}.localeCompare(${site.text(smaller)})`
      : `${site.operand(larger, '-')} - ${site.operand(smaller, '-')}`;
    return mistake(
      'comparer-is-condition',
      { write: shortened(write) },
      comparer.body,
      site.replace(comparer.body, write, undefined),
    );
  }
  const isNamedLikeNumbers =
    item.kind === 'unknown' &&
    /(num(ber)?|price|score|age|amount|value|total|grade|point)s$/i.test(site.text(callee.object));
  if (comparer || (item.kind !== 'number' && !isNamedLikeNumbers)) return undefined;
  // `sort` changes a variable's list, which `sorted` would not.
  const isCopy = name === 'toSorted' || !['Identifier', 'MemberExpression'].includes(callee.object.type);
  return mistake(
    'sorted-as-text',
    { name },
    callee.property,
    isCopy && site.replaceWithCall(node, 'sorted', callee.object),
    { start: node.end - 1, end: node.end - 1, text: '(a, b) => a - b' },
  );
};

const index: Rule<'MemberExpression'> = (node, site, parent) => {
  const { computed, object, property } = node;
  if (!computed || site.kindOf(object) === 'object' || site.kindOf(object) === 'other') return undefined;
  const isRead = parent !== undefined || site.field.kind !== 'target';
  const fromEnd = (place: number): Edit =>
    site.replace(
      node,
      isRead
        ? `${site.operand(object, '.')}.at(${place})`
        : `${site.text(object)}[${site.text(object)}.length - ${-place}]`,
      parent,
    );
  if ((numberIn(property) ?? 0) < 0)
    return mistake('index-from-end', {}, property, fromEnd(numberIn(property)!));
  const isPastEnd =
    isRead &&
    keyIn(property) === 'length' &&
    site.text((property as MemberExpression).object) === site.text(object);
  return isPastEnd && mistake('index-past-end', { part: site.quote(node) }, node, fromEnd(-1));
};

export const listRules: Rules = {
  BinaryExpression: [compared, inSum],
  TemplateLiteral: [inTemplate],
  CallExpression: [givenToMath, sorting],
  MemberExpression: [index],
};
