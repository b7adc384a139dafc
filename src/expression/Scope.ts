import type { AnyNode } from 'acorn';
import type { SteplineError } from '../errors/SteplineError.ts';
import type { Callable, Evaluate } from './values.ts';
import type { Runtime } from './Runtime.ts';

/** What the names in one flow's expressions stand for. */
export interface FlowNames {
  runtime: Runtime;
  /** The flow that a name stands for, when no variable hides it. */
  flowFunction: (name: string) => Callable | undefined;
  /** The error for reading a name that has no value. */
  unset: (name: string) => SteplineError;
}

/** The slots of a flow's frame, or of an arrow function's frame inside it. */
export interface Scope {
  slots: ReadonlyMap<string, number>;
  parent?: Scope;
  names: FlowNames;
  /** Turns a tree that `analyse` has accepted into a closure. */
  compile(node: AnyNode): Evaluate;
}

/** A variable's slot, and how many frames up it lives. */
export function resolve(scope: Scope, name: string): { hops: number; slot: number } | undefined {
  let hops = 0;
  for (let current: Scope | undefined = scope; current; current = current.parent, hops++) {
    const slot = current.slots.get(name);
    if (slot !== undefined) return { hops, slot };
  }
  return undefined;
}

/** The slot of a node that is a variable of the current frame, which the fast paths read directly. */
export function localSlot(node: AnyNode, scope: Scope): number | undefined {
  return node.type === 'Identifier' ? scope.slots.get(node.name) : undefined;
}
