import type { ReactNode } from 'react';
import { colourOf } from '../../layout/colours.ts';
import { overlaps, type Box } from '../../layout/geometry.ts';
import { Scene } from '../../layout/Scene.ts';
import { useGeometryMemo } from './useGeometryMemo.ts';

/** Loops can be nested thousands deep. Past this many frames, one more would not show. */
const MOST_FRAMES = 60;

/** Tints the body of each loop that reaches into an area. */
export function LoopFrames({ scene, area }: { scene: Scene; area: Box }): ReactNode {
  const loops = useGeometryMemo(
    scene,
    () => [...scene.frames.keys()].filter((loop) => overlaps(scene.bodyOf(loop), area)).slice(0, MOST_FRAMES),
    area,
  );
  return loops.map((loop) => {
    const { x, y, width, height } = scene.bodyOf(loop);
    const colour = colourOf(scene.cards[loop]!.read.definition);
    return (
      <div key={loop} className="sl-loop-frame" style={{ left: x, top: y, width, height, color: colour }} />
    );
  });
}
