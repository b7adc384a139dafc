import type { Task, Watched } from './Solver.ts';

/** One bit for each sort of value. A type is a set of these. */
export const bits = {
  number: 1,
  text: 2,
  /** A text such as "2027-01-31". */
  day: 4,
  /** A text that a person has typed in answer to an Ask, and that nothing has converted. */
  answer: 8,
  boolean: 16,
  undefined: 32,
  null: 64,
  list: 128,
  object: 256,
  date: 512,
  function: 1024,
  bigint: 2048,
  /** A Map, a Set, a regular expression or an iterator. */
  other: 4096,
  unknown: 8192,
} as const;

export const ANY_TEXT = bits.text | bits.day | bits.answer;
export const MISSING = bits.undefined | bits.null;

/** What is known of the contents of all the lists or objects that may be the same one at run time. */
export class Shape implements Watched {
  readonly readers: Task[] = [];
  item: Type = types.never;
  readonly keys = new Map<string, Type>();
  /** What is stored under keys that are worked out at run time. */
  computed: Type = types.never;
  /** The object may have keys beside `keys`. */
  isOpen = false;
  /** Code that we cannot follow can reach it. */
  hasEscaped = false;
  /** Set once it has been merged into another shape. */
  mergedInto: Shape | undefined;

  get root(): Shape {
    let root = this.mergedInto;
    if (!root) return this;
    while (root.mergedInto) root = root.mergedInto;
    return (this.mergedInto = root);
  }
}

export type Kind = Exclude<keyof typeof bits, 'answer' | 'undefined' | 'null'> | 'nothing';

const kindByBits = new Map<number, Kind>([
  [0, 'nothing'],
  ...(['number', 'day', 'boolean', 'list', 'object', 'date', 'function', 'bigint', 'other'] as const).map(
    (kind) => [bits[kind], kind] as const,
  ),
]);

/** The values that a variable or an expression may have. */
export class Type {
  readonly bits: number;
  /** Set for a list or an object. */
  readonly shape: Shape | undefined;
  /** What it is when it has a value. A mix of several kinds is `unknown`. */
  readonly kind: Kind;

  constructor(set: number, shape?: Shape) {
    const present = set & ~MISSING;
    this.bits = set;
    this.shape = shape;
    this.kind = kindByBits.get(present) ?? ((present & ~ANY_TEXT) === 0 ? 'text' : 'unknown');
  }

  /** A day is a text too. */
  get isText(): boolean {
    return this.kind === 'text' || this.kind === 'day';
  }

  mayBe(set: number): boolean {
    return (this.bits & (set | bits.unknown)) !== 0;
  }

  without(set: number): Type {
    return (this.bits & set) === 0 ? this : new Type(this.bits & ~set, this.shape);
  }
}

/** The type of each single bit. `never` is that of code which no run has been found to reach. */
export const types = {
  never: new Type(0),
  ...(Object.fromEntries(Object.entries(bits).map(([name, bit]) => [name, new Type(bit)])) as Record<
    Exclude<keyof typeof bits, 'list' | 'object'>,
    Type
  >),
};

/** The name under which `membersByKind` lists the methods of a type, if it is of one kind that has any. */
export function memberKindOf({ kind, isText }: Type): string | undefined {
  if (isText || kind === 'date') return isText ? 'string' : 'Date';
  return ['number', 'boolean', 'list', 'object', 'bigint'].includes(kind) ? kind : undefined;
}
