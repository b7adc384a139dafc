import type { AnyNode, Identifier, ObjectExpression, TemplateLiteral, UnaryExpression } from 'acorn';
import { SteplineError } from '../../errors/SteplineError.ts';
import { globals } from '../builtins/table.ts';
import { coercible, sizeChecked, toNumber, toText } from '../coercion.ts';
import { failedAt, failedToConvert } from '../explain/operations.ts';
import { ownEntries } from '../members.ts';
import { resolve, type FlowNames, type Scope } from '../Scope.ts';
import { defineKey, UNSET, type Evaluate, type Frame, type PlainObject } from '../values.ts';
import { compileArrow } from './arrow.ts';
import { compileBinary } from './binary.ts';
import { compileCall, compileNew } from './call.ts';
import { builtInValue, compileDelete, compileMember, everydayFunctionNamed, SKIPPED } from './member.ts';
import { compileKey, compileList } from './parts.ts';

/** The scope in which the expressions of one flow are compiled. Copy it with the `field` that is being compiled. */
export function flowScope(slots: Scope['slots'], names: FlowNames): Scope {
  return {
    slots,
    names,
    field: { id: '', source: '' },
    compile(node) {
      return compile(node, this);
    },
  };
}

function compile(node: AnyNode, scope: Scope): Evaluate {
  switch (node.type) {
    case 'Literal': {
      const { value } = node;
      return value instanceof RegExp ? () => new RegExp(value) : () => value;
    }
    case 'Identifier':
      return compileName(node, scope);
    case 'TemplateLiteral':
      return compileTemplateLiteral(node, scope);
    case 'ArrayExpression':
      return compileList(node.elements, scope);
    case 'ObjectExpression':
      return compileObject(node, scope);
    case 'UnaryExpression':
      return compileUnary(node, scope);
    case 'BinaryExpression':
      return compileBinary(node, scope);
    case 'LogicalExpression': {
      const [left, right] = [scope.compile(node.left), scope.compile(node.right)];
      if (node.operator === '&&') return (frame) => left(frame) && right(frame);
      if (node.operator === '||') return (frame) => left(frame) || right(frame);
      return (frame) => left(frame) ?? right(frame);
    }
    case 'ConditionalExpression': {
      const test = scope.compile(node.test);
      const [yes, no] = [scope.compile(node.consequent), scope.compile(node.alternate)];
      return (frame) => (test(frame) ? yes(frame) : no(frame));
    }
    case 'SequenceExpression': {
      const parts = compileList(node.expressions, scope);
      return (frame) => parts(frame).at(-1);
    }
    case 'ChainExpression': {
      const chain = scope.compile(node.expression);
      return (frame) => {
        const value = chain(frame);
        return value === SKIPPED ? undefined : value;
      };
    }
    case 'MemberExpression':
      return compileMember(node, scope);
    case 'CallExpression':
      return compileCall(node, scope);
    case 'NewExpression':
      return compileNew(node, scope);
    case 'ArrowFunctionExpression':
      return compileArrow(node, scope);
    default:
      throw new SteplineError('syntax-unsupported', { found: node.type }, node);
  }
}

function compileName(node: Identifier, scope: Scope): Evaluate {
  const { name } = node;
  const { names } = scope;
  const variable = resolve(scope, name);
  if (!variable) {
    const everyday = everydayFunctionNamed(name, scope);
    const builtIn = globals.get(name) ?? everyday;
    const value = builtIn ? builtInValue(builtIn, names.runtime) : (names.flowFunction(name) ?? UNSET);
    if (everyday) names.runtime.everydayValues.set(value, name);
    if (value !== UNSET) return () => value;
    return () => {
      throw failedAt(names.unset(name), scope, node);
    };
  }
  const { hops, slot } = variable;
  return (frame) => {
    let owner = frame;
    for (let hop = 0; hop < hops; hop++) owner = owner[0] as Frame;
    const value = owner[slot];
    if (typeof value === 'symbol') throw failedAt(names.unset(name), scope, node);
    return value;
  };
}

function compileTemplateLiteral({ quasis, expressions }: TemplateLiteral, scope: Scope): Evaluate {
  const head = quasis[0]?.value.cooked ?? '';
  const parts = expressions.map((part, index) => ({
    part,
    evaluate: scope.compile(part),
    tail: quasis[index + 1]?.value.cooked ?? '',
  }));
  return (frame) => {
    let text = head;
    for (const { part, evaluate, tail } of parts) {
      const value = evaluate(frame);
      try {
        text = sizeChecked(text + toText(value) + tail);
      } catch (thrown) {
        throw failedToConvert(thrown, scope, part, value);
      }
    }
    return text;
  };
}

function compileObject({ properties }: ObjectExpression, scope: Scope): Evaluate {
  const { runtime } = scope.names;
  const entries = properties.map((property) =>
    property.type === 'SpreadElement'
      ? { key: undefined, value: scope.compile(property.argument) }
      : { key: compileKey(property.computed, property.key, scope), value: scope.compile(property.value) },
  );
  return (frame) => {
    const object: PlainObject = {};
    for (const { key, value } of entries) {
      if (key) defineKey(object, key(frame), value(frame));
      else {
        const spread = ownEntries(value(frame));
        runtime.countWork(spread.length);
        for (const [name, item] of spread) defineKey(object, name, item);
      }
    }
    return object;
  };
}

function compileUnary({ operator, argument }: UnaryExpression, scope: Scope): Evaluate {
  if (operator === 'delete') return compileDelete(argument, scope);
  const operand = scope.compile(argument);
  const numeric =
    (operate: (value: number) => number): Evaluate =>
    (frame) => {
      const value = operand(frame);
      try {
        return operate(coercible(value) as number);
      } catch (thrown) {
        throw failedToConvert(thrown, scope, argument, value);
      }
    };
  switch (operator) {
    case '!':
      return (frame) => !operand(frame);
    case '-':
      return numeric((value) => -value);
    case '+':
      return numeric(toNumber);
    case '~':
      return numeric((value) => ~value);
    case 'typeof':
      return (frame) => typeof operand(frame);
    case 'void':
      return (frame) => void operand(frame);
  }
}
