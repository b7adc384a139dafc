/** A variable's slot holds this until something is assigned. It never leaves a frame. */
export const UNSET: unique symbol = Symbol('unset');

/** The variables of one call, in numbered slots. An arrow function's frame holds its parent in slot 0. */
export type Frame = unknown[];
export type Evaluate = (frame: Frame) => unknown;
export type Store = (frame: Frame, value: unknown) => void;

/** A function value. The interpreter creates every one that an expression can hold, and none reads `this`. */
export type Callable = (...args: unknown[]) => unknown;
export type PlainObject = Record<string, unknown>;

export function isPlainObject(value: unknown): value is PlainObject {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

/** The kind of a value in the product's words, for messages and input types. */
export function kindOf(value: unknown): string {
  if (value === null) return 'null';
  if (typeof value !== 'object') return typeof value;
  if (isList(value)) return 'list';
  if (value instanceof Map) return 'Map';
  if (value instanceof Set) return 'Set';
  if (value instanceof Date) return 'Date';
  return value instanceof RegExp ? 'RegExp' : 'object';
}

/** Creates an own key. Plain assignment to `__proto__` would replace the prototype instead. */
export function defineKey(object: PlainObject, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}
