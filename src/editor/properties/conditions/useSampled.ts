import { useWatch } from '../../live/useWatch.ts';
import { isFinished } from './patterns.ts';
import type { Sampled } from './Row.ts';
import { firstItemOf, forFirstItem, sortOfKind, type RowScope, type Sort } from './RowScope.ts';

/** What the live sample shows an expression to be. It is asked only what the types do not say. */
export function useSampled(code: string, scope: RowScope): Sampled {
  const sort = useSampledSort(code, scope);
  const isList = (sort ?? scope.sortOf(code)) === 'list';
  return { sort, itemSort: useSampledSort(isList ? firstItemOf(code) : '', scope) };
}

function useSampledSort(code: string, scope: RowScope): Sort | undefined {
  const isWanted = isFinished(code) && scope.sortOf(code) === 'unknown';
  const watched = useWatch(isWanted ? forFirstItem(code, scope.item) : undefined);
  const sort = sortOfKind(watched?.kind);
  return sort === 'unknown' ? undefined : sort;
}
