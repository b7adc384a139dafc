import { Solver, type Task, type Watched } from './Solver.ts';
import { bits, Shape, Type, types } from './Type.ts';

/** A type that widens as the inference goes on, such as that of one assignment. */
export class Cell implements Watched {
  readonly readers: Task[] = [];
  type: Type = types.never;
}

const CONTAINER = bits.list | bits.object;

/**
 * Tracks what lists and objects hold. Two that may be the same one share a shape, so a change through one name
 * shows through the other. One that is handed to code that we cannot follow has "escaped", and gets every change
 * that is made through a value of unknown type.
 */
export class Heap {
  private readonly solver: Solver;
  /** What has been stored into escaped and unknown values. */
  private readonly untracked = new Shape();
  private readonly shapesBySite = new Map<object, Shape>();

  constructor(solver: Solver) {
    this.solver = solver;
  }

  read(cell: Cell): Type {
    this.solver.watch(cell);
    return cell.type;
  }

  write(cell: Cell, type: Type): void {
    const joined = this.join(cell.type, type);
    if (joined === cell.type) return;
    cell.type = joined;
    this.solver.changed(cell);
  }

  /** The type of a value that may be either. It is `a` itself if that already covers `b`. */
  join(a: Type, b: Type): Type {
    if (a === b || b.bits === 0) return a;
    if (a.bits === 0) return b;
    const set = a.bits | b.bits;
    if ((set & bits.unknown) !== 0 || (set & CONTAINER) === CONTAINER) {
      this.escape(a);
      return this.escape(b);
    }
    if (a.shape && b.shape) this.merge(a.shape.root, b.shape.root);
    return set === a.bits ? a : new Type(set, a.shape ?? b.shape);
  }

  /** Gives up following a value, and returns the unknown type. */
  escape({ shape }: Type): Type {
    const root = shape?.root;
    if (root && !root.hasEscaped) {
      root.hasEscaped = true;
      this.solver.changed(root);
      // As a task, it needs no recursion, and also reaches what is stored there later.
      this.solver.add(() => {
        const { item, computed, keys } = this.watched(root);
        for (const part of [item, computed, ...keys.values()]) this.escape(part);
      });
    }
    return types.unknown;
  }

  /** The list that a place in the code makes. `site` is any object that stands for that place. */
  list(site: object, item: Type): Type {
    const shape = this.shapeAt(site);
    this.widen(shape, 'item', item);
    return new Type(bits.list, shape);
  }

  object(site: object, keys: Map<string, Type>, isOpen = false): Type {
    const made = new Shape();
    const shape = this.shapesBySite.get(site);
    for (const [key, type] of keys) made.keys.set(key, type);
    made.isOpen = isOpen;
    if (shape) this.absorb(shape.root, made);
    else this.shapesBySite.set(site, made);
    return new Type(bits.object, shape ?? made);
  }

  /** The type of the items, without the `undefined` that an index past the end gives. */
  itemOf(list: Type): Type {
    const shape = this.watched(list.shape!);
    return shape.hasEscaped ? this.join(shape.item, this.watched(this.untracked).item) : shape.item;
  }

  /** With no key, the type under any key. */
  valueOf(object: Type, key?: string): Type {
    const shape = this.watched(object.shape!);
    const absent = shape.isOpen ? types.unknown : types.undefined;
    const under = ({ keys, computed }: Shape, otherwise: Type): Type =>
      (key === undefined ? [otherwise, ...keys.values()] : [keys.get(key) ?? otherwise]).reduce(
        (all, one) => this.join(all, one),
        computed,
      );
    const own = under(shape, absent);
    return shape.hasEscaped ? this.join(own, under(this.watched(this.untracked), types.never)) : own;
  }

  /** The keys that an object is known to have or to get, and whether it can have no others. */
  keysOf(object: Type): { names: string[]; isComplete: boolean } {
    const { keys, isOpen, computed, hasEscaped } = this.watched(object.shape!);
    const untracked = hasEscaped ? this.watched(this.untracked) : undefined;
    const mayGetMore = untracked !== undefined && (untracked.computed.bits !== 0 || untracked.keys.size > 0);
    return { names: [...keys.keys()], isComplete: !isOpen && computed.bits === 0 && !mayGetMore };
  }

  storeItem(owner: Type, item: Type): void {
    this.store(owner, item, (shape, type) => this.widen(shape, 'item', type));
  }

  /** With no key, it may be any. */
  storeValue(owner: Type, key: string | undefined, value: Type): void {
    this.store(owner, value, (shape, type) => {
      if (key === undefined) return this.widen(shape, 'computed', type);
      const absent = shape === this.untracked ? types.never : shape.isOpen ? types.unknown : types.undefined;
      this.widenKey(shape, key, type, absent);
    });
  }

  private store(owner: Type, value: Type, into: (shape: Shape, type: Type) => void): void {
    const shape = owner.shape && this.watched(owner.shape);
    if (shape) into(shape, value);
    // An escaped value may be known under another shape too, as a called flow's input is.
    if (shape?.hasEscaped || owner.bits === bits.unknown)
      into(this.untracked, value.shape ? this.escape(value) : value);
  }

  private watched(shape: Shape): Shape {
    this.solver.watch(shape.root);
    return shape.root;
  }

  private shapeAt(site: object): Shape {
    return (this.shapesBySite.get(site) ?? this.shapesBySite.set(site, new Shape()).get(site)!).root;
  }

  private widen(shape: Shape, part: 'item' | 'computed', type: Type): void {
    const joined = this.join(shape[part], type);
    if (joined === shape[part]) return;
    shape[part] = joined;
    this.solver.changed(shape);
  }

  private widenKey(shape: Shape, key: string, type: Type, absent: Type): void {
    const joined = this.join(shape.keys.get(key) ?? absent, type);
    if (joined === shape.keys.get(key)) return;
    shape.keys.set(key, joined);
    this.solver.changed(shape);
  }

  private merge(kept: Shape, merged: Shape): void {
    if (kept === merged) return;
    merged.mergedInto = kept;
    this.solver.changed(merged);
    // The contents follow in a task, since lists may be nested deeper than the stack.
    this.solver.add(() => this.absorb(kept.root, merged));
  }

  private absorb(shape: Shape, other: Shape): void {
    const absentIn = ({ isOpen }: Shape): Type => (isOpen ? types.unknown : types.undefined);
    for (const key of new Set([...shape.keys.keys(), ...other.keys.keys()]))
      this.widenKey(shape, key, other.keys.get(key) ?? absentIn(other), absentIn(shape));
    this.widen(shape, 'item', other.item);
    this.widen(shape, 'computed', other.computed);
    if (other.isOpen && !shape.isOpen) this.solver.changed(shape);
    shape.isOpen ||= other.isOpen;
    if (other.hasEscaped) this.escape(new Type(bits.object, shape));
  }
}
