import { isList } from '../../../expression/values.ts';
import { isContainer, oddWord } from './oddness.ts';
import type { Origin, Traced } from './Origin.ts';

/** Past this many in one list or object, further odd values are taken to share an origin with an earlier one. */
const MOST_NOTES = 1000;

interface NotesOfOne {
  byKey: Map<unknown, Traced>;
  /** Sorting and filtering move the items of a list, so those are also found by their value. */
  byValue: Map<unknown, Origin>;
}

/** An index may be given as a number or as a text. */
const asKey = (key: unknown): unknown => (typeof key === 'number' ? String(key) : key);

/** The origins of the odd values that lists and objects hold. A note counts only while its value is still there. */
export class Notes {
  private readonly all = new WeakMap<object, NotesOfOne>();
  private isEmpty = true;

  /** `key` is undefined where the value's place is not known. */
  add(owner: object, key: unknown, { value, origin }: Traced): void {
    if (!origin) {
      if (!this.isEmpty && typeof value === 'string') this.all.get(owner)?.byKey.delete(asKey(key));
      return;
    }
    this.isEmpty = false;
    let notes = this.all.get(owner);
    if (!notes) this.all.set(owner, (notes = { byKey: new Map(), byValue: new Map() }));
    const { byKey, byValue } = notes;
    if (key !== undefined && (byKey.size < MOST_NOTES || byKey.has(asKey(key))))
      byKey.set(asKey(key), { value, origin });
    if (byValue.size < MOST_NOTES && !byValue.has(value)) byValue.set(value, origin);
  }

  /** Notes that `to` was made from `from`, and so may hold the same odd values. */
  copy(from: object, to: object): void {
    const notes = this.isEmpty || from === to ? undefined : this.all.get(from);
    if (!notes) return;
    if (!isList(from) && !isList(to)) for (const [key, traced] of notes.byKey) this.add(to, key, traced);
    for (const [value, origin] of notes.byValue) this.add(to, undefined, { value, origin });
  }

  find(owner: unknown, key: unknown, value: unknown): Origin | undefined {
    if (this.isEmpty || !isContainer(owner) || (typeof value !== 'string' && !oddWord(value)))
      return undefined;
    const notes = this.all.get(owner);
    const noted = notes?.byKey.get(asKey(key));
    return noted && Object.is(noted.value, value) ? noted.origin : notes?.byValue.get(value);
  }
}
