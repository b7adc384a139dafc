import { checkedWhenConverted, coercible } from '../coercion.ts';
import type { Runtime } from '../Runtime.ts';

export type Implementation<Self = unknown> = (self: Self, args: unknown[], runtime: Runtime) => unknown;

/** One built-in function, property or namespace. The interpreter, completion and the reference page all read these. */
export interface BuiltIn {
  /** Such as `(start?, end?)`; empty for a property, a constant or a namespace. */
  parameters: string;
  help: string;
  call?: Implementation;
  read?: (self: unknown) => unknown;
  construct?: Implementation;
  isInstance?: (value: unknown) => boolean;
  members?: Members;
  /** Its cost does not depend on the length of its string or list, so a call is not counted as work. */
  isConstantTime?: boolean;
}

export type Members = ReadonlyMap<string, BuiltIn>;

type Native = (this: unknown, ...args: unknown[]) => unknown;

/** Wraps the native function of the same name, adding the checks that make it safe to call from a flow. */
export type Adapter<Self = unknown> = (native: Native) => Implementation<Self>;

/** The default adapter, for functions that coerce every argument to a string or a number. */
export const coercing: Adapter = (native) => (self, args) => {
  for (const argument of args) coercible(argument);
  return native.apply(self, args);
};

/** For functions that coerce only the arguments from index `count` on, and store, compare or call the earlier ones. */
export const coercingFrom =
  (count: number): Adapter =>
  (native) =>
  (self, args) => {
    for (let index = count; index < args.length; index++) coercible(args[index]);
    return native.apply(self, args);
  };

export const notCoercing = coercingFrom(Infinity);

/** Runs `check` before the call, so that a size limit is enforced before the memory is allocated. */
export function withCheck<Self>(
  check: Implementation<Self>,
  adapter: Adapter<Self> = coercing,
): Adapter<Self> {
  return (native) => {
    const call = adapter(native);
    return (self, args, runtime) => {
      check(self, args, runtime);
      return call(self, args, runtime);
    };
  };
}

/** Like `withCheck`, where the cost depends on the first argument. `check` receives it after `convert`. */
export function withFirstArgumentCheck<Self, Converted>(
  convert: (argument: unknown) => Converted,
  check: (self: Self, first: Converted, runtime: Runtime) => void,
): Adapter<Self> {
  return (native) => {
    const call = coercing(native);
    return (self, [first, ...others], runtime) => {
      const checked = checkedWhenConverted(first, convert, (converted) => check(self, converted, runtime));
      return call(self, [checked, ...others], runtime);
    };
  };
}

/** A signature such as `slice(start?, end?)` or `size`, a line of help, and the native function's adapter. */
export type Row<Self> = [signature: string, help: string, adapter?: Adapter<Self>];

/** Builds a table of built-ins from the members of a native prototype or namespace. */
export function members<Self>(owner: object, rows: Row<Self>[], constantTime: string[] = []): Members {
  const entries = rows.map(([signature, help, adapter = coercing]): [string, BuiltIn] => {
    const name = signature.replace(/\(.*/, '');
    const parameters = signature.slice(name.length);
    if (parameters === '') {
      return [name, { parameters, help, read: (self): unknown => Reflect.get(Object(self ?? owner), name) }];
    }
    // The cast is safe: a method is looked up by its receiver's kind, so the receiver is always a `Self`.
    const call = adapter(Reflect.get(owner, name) as Native) as Implementation;
    return [name, { parameters, help, call, isConstantTime: constantTime.includes(name) }];
  });
  return new Map(entries);
}
