import type { AnyNode, MemberExpression } from 'acorn';
import { staticKey } from '../analyse.ts';
import type { BuiltIn } from '../builtins/BuiltIn.ts';
import { everydayFunctions } from '../builtins/everyday/table.ts';
import { globals } from '../builtins/table.ts';
import { sizeChecked } from '../coercion.ts';
import { failedAsCallback } from '../explain/calls.ts';
import { failedAtMember } from '../explain/operations.ts';
import { deleteMember, toKeyOf } from '../members.ts';
import { readMember } from '../readMember.ts';
import type { Runtime } from '../Runtime.ts';
import { fastSlot, resolve, type Scope } from '../Scope.ts';
import { isList, type Callable, type Evaluate } from '../values.ts';

/** The value of the rest of an optional chain after a `?.` has short-circuited. It never leaves the chain. */
export const SKIPPED: unique symbol = Symbol('skipped');

export function shortCircuits(owner: unknown, isOptional: boolean): boolean {
  return owner === SKIPPED || (isOptional && (owner === null || owner === undefined));
}

const wrappers = new WeakMap<Runtime, Map<BuiltIn, Callable>>();

/** A built-in used as a value: a constant, or a wrapper function whose identity is stable throughout a run. */
export function builtInValue(builtIn: BuiltIn, runtime: Runtime): unknown {
  const { call, read } = builtIn;
  if (!call) return read?.(undefined);
  const made = wrappers.get(runtime) ?? new Map<BuiltIn, Callable>();
  wrappers.set(runtime, made);
  if (!made.has(builtIn)) {
    made.set(builtIn, (...args) => {
      runtime.enterCallback();
      try {
        const result = sizeChecked(call(undefined, args, runtime));
        runtime.depth--;
        return result;
      } catch (thrown) {
        throw failedAsCallback(thrown, args);
      }
    });
  }
  return made.get(builtIn);
}

/** The built-in that `parseInt` or `Math.floor` names. */
export function namedBuiltIn(node: AnyNode): BuiltIn | undefined {
  if (node.type === 'Identifier') return globals.get(node.name);
  if (node.type !== 'MemberExpression' || node.object.type !== 'Identifier') return undefined;
  return globals.get(node.object.name)?.members?.get(staticKey(node.computed, node.property) ?? '');
}

/** The everyday function of this name, unless a variable, a parameter or a flow hides it. */
export function everydayFunctionNamed(name: string, scope: Scope): BuiltIn | undefined {
  const everyday = everydayFunctions.get(name);
  return everyday && !resolve(scope, name) && !scope.names.isFlow(name) ? everyday : undefined;
}

/** Compiles the part after the dot or between the brackets. Its value is not yet converted to a key. */
export function compileIndex({ computed, property }: MemberExpression, scope: Scope): Evaluate {
  const known = staticKey(computed, property);
  return known === undefined ? scope.compile(property) : () => known;
}

export function compileMember(node: MemberExpression, scope: Scope): Evaluate {
  const builtIn = namedBuiltIn(node);
  if (builtIn) {
    const value = builtInValue(builtIn, scope.names.runtime);
    return () => value;
  }
  const object = scope.compile(node.object);
  const name = staticKey(node.computed, node.property);
  // The general and fast paths share this. Compiling it for each would double the work at every level of `a[a[…]]`.
  const index = compileIndex(node, scope);
  const { optional } = node;
  const read = (owner: unknown, at: unknown): unknown => {
    try {
      return readMember(owner, name ?? toKeyOf(owner, at));
    } catch (thrown) {
      throw failedAtMember(thrown, scope, node, owner, at);
    }
  };
  const general: Evaluate = (frame) => {
    const owner = object(frame);
    return shortCircuits(owner, optional) ? SKIPPED : read(owner, name ?? index(frame));
  };

  const slot = fastSlot(node.object, scope);
  if (slot === undefined) return general;
  if (name === 'length') {
    return (frame) => {
      const owner = frame[slot];
      return isList(owner) || typeof owner === 'string' ? owner.length : general(frame);
    };
  }
  if (name !== undefined) {
    return (frame) => {
      const owner = frame[slot];
      return typeof owner === 'object' && owner !== null ? read(owner, name) : general(frame);
    };
  }
  return (frame) => {
    const owner = frame[slot];
    if (!isList(owner) && typeof owner !== 'string') return general(frame);
    const at = index(frame);
    // No prototype has a numeric key, so a number reaches own items only.
    return typeof at === 'number' ? owner[at] : read(owner, at);
  };
}

export function compileDelete(argument: AnyNode, scope: Scope): Evaluate {
  const target = argument.type === 'ChainExpression' ? argument.expression : argument;
  if (target.type !== 'MemberExpression') {
    const value = scope.compile(argument);
    return (frame) => (value(frame), true);
  }
  const object = scope.compile(target.object);
  const index = compileIndex(target, scope);
  return (frame) => {
    const owner = object(frame);
    if (shortCircuits(owner, target.optional)) return true;
    const at = index(frame);
    try {
      return deleteMember(owner, toKeyOf(owner, at));
    } catch (thrown) {
      throw failedAtMember(thrown, scope, target, owner, at);
    }
  };
}
