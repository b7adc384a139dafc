import type { LRUCache } from 'lru-cache';

/** Loads a value through a cache, with one load for concurrent callers. Failures and empty results are not cached. */
export function loadCached<Value>(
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

/** How long a process may keep using a token or a revision that another process has replaced. */
export const STALE_MILLISECONDS = 1000;
