import type { LRUCache } from 'lru-cache';

/** Looks a value up once for all who ask meanwhile. A failure, or finding nothing, is not kept. */
export function remembered<Value>(
  cache: LRUCache<string, Promise<Value>>,
  key: string,
  load: () => Promise<Value>,
): Promise<Value> {
  const known = cache.get(key);
  if (known) return known;
  const loading = load();
  cache.set(key, loading);
  const forget = (): boolean => cache.delete(key);
  loading.then((value) => value ?? forget(), forget);
  return loading;
}

/** How long a process may go on with a token or a revision that another process has replaced. */
export const STALE_MILLISECONDS = 1000;
