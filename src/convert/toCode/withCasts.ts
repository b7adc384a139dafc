import type { AnyNode } from 'acorn';
import { isNeverNullish, keepsItsType, typeOf, type TypeOfName } from '../../analysis/valueTypes.ts';
import { boundNames, staticKey } from '../../expression/analyse.ts';
import {
  argumentRange,
  isEverydayName,
  type EverydayName,
} from '../../expression/builtins/everyday/descriptions.ts';
import { globals } from '../../expression/builtins/table.ts';
import type { ValueType } from '../../nodes/code.ts';
import type { TypeScriptAst } from '../printExpression.ts';
import { mapChildren } from '../walkAst.ts';
import { everydayParameters } from './everydayParameters.ts';

export interface TypeEnvironment {
  ofName: TypeOfName;
  /** The types of a flow's inputs, or undefined if the name does not refer to a flow. */
  inputsOf: (name: string) => ValueType[] | undefined;
}

const wrapped = (type: TypeScriptAst['type'], inner: AnyNode, annotation = 'any'): AnyNode =>
  ({ type, inner, annotation }) as unknown as AnyNode;

const isNullish = (node: AnyNode): boolean =>
  (node.type === 'Literal' && node.raw === 'null') ||
  (node.type === 'Identifier' && node.name === 'undefined');

/** `withCasts`, and also casts the whole expression unless its type is `any` or one of `fit`. */
export function castUnlessFits(
  node: AnyNode,
  typing: TypeEnvironment,
  ...fit: (ValueType | undefined)[]
): AnyNode {
  if (node.type === 'SpreadElement')
    return { ...node, argument: castUnlessFits(node.argument, typing, 'list', 'string') as never };
  const type = typeOf(node, typing.ofName);
  const isFit =
    type === 'any' || fit.includes(type) || (node.type === 'ArrayExpression' && fit.includes('list'));
  return isFit ? withCasts(node, typing) : wrapped('Cast', withCasts(node, typing));
}

function parameter(node: AnyNode, typing: TypeEnvironment): AnyNode {
  if (node.type === 'AssignmentPattern')
    return { ...node, left: parameter(node.left, typing), right: withCasts(node.right, typing) } as AnyNode;
  return wrapped('Annotated', withCasts(node, typing), node.type === 'RestElement' ? 'any[]' : 'any');
}

/** A flow is as loosely typed as JavaScript. This casts to `any` wherever TypeScript would object to that. */
export function withCasts(node: AnyNode, typing: TypeEnvironment): AnyNode {
  const { ofName } = typing;
  switch (node.type) {
    case 'BinaryExpression': {
      const { operator } = node;
      const [left, right] = [typeOf(node.left, ofName), typeOf(node.right, ofName)];
      if (operator === 'instanceof') return { ...node, left: castUnlessFits(node.left, typing) as never };
      if (operator === 'in')
        return mapChildren(node, (side, key) =>
          castUnlessFits(side, typing, key === 'left' ? 'string' : undefined),
        );
      if (/^[=!]=/.test(operator)) {
        const isTypeTest = node.left.type === 'UnaryExpression' && node.left.operator === 'typeof';
        const isAlike =
          left === right && (left === 'number' || left === 'string') && node.left.type !== 'Literal';
        const isFit = isAlike || right === 'any' || isTypeTest || isNullish(node.right);
        return mapChildren(node, (side, key) =>
          key === 'left' && !isFit ? castUnlessFits(side, typing) : withCasts(side, typing),
        );
      }
      const takesText =
        operator === '+' || (/^[<>]=?$/.test(operator) && left !== 'number' && right !== 'number');
      return mapChildren(node, (side) =>
        castUnlessFits(side, typing, 'number', takesText ? 'string' : undefined),
      );
    }
    case 'LogicalExpression':
      // TypeScript rejects a `??` whose outcome is known statically, even through a cast.
      if (node.operator === '??' && isNeverNullish(node.left)) return withCasts(node.left, typing);
      if (node.operator === '??' && isNullish(node.left)) return withCasts(node.right, typing);
      return mapChildren(node, (side) => withCasts(side, typing));
    case 'UnaryExpression':
      // A test with `typeof` would narrow even `any`, and make TypeScript strict about what follows.
      if (node.operator === 'typeof')
        return mapChildren(node, (operand) => wrapped('Cast', withCasts(operand, typing)));
      return mapChildren(node, (operand) =>
        '-+~'.includes(node.operator)
          ? castUnlessFits(operand, typing, 'number')
          : withCasts(operand, typing),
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
        node.computed ? castUnlessFits(part, typing, 'number', isFit ? undefined : 'string') : part;
      return mapChildren(node, (part, role) =>
        role === 'property' ? key(part) : isFit ? withCasts(part, typing) : castUnlessFits(part, typing),
      );
    }
    case 'NewExpression':
    case 'CallExpression':
      return callWithCasts(node, typing);
    case 'SpreadElement':
      return castUnlessFits(node, typing);
    case 'ObjectExpression':
      return mapChildren(node, (part) =>
        part.type === 'SpreadElement'
          ? mapChildren(part, (value) => castUnlessFits(value, typing))
          : withCasts(part, typing),
      );
    case 'Property':
      return mapChildren(node, (part, role) =>
        role === 'key' && node.computed
          ? castUnlessFits(part, typing, 'number', 'string')
          : withCasts(part, typing),
      );
    case 'ArrowFunctionExpression': {
      const own = new Set(node.params.flatMap(boundNames).map(({ name }) => name));
      const inner: TypeEnvironment = {
        ofName: (name) => (own.has(name) ? 'any' : ofName(name)),
        inputsOf: (name) => (own.has(name) ? undefined : typing.inputsOf(name)),
      };
      return mapChildren(node, (part, role) =>
        role === 'params' ? parameter(part, inner) : withCasts(part, inner),
      );
    }
    default:
      return mapChildren(node, (part) => withCasts(part, typing));
  }
}

