import { useMemo } from 'react';
import { Scene } from '../../layout/Scene.ts';

/** Like `useMemo`, for what depends only on where a scene's cards and edges are. Typing does not work it out again. */
export function useGeometryMemo<Value>(
  scene: Scene,
  find: () => Value,
  first?: unknown,
  second?: unknown,
): Value {
  // oxlint-disable-next-line react-hooks/exhaustive-deps -- the caller names what else `find` reads
  return useMemo(() => find(), [scene.geometry, first, second]);
}
