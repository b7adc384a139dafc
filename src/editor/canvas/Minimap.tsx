import { useReactFlow, useStore, useStoreApi, type Viewport } from '@xyflow/react';
import { useEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { contains } from '../../layout/geometry.ts';
import type { Scene } from '../../layout/Scene.ts';
import { useText } from '../../ui/useText.ts';
import { visibleArea } from './nearView.ts';
import { paint } from './paint.ts';
import { useGeometryMemo } from './useGeometryMemo.ts';
import { centredOn, fitting } from './viewports.ts';

const SIZE = { width: 120, height: 96 };
const PAUSE_MILLISECONDS = 120;

/** React Flow's own draws an element for each node that it holds, and it holds only those near the view. */
export function Minimap({ scene }: { scene: Scene }): ReactNode {
  const text = useText();
  const element = useRef<HTMLCanvasElement>(null);
  const [map, setMap] = useState<Viewport>();
  const bounds = scene.bounds();
  const isNeeded = useStore((state) => !contains(visibleArea(state), bounds));
  // Typing makes a new scene, but none that looks different here.
  const painted = useGeometryMemo(scene, () => scene);
  const canvas = useStoreApi();
  const { setViewport, getZoom } = useReactFlow();

  useEffect(() => {
    const timer = setTimeout(() => {
      const fitted = fitting(painted.bounds(), SIZE, 10);
      paint(element.current!, SIZE, painted, fitted);
      setMap(fitted);
    }, PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [painted]);

  const goThere = ({ currentTarget, pointerId, clientX, clientY, type }: PointerEvent): void => {
    if (type === 'pointerdown') currentTarget.setPointerCapture(pointerId);
    if (!map || !currentTarget.hasPointerCapture(pointerId)) return;
    const { left, top } = currentTarget.getBoundingClientRect();
    const within = (value: number, start: number, length: number): number =>
      Math.max(start, Math.min(start + length, value));
    const x = within((clientX - left - map.x) / map.zoom, bounds.x, bounds.width);
    const y = within((clientY - top - map.y) / map.zoom, bounds.y, bounds.height);
    void setViewport(centredOn({ x, y, width: 0, height: 0 }, canvas.getState(), getZoom()));
  };

  return (
    <div
      className="sl-minimap"
      style={SIZE}
      hidden={!isNeeded}
      role="img"
      aria-label={text('canvas.minimap')}
      onPointerDown={goThere}
      onPointerMove={goThere}
    >
      <canvas ref={element} />
      {map && <VisiblePart map={map} />}
    </div>
  );
}

function VisiblePart({ map }: { map: Viewport }): ReactNode {
  const { x, y, width, height } = useStore(useShallow(visibleArea));
  const translate = `${map.x + x * map.zoom}px ${map.y + y * map.zoom}px`;
  return <div style={{ translate, width: width * map.zoom, height: height * map.zoom }} />;
}
