import type { AnyNode, MemberExpression, ObjectPattern } from 'acorn';
import { SteplineError } from '../../errors/SteplineError.ts';
import { appendAll, toIterable } from '../coercion.ts';
import { failedAtMember, failedToUnpack } from '../explain/operations.ts';
import { ownEntries, toKeyOf, writeMember } from '../members.ts';
import { readMember } from '../readMember.ts';
import { localSlot, type Scope } from '../Scope.ts';
import {
  defineKey,
  isList,
  kindOf,
  type Evaluate,
  type Frame,
  type PlainObject,
  type Store,
} from '../values.ts';
import { compileIndex } from './member.ts';
import { compileKey } from './parts.ts';

/**
 * Compiles `target = value` in JavaScript's order: the target's object and index, then the value, then the index's
 * conversion to a key.
 */
export function compileAssignment(target: AnyNode, value: Evaluate, scope: Scope): (frame: Frame) => void {
  if (target.type !== 'MemberExpression') {
    const store = compileTarget(target, scope);
    return (frame) => store(frame, value(frame));
  }
  const object = scope.compile(target.object);
  const index = compileIndex(target, scope);
  return (frame) => {
    const owner = object(frame);
    const at = index(frame);
    const item = value(frame);
    if (isList(owner) && typeof at === 'number' && at >>> 0 === at && at < owner.length) owner[at] = item;
    else write(scope, target, owner, at, item);
  };
}

function write(scope: Scope, target: MemberExpression, owner: unknown, at: unknown, value: unknown): void {
  try {
    writeMember(owner, toKeyOf(owner, at), value);
  } catch (thrown) {
    throw failedAtMember(thrown, scope, target, owner, at, value);
  }
}

/** Compiles a store of an already evaluated value into a variable, a member or a destructuring pattern. */
export function compileTarget(node: AnyNode, scope: Scope): Store {
  const slot = localSlot(node, scope);
  if (slot !== undefined) return (frame, value) => void (frame[slot] = value);
  switch (node.type) {
    case 'MemberExpression': {
      const fill = compilePart(node, scope);
      return (frame, value) => fill(frame, () => value);
    }
    case 'ArrayPattern':
      return explaining(compileItems(node.elements, scope), node, scope);
    case 'ObjectPattern':
      return explaining(compileProperties(node, scope), node, scope);
    default:
      throw new SteplineError('syntax-unsupported', { found: node.type }, node);
  }
}

function explaining(unpack: Store, pattern: AnyNode, scope: Scope): Store {
  return (frame, value) => {
    try {
      unpack(frame, value);
    } catch (thrown) {
      throw failedToUnpack(thrown, scope, pattern, value);
    }
  };
}

/** Assigns one element of a destructuring pattern. `take` produces its value. */
type Fill = (frame: Frame, take: () => unknown) => void;

/** In JavaScript's order: a path's object and index, then the value, and then its default. */
function compilePart(part: AnyNode, scope: Scope): Fill {
  if (part.type === 'RestElement') return compilePart(part.argument, scope);
  const target = part.type === 'AssignmentPattern' ? part.left : part;
  const fallback = part.type === 'AssignmentPattern' ? scope.compile(part.right) : undefined;
  const orDefault = (frame: Frame, value: unknown): unknown =>
    value === undefined ? fallback?.(frame) : value;
  if (target.type !== 'MemberExpression') {
    const store = compileTarget(target, scope);
    return (frame, take) => store(frame, orDefault(frame, take()));
  }
  const object = scope.compile(target.object);
  const index = compileIndex(target, scope);
  return (frame, take) => {
    const owner = object(frame);
    const at = index(frame);
    const value = orDefault(frame, take());
    write(scope, target, owner, at, value);
  };
}

/** A list pattern, or an arrow function's parameters. */
export function compileItems(elements: (AnyNode | null)[], scope: Scope): Store {
  const items = elements.map((element) => ({
    isRest: element?.type === 'RestElement',
    fill: element && compilePart(element, scope),
  }));
  return (frame, value) => {
    const iterator = toIterable(value)[Symbol.iterator]();
    const next = (): unknown => iterator.next().value;
    for (const { isRest, fill } of items) {
      if (fill) fill(frame, isRest ? () => appendAll([], iterator) : next);
      else next();
    }
  };
}

function compileProperties({ properties }: ObjectPattern, scope: Scope): Store {
  const entries = properties.map((property) =>
    property.type === 'RestElement'
      ? { key: undefined, fill: compilePart(property, scope) }
      : { key: compileKey(property.computed, property.key, scope), fill: compilePart(property.value, scope) },
  );
  return (frame, value) => {
    if (value === null || value === undefined)
      throw new SteplineError('unpack-nothing', { kind: kindOf(value) });
    const taken: string[] = [];
    for (const { key, fill } of entries) {
      if (key) {
        const name = key(frame);
        taken.push(name);
        fill(frame, () => readMember(value, name));
      } else fill(frame, () => withoutKeys(value, taken));
    }
  };
}

function withoutKeys(source: unknown, keys: string[]): PlainObject {
  const rest: PlainObject = {};
  for (const [name, item] of ownEntries(source)) if (!keys.includes(name)) defineKey(rest, name, item);
  return rest;
}
