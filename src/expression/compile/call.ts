import type { AnyNode, CallExpression, MemberExpression, NewExpression } from 'acorn';
import { SteplineError } from '../../errors/SteplineError.ts';
import { suggest } from '../../errors/suggest.ts';
import { staticKey } from '../analyse.ts';
import { memberOf, membersOf } from '../builtins/table.ts';
import { sizeChecked } from '../coercion.ts';
import { failedToCall } from '../explain/calls.ts';
import { toKeyOf } from '../members.ts';
import { readMember } from '../readMember.ts';
import type { Scope } from '../Scope.ts';
import { isList, isPlainObject, kindOf, type Callable, type Evaluate } from '../values.ts';
import { compileIndex, everydayFunctionNamed, namedBuiltIn, shortCircuits, SKIPPED } from './member.ts';
import { compileList } from './parts.ts';

export function compileNew(node: NewExpression, scope: Scope): Evaluate {
  const construct = namedBuiltIn(node.callee)?.construct;
  const args = compileList(node.arguments, scope);
  const { runtime } = scope.names;
  return (frame) => {
    const values = args(frame);
    try {
      return construct?.(undefined, values, runtime);
    } catch (thrown) {
      throw failedToCall(thrown, scope, node, { args: values });
    }
  };
}

export function compileCall(node: CallExpression, scope: Scope): Evaluate {
  const { runtime } = scope.names;
  const everyday =
    node.callee.type === 'Identifier' ? everydayFunctionNamed(node.callee.name, scope) : undefined;
  const call = (everyday ?? namedBuiltIn(node.callee))?.call;
  if (call) {
    const args = compileList(node.arguments, scope);
    return (frame) => {
      const values = args(frame);
      try {
        return sizeChecked(call(undefined, values, runtime));
      } catch (thrown) {
        throw failedToCall(thrown, scope, node, { args: values });
      }
    };
  }
  if (node.callee.type === 'MemberExpression' && !namedBuiltIn(node.callee)) {
    return compileMethodCall(node, node.callee, scope);
  }
  const callee = scope.compile(node.callee);
  const args = compileList(node.arguments, scope);
  const { optional } = node;
  const name = calleeName(node.callee);
  return (frame) => {
    const target = callee(frame);
    if (shortCircuits(target, optional)) return SKIPPED;
    // JavaScript evaluates the arguments before it finds that there is nothing to call.
    const values = args(frame);
    try {
      if (typeof target === 'function') return (target as Callable)(...values);
      throw new SteplineError('not-callable', { name, kind: kindOf(target) });
    } catch (thrown) {
      throw failedToCall(thrown, scope, node, { target, args: values });
    }
  };
}

function calleeName(callee: AnyNode): string {
  if (callee.type === 'MemberExpression') return staticKey(callee.computed, callee.property) ?? '…';
  return callee.type === 'Identifier' ? callee.name : '…';
}

function compileMethodCall(node: CallExpression, callee: MemberExpression, scope: Scope): Evaluate {
  const { runtime } = scope.names;
  const object = scope.compile(callee.object);
  const index = compileIndex(callee, scope);
  const args = compileList(node.arguments, scope);
  return (frame) => {
    const owner = object(frame);
    if (shortCircuits(owner, callee.optional)) return SKIPPED;
    const key = index(frame);
    let target: unknown;
    let values: unknown[] | undefined;
    try {
      const name = String(toKeyOf(owner, key));
      const hasLength = isList(owner) || typeof owner === 'string';
      const skipsBuiltIns =
        !hasLength && isPlainObject(owner) && (Object.hasOwn(owner, name) || !(name in owner));
      const method = skipsBuiltIns ? undefined : memberOf(owner, name);
      if (method?.call) {
        if (hasLength && !method.isConstantTime) runtime.countWork(owner.length);
        return sizeChecked(method.call(owner, (values = args(frame)), runtime));
      }
      target = typeof owner === 'function' && !(name in owner) ? undefined : readMember(owner, name);
      if (shortCircuits(target, node.optional)) return SKIPPED;
      values = args(frame);
      if (typeof target === 'function') return (target as Callable)(...values);
      if (target !== undefined) throw new SteplineError('not-callable', { name, kind: kindOf(target) });
      const suggestion = suggest(name, membersOf(owner)?.keys() ?? []);
      throw new SteplineError('method-unknown', { name, kind: kindOf(owner), ...suggestion });
    } catch (thrown) {
      throw failedToCall(thrown, scope, node, { owner: { value: owner }, key, target, args: values });
    }
  };
}
