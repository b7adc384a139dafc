import type { AnyNode } from 'acorn';
import { boundNames, staticKey } from '../../expression/analyse.ts';
import { globals } from '../../expression/builtins/table.ts';
import type { ValueType } from '../../nodes/code.ts';
import { mapChildren, type Typed } from '../printExpression.ts';
import { isNeverNullish, keepsItsType, typeOf, type TypeOfName } from '../../analysis/valueTypes.ts';

export interface Typing {
  ofName: TypeOfName;
  /** The types of a flow's inputs, unless the name stands for something else. */
  inputsOf: (name: string) => ValueType[] | undefined;
}

const wrapped = (type: Typed['type'], inner: AnyNode, annotation = 'any'): AnyNode =>
  ({ type, inner, annotation }) as unknown as AnyNode;

const isNullish = (node: AnyNode): boolean =>
  (node.type === 'Literal' && node.raw === 'null') ||
  (node.type === 'Identifier' && node.name === 'undefined');

/** The tree with casts, and cast itself unless it is `any` or of a type that fits its place. */
export function fitting(node: AnyNode, typing: Typing, ...fit: (ValueType | undefined)[]): AnyNode {
  if (node.type === 'SpreadElement')
    return { ...node, argument: fitting(node.argument, typing, 'list', 'string') as never };
  const type = typeOf(node, typing.ofName);
  const isFit =
    type === 'any' || fit.includes(type) || (node.type === 'ArrayExpression' && fit.includes('list'));
  return isFit ? typed(node, typing) : wrapped('Cast', typed(node, typing));
}

function parameter(node: AnyNode, typing: Typing): AnyNode {
  if (node.type === 'AssignmentPattern')
    return { ...node, left: parameter(node.left, typing), right: typed(node.right, typing) } as AnyNode;
  return wrapped('Annotated', typed(node, typing), node.type === 'RestElement' ? 'any[]' : 'any');
}

/** A flow is as loosely typed as JavaScript. This casts to `any` wherever TypeScript would object to that. */
export function typed(node: AnyNode, typing: Typing): AnyNode {
  const { ofName } = typing;
  switch (node.type) {
    case 'BinaryExpression': {
      const { operator } = node;
      const [left, right] = [typeOf(node.left, ofName), typeOf(node.right, ofName)];
      if (operator === 'instanceof') return { ...node, left: fitting(node.left, typing) as never };
      if (operator === 'in')
        return mapChildren(node, (side, key) => fitting(side, typing, key === 'left' ? 'string' : undefined));
      if (/^[=!]=/.test(operator)) {
        const isTypeTest = node.left.type === 'UnaryExpression' && node.left.operator === 'typeof';
        const isAlike =
          left === right && (left === 'number' || left === 'string') && node.left.type !== 'Literal';
        const isFit = isAlike || right === 'any' || isTypeTest || isNullish(node.right);
        return mapChildren(node, (side, key) =>
          key === 'left' && !isFit ? fitting(side, typing) : typed(side, typing),
        );
      }
      const takesText =
        operator === '+' || (/^[<>]=?$/.test(operator) && left !== 'number' && right !== 'number');
      return mapChildren(node, (side) => fitting(side, typing, 'number', takesText ? 'string' : undefined));
    }
    case 'LogicalExpression':
      // TypeScript objects to a `??` whose outcome is plain to see, even through a cast.
      if (node.operator === '??' && isNeverNullish(node.left)) return typed(node.left, typing);
      if (node.operator === '??' && isNullish(node.left)) return typed(node.right, typing);
      return mapChildren(node, (side) => typed(side, typing));
    case 'UnaryExpression':
      // A test with `typeof` would narrow even `any`, and make TypeScript strict about what follows.
      if (node.operator === 'typeof')
        return mapChildren(node, (operand) => wrapped('Cast', typed(operand, typing)));
      return mapChildren(node, (operand) =>
        '-+~'.includes(node.operator) ? fitting(operand, typing, 'number') : typed(operand, typing),
      );
    case 'MemberExpression': {
      const [owner, name] = [typeOf(node.object, ofName), staticKey(node.computed, node.property)];
      const isBuiltIn =
        node.object.type === 'Identifier' && globals.get(node.object.name)?.members !== undefined;
      const isFit =
        isBuiltIn ||
        (name === 'length' && (owner === 'list' || owner === 'string')) ||
        (owner === 'list' && name === undefined);
      const key = (part: AnyNode): AnyNode =>
        node.computed ? fitting(part, typing, 'number', isFit ? undefined : 'string') : part;
      return mapChildren(node, (part, role) =>
        role === 'property' ? key(part) : isFit ? typed(part, typing) : fitting(part, typing),
      );
    }
    case 'NewExpression':
    case 'CallExpression':
      return typedCall(node, typing);
    case 'SpreadElement':
      return fitting(node, typing);
    case 'ObjectExpression':
      return mapChildren(node, (part) =>
        part.type === 'SpreadElement'
          ? mapChildren(part, (value) => fitting(value, typing))
          : typed(part, typing),
      );
    case 'Property':
      return mapChildren(node, (part, role) =>
        role === 'key' && node.computed ? fitting(part, typing, 'number', 'string') : typed(part, typing),
      );
    case 'ArrowFunctionExpression': {
      const own = new Set(node.params.flatMap(boundNames).map(({ name }) => name));
      const inner: Typing = {
        ofName: (name) => (own.has(name) ? 'any' : ofName(name)),
        inputsOf: (name) => (own.has(name) ? undefined : typing.inputsOf(name)),
      };
      return mapChildren(node, (part, role) =>
        role === 'params' ? parameter(part, inner) : typed(part, inner),
      );
    }
    default:
      return mapChildren(node, (part) => typed(part, typing));
  }
}

function typedCall(node: AnyNode & { type: 'CallExpression' | 'NewExpression' }, typing: Typing): AnyNode {
  const { callee } = node;
  const named = callee.type === 'Identifier' ? callee.name : undefined;
  const inputs = named === undefined ? undefined : typing.inputsOf(named);
  const isMethod = callee.type === 'MemberExpression';
  const isKnown = isMethod
    ? keepsItsType(callee, typeOf(callee.object, typing.ofName))
    : named !== undefined && (globals.has(named) || inputs !== undefined);
  const hasSpread = node.arguments.some(({ type }) => type === 'SpreadElement');
  const owner = isMethod && callee.object.type === 'Identifier' ? callee.object.name : undefined;
  const takesAnything =
    !isKnown ||
    ['String', 'Number', 'Boolean'].includes(named ?? '') ||
    (isMethod && staticKey(callee.computed, callee.property) === 'push');

  const args = node.arguments.map((argument, index) => {
    if (
      takesAnything ||
      inputs?.[index] === 'any' ||
      (argument.type === 'ArrowFunctionExpression' && isMethod)
    )
      return typed(argument, typing);
    const wanted = inputs
      ? inputs[index]
      : owner === 'Math' || argument.type === 'Literal'
        ? owner === 'Math'
          ? 'number'
          : typeOf(argument, typing.ofName)
        : undefined;
    return fitting(argument, typing, wanted);
  });
  const isMiscounted = inputs !== undefined && (hasSpread || args.length > inputs.length);
  const target =
    isMethod && isKnown
      ? mapChildren(callee, (part) => typed(part, typing))
      : isMiscounted
        ? wrapped('Cast', callee)
        : isKnown || isMethod
          ? typed(callee, typing)
          : fitting(callee, typing);
  return { ...node, callee: target, arguments: args } as AnyNode;
}
