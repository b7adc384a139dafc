import type { AnyNode } from 'acorn';
import type { SteplineError } from '../errors/SteplineError.ts';
import type { Callable, Evaluate } from './values.ts';
import type { Runtime } from './Runtime.ts';

/** Resolves the names in one flow's expressions that are not variables with a value. */
export interface FlowNames {
  runtime: Runtime;
  /** The flow of this name as a function. It is asked for only when no variable shadows the name. */
  flowFunction: (name: string) => Callable | undefined;
  /** Whether there is a flow of this name, even one that waits and so is no function. */
  isFlow: (name: string) => boolean;
  /** The error for reading a name that has no value. */
  unset: (name: string) => SteplineError;
}

/** The field whose text is being compiled. Errors quote their parts from it. */
export interface SourceField {
  id: string;
  source: string;
}

/** Maps variable names to slots in a flow's frame, or in the frame of an arrow function inside it. */
export interface Scope {
  slots: ReadonlyMap<string, number>;
  parent?: Scope;
  names: FlowNames;
  field: SourceField;
  /** Set when `compile` watches every part of an expression, so that no fast path may skip one. */
  isTraced?: boolean;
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

/** The slot of an AST node that names a variable of the current frame. */
export function localSlot(node: AnyNode, scope: Scope): number | undefined {
  return node.type === 'Identifier' ? scope.slots.get(node.name) : undefined;
}

/** The slot that a fast path may read in place of evaluating `node`. */
export function fastSlot(node: AnyNode, scope: Scope): number | undefined {
  return scope.isTraced ? undefined : localSlot(node, scope);
}
