import { checkedWhenConverted, coercible } from '../coercion.ts';
import type { Runtime } from '../Runtime.ts';

export type Implementation<Self = unknown> = (self: Self, args: unknown[], runtime: Runtime) => unknown;

/** One row of the table that serves the interpreter, completion and the reference page. */
export interface BuiltIn {
  /** Such as `(start?, end?)`; empty for a property, a constant or a namespace. */
  parameters: string;
  help: string;
  call?: Implementation;
  read?: (self: unknown) => unknown;
  construct?: Implementation;
  isInstance?: (value: unknown) => boolean;
  members?: Members;
  /** Takes the same time however long its text or list is. */
  isQuick?: boolean;
}

export type Members = ReadonlyMap<string, BuiltIn>;

type Native = (this: unknown, ...args: unknown[]) => unknown;

/** Makes a row's implementation from JavaScript's own function of the same name. */
export type Adapter<Self = unknown> = (native: Native) => Implementation<Self>;

/** For functions that turn every argument into text or a number. It is the default. */
export const coercing: Adapter = (native) => (self, args) => {
  for (const argument of args) coercible(argument);
  return native.apply(self, args);
};

/** For functions that only store, compare or call their first `count` arguments, and coerce the others. */
export const keeping =
  (count: number): Adapter =>
  (native) =>
  (self, args) => {
    for (let index = count; index < args.length; index++) coercible(args[index]);
    return native.apply(self, args);
  };

export const keepingAll = keeping(Infinity);

/** For functions that must pay before they allocate. */
export function paying<Self>(pay: Implementation<Self>, adapter: Adapter<Self> = coercing): Adapter<Self> {
  return (native) => {
    const call = adapter(native);
    return (self, args, runtime) => {
      pay(self, args, runtime);
      return call(self, args, runtime);
    };
  };
}

/** For functions whose cost depends on their first argument as a number or a text. `pay` is given it so converted. */
export function payingForFirst<Self, Converted>(
  convert: (argument: unknown) => Converted,
  pay: (self: Self, first: Converted, runtime: Runtime) => void,
): Adapter<Self> {
  return (native) => {
    const call = coercing(native);
    return (self, [first, ...others], runtime) => {
      const checked = checkedWhenConverted(first, convert, (converted) => pay(self, converted, runtime));
      return call(self, [checked, ...others], runtime);
    };
  };
}

/** A signature such as `slice(start?, end?)` or `size`, a line of help, and how JavaScript's own is adapted. */
export type Row<Self> = [signature: string, help: string, adapter?: Adapter<Self>];

/** Builds rows on the members of one of JavaScript's prototypes or namespaces. */
export function members<Self>(home: object, rows: Row<Self>[], quick: string[] = []): Members {
  const entries = rows.map(([signature, help, adapter = coercing]): [string, BuiltIn] => {
    const name = signature.replace(/\(.*/, '');
    const parameters = signature.slice(name.length);
    if (parameters === '') {
      return [name, { parameters, help, read: (self): unknown => Reflect.get(Object(self ?? home), name) }];
    }
    // The table hands a method only values of its own kind, which is what `Self` stands for.
    const call = adapter(Reflect.get(home, name) as Native) as Implementation;
    return [name, { parameters, help, call, isQuick: quick.includes(name) }];
  });
  return new Map(entries);
}
