import { isList, isPlainObject } from '../../expression/values.ts';

/** At most this many lists and objects are copied. The rest are assumed to be unchanged. */
const MAX_CONTAINERS = 20_000;

/** What a container holds, as one flat list. */
function contentsOf(value: object): unknown[] {
  if (isList(value)) return value;
  if (value instanceof Map) return [...value.keys(), ...value.values()];
  if (value instanceof Set) return [...value];
  if (value instanceof Date) return [value.getTime()];
  return isPlainObject(value) ? [...Object.keys(value), ...Object.values(value)] : [];
}

const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Shallow copies of every container reachable from some frames, taken before a step to tell what that step changed. */
export class ValueSnapshot {
  private readonly copies = new Map<object, unknown[]>();

  constructor(frames: unknown[][]) {
    const reached = new Set<object>(frames);
    for (const container of reached) {
      const copy = contentsOf(container).slice();
      this.copies.set(container, copy);
      for (let index = 0; index < copy.length && reached.size < MAX_CONTAINERS; index++) {
        const item = copy[index];
        if (isContainer(item)) reached.add(item);
      }
    }
  }

  /** Whether the child under a key has been replaced since the snapshot. */
  isReplaced(owner: object, key: unknown, child: unknown): boolean {
    const copy = this.copies.get(owner);
    if (!copy) return false;
    if (isList(owner) || owner instanceof Set)
      return Number(key) >= copy.length || !Object.is(copy[Number(key)], child);
    const index = copy.indexOf(key);
    return index === -1 || index >= copy.length / 2 || !Object.is(copy[index + copy.length / 2], child);
  }

  /** Whether anything in a value, however deep, has been changed in place. */
  isChangedInside(value: unknown): boolean {
    const reached = new Set(isContainer(value) ? [value] : []);
    for (const container of reached) {
      const copy = this.copies.get(container);
      if (!copy) continue;
      const now = contentsOf(container);
      if (now.length !== copy.length) return true;
      for (let index = 0; index < now.length; index++) {
        const item = now[index];
        if (!Object.is(item, copy[index])) return true;
        if (isContainer(item) && this.copies.has(item)) reached.add(item);
      }
    }
    return false;
  }
}