function callWithCasts(
  node: AnyNode & { type: 'CallExpression' | 'NewExpression' },
  typing: TypeEnvironment,
): AnyNode {
  const { callee } = node;
  if (callee.type === 'Identifier' && isEverydayName(callee.name) && typing.ofName(callee.name) === 'other')
    return everydayCallWithCasts(node, callee.name, typing);
  const variableTarget = callee.type === 'Identifier' ? callee.name : undefined;
  const inputs = variableTarget === undefined ? undefined : typing.inputsOf(variableTarget);
  const isMethod = callee.type === 'MemberExpression';
  const isKnown = isMethod
    ? keepsItsType(callee, typeOf(callee.object, typing.ofName))
    : variableTarget !== undefined && (globals.has(variableTarget) || inputs !== undefined);
  const hasSpread = node.arguments.some(({ type }) => type === 'SpreadElement');
  const owner = isMethod && callee.object.type === 'Identifier' ? callee.object.name : undefined;
  const takesAnything =
    !isKnown ||
    ['String', 'Number', 'Boolean'].includes(variableTarget ?? '') ||
    (isMethod && staticKey(callee.computed, callee.property) === 'push');

  const args = node.arguments.map((argument, index) => {
    if (
      takesAnything ||
      inputs?.[index] === 'any' ||
      (argument.type === 'ArrowFunctionExpression' && isMethod)
    )
      return withCasts(argument, typing);
    const wanted = inputs
      ? inputs[index]
      : owner === 'Math' || argument.type === 'Literal'
        ? owner === 'Math'
          ? 'number'
          : typeOf(argument, typing.ofName)
        : undefined;
    return castUnlessFits(argument, typing, wanted);
  });
  const isMiscounted = inputs !== undefined && (hasSpread || args.length > inputs.length);
  const target =
    isMethod && isKnown
      ? mapChildren(callee, (part) => withCasts(part, typing))
      : isMiscounted
        ? wrapped('Cast', callee)
        : isKnown || isMethod
          ? withCasts(callee, typing)
          : castUnlessFits(callee, typing);
  return { ...node, callee: target, arguments: args } as AnyNode;
}

function everydayCallWithCasts(
  node: AnyNode & { type: 'CallExpression' | 'NewExpression' },
  name: EverydayName,
  typing: TypeEnvironment,
): AnyNode {
  const parameters = everydayParameters(name, node.arguments, (argument) => typeOf(argument, typing.ofName));
  const args = node.arguments.map((argument, index) => {
    const wanted = parameters[index];
    const isKeyFunction =
      wanted === 'key' && argument.type === 'ArrowFunctionExpression' && argument.params.length <= 1;
    if (wanted === 'any' || isKeyFunction) return withCasts(argument, typing);
    return castUnlessFits(argument, typing, wanted === 'key' ? 'string' : wanted);
  });
  const [least, most] = argumentRange(name);
  const isMiscounted =
    args.length < least || args.length > most || args.some(({ type }) => type === 'SpreadElement');
  return {
    ...node,
    callee: isMiscounted ? wrapped('Cast', node.callee) : node.callee,
    arguments: args,
  } as AnyNode;
}
