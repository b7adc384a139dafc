import { checkCollectionSize } from '../../errors/limits.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { toIterable } from '../coercion.ts';
import { kindOf } from '../values.ts';
import type { Runtime } from '../Runtime.ts';
import { notCoercing, members, withCheck, type Row } from './BuiltIn.ts';

type Collection = Map<unknown, unknown> | Set<unknown>;

const growing = withCheck<Collection>((collection) => checkCollectionSize(collection.size + 1), notCoercing);

const shared: Row<Collection>[] = [
  ['size', 'The number of entries.'],
  ['clear()', 'Removes everything.'],
  ['delete(key)', 'Removes an entry, and says whether it was there.', notCoercing],
  ['entries()', 'Each [key, value] in turn.'],
  ['forEach(action)', 'Calls a function on each value.', notCoercing],
  ['has(key)', 'Whether an entry is there.', notCoercing],
  ['keys()', 'Each key in turn.'],
  ['values()', 'Each value in turn.'],
];

export const mapMembers = members<Collection>(Map.prototype, [
  ['get(key)', 'The value under a key.', notCoercing],
  ['set(key, value)', 'Stores a value under a key, and gives the Map.', growing],
  ...shared,
]);

export const setMembers = members<Collection>(Set.prototype, [
  ['add(value)', 'Adds a value unless it is there, and gives the Set.', growing],
  ...shared,
]);

/** The `[key, value]` pairs that `new Map` and `Object.fromEntries` take. */
export function* pairsOf(entries: unknown): Iterable<[unknown, unknown]> {
  for (const entry of toIterable(entries)) {
    if (typeof entry !== 'object' || entry === null)
      throw new SteplineError('not-a-pair', { kind: kindOf(entry) });
    yield [Reflect.get(entry, 0), Reflect.get(entry, 1)];
  }
}

export function newMap(_self: unknown, [entries]: unknown[], runtime: Runtime): Collection {
  const map = new Map<unknown, unknown>();
  for (const [key, value] of pairsOf(entries ?? [])) checkCollectionSize(map.set(key, value).size);
  runtime.countWork(map.size);
  return map;
}

export function newSet(_self: unknown, [items]: unknown[], runtime: Runtime): Collection {
  const set = new Set<unknown>();
  for (const item of toIterable(items ?? [])) checkCollectionSize(set.add(item).size);
  runtime.countWork(set.size);
  return set;
}
