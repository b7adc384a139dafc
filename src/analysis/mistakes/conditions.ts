import type { AnyNode } from 'acorn';
import { MISSING } from '../types/Type.ts';
import { mistake, type Mistake } from './Mistake.ts';
import type { Rules } from './Rule.ts';
import { Site } from './Site.ts';
import { keyIn, textIn } from './syntax.ts';

// Conditions that cannot change.

function constantCondition(node: AnyNode, site: Site, parent: AnyNode | undefined): Mistake | undefined {
  if (!site.isCondition(node, parent)) return undefined;
  const [type, part] = [site.typeOf(node), site.quote(node)];
  const text =
    node.type === 'TemplateLiteral' ? node.quasis.map(({ value }) => value.raw).join('') : textIn(node);
  // Beside a comparison, a text is one more choice, which `bareChoice` reports.
  const isChoice = parent?.type === 'LogicalExpression' && parent.right === node;
  if (text !== undefined && text !== '' && !isChoice)
    return mistake(
      'condition-is-text',
      { part },
      node,
      node.type === 'Literal' && site.readsVariables(text) && site.replace(node, text, parent),
    );
  if ((type.kind === 'list' || type.kind === 'object') && !type.mayBe(MISSING)) {
    const isDenied = parent?.type === 'UnaryExpression';
    const asked = site.replaceWithCall(isDenied ? parent : node, 'isEmpty', node);
    const inner = node.type === 'ObjectExpression' ? site.text(node).slice(1, -1).trim() : '';
    return mistake(
      'condition-is-container',
      { part },
      node,
      site.hasVariable(inner)
        ? site.replace(node, inner, parent)
        : asked && { ...asked, text: `${isDenied ? '' : '!'}${asked.text}` },
    );
  }
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const name = keyIn(node.callee) ?? '';
  const instead = { indexOf: 'includes', lastIndexOf: 'includes', findIndex: 'some' }[name];
  return typeof instead === 'string'
    ? mistake('condition-is-position', { name }, node, site.replace(node.callee.property, instead, undefined))
    : undefined;
}

export const conditionRules: Rules = {
  Literal: [constantCondition],
  TemplateLiteral: [constantCondition],
  Identifier: [constantCondition],
  MemberExpression: [constantCondition],
  ArrayExpression: [constantCondition],
  ObjectExpression: [constantCondition],
  CallExpression: [constantCondition],
};
