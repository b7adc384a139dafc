import { useReactFlow, useStore, useViewport } from '@xyflow/react';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Card, Scene } from '../../layout/Scene.ts';
import { useText } from '../../ui/useText.ts';
import { paint } from './paint.ts';
import { centredOn, READABLE_ZOOM } from './viewports.ts';

/** Stands in for the cards when too many are in view to be read or drawn. */
export function Overview({ scene }: { scene: Scene }): ReactNode {
  const text = useText();
  const element = useRef<HTMLCanvasElement>(null);
  const viewport = useViewport();
  const size = useStore(useShallow(({ width, height }) => ({ width, height })));
  const pane = useStore(({ domNode }) => domNode?.querySelector<HTMLElement>('.react-flow__pane'));
  const { setViewport, screenToFlowPosition } = useReactFlow();

  useLayoutEffect(() => paint(element.current!, size, scene, viewport), [size, scene, viewport]);
  useLayoutEffect(() => {
    const zoomIn = ({ clientX, clientY }: MouseEvent): void => {
      const { x, y } = screenToFlowPosition({ x: clientX, y: clientY });
      const distance = (card: Card): number => Math.hypot(card.x + card.width / 2 - x, card.y - y);
      const nearest = scene.cards.reduce((best, card) => (distance(card) < distance(best) ? card : best));
      void setViewport(centredOn(nearest, size, READABLE_ZOOM));
    };
    pane?.addEventListener('click', zoomIn);
    return () => pane?.removeEventListener('click', zoomIn);
  }, [pane, scene, size, setViewport, screenToFlowPosition]);

  return (
    <>
      <canvas ref={element} className="sl-overview" aria-hidden />
      <p dir="auto" className="sl-canvas-hint">
        {text('canvas.overview')}
      </p>
    </>
  );
}
