import type { AnyNode, ObjectPattern } from 'acorn';
import { SteplineError } from '../../errors/SteplineError.ts';
import { appendAll, toIterable } from '../coercion.ts';
import { ownEntries, writeMember } from '../members.ts';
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
import { compileKey } from './parts.ts';
import { compileMemberKey } from './member.ts';

/** `target = value`, in JavaScript's order: a path's object and key come before the value. */
export function compileAssignment(target: AnyNode, value: Evaluate, scope: Scope): (frame: Frame) => void {
  if (target.type !== 'MemberExpression') {
    const store = compileTarget(target, scope);
    return (frame) => store(frame, value(frame));
  }
  const object = scope.compile(target.object);
  const key = compileMemberKey(target, scope);
  return (frame) => {
    const owner = object(frame);
    const at = key(frame);
    const item = value(frame);
    if (isList(owner) && typeof at === 'number' && at >>> 0 === at && at < owner.length) owner[at] = item;
    else writeMember(owner, at, item);
  };
}

/** Stores a value that is already at hand in a name, a path or a pattern. */
export function compileTarget(node: AnyNode, scope: Scope): Store {
  const slot = localSlot(node, scope);
  if (slot !== undefined) return (frame, value) => void (frame[slot] = value);
  switch (node.type) {
    case 'MemberExpression': {
      const object = scope.compile(node.object);
      const key = compileMemberKey(node, scope);
      return (frame, value) => writeMember(object(frame), key(frame), value);
    }
    case 'AssignmentPattern': {
      const store = compileTarget(node.left, scope);
      const fallback = scope.compile(node.right);
      return (frame, value) => store(frame, value === undefined ? fallback(frame) : value);
    }
    case 'ArrayPattern':
      return compileItems(node.elements, scope);
    case 'ObjectPattern':
      return compileProperties(node, scope);
    default:
      throw new SteplineError('syntax-unsupported', { found: node.type }, node);
  }
}

/** A list pattern, or an arrow function's parameters. */
export function compileItems(elements: (AnyNode | null)[], scope: Scope): Store {
  const items = elements.map((element) => ({
    isRest: element?.type === 'RestElement',
    store: element && compileTarget(element.type === 'RestElement' ? element.argument : element, scope),
  }));
  return (frame, value) => {
    const iterator = toIterable(value)[Symbol.iterator]();
    for (const { isRest, store } of items) {
      const item: unknown = isRest ? appendAll([], iterator) : iterator.next().value;
      store?.(frame, item);
    }
  };
}

function compileProperties({ properties }: ObjectPattern, scope: Scope): Store {
  const entries = properties.map((property) =>
    property.type === 'RestElement'
      ? { key: undefined, store: compileTarget(property.argument, scope) }
      : {
          key: compileKey(property.computed, property.key, scope),
          store: compileTarget(property.value, scope),
        },
  );
  return (frame, value) => {
    if (value === null || value === undefined)
      throw new SteplineError('unpack-nothing', { kind: kindOf(value) });
    const taken: string[] = [];
    for (const { key, store } of entries) {
      if (key) {
        const name = key(frame);
        taken.push(name);
        store(frame, readMember(value, name));
      } else {
        const rest: PlainObject = {};
        for (const [name, item] of ownEntries(value)) if (!taken.includes(name)) defineKey(rest, name, item);
        store(frame, rest);
      }
    }
  };
}
