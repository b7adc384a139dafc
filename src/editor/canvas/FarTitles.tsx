import { useStore, useViewport } from '@xyflow/react';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { Scene } from '../../layout/Scene.ts';
import { useText } from '../../ui/useText.ts';
import { shortTitleOf } from '../nodeLook.tsx';
import { clearedContext } from './paint.ts';

/** Below this zoom, a card shows only a short title, in larger type. */
const SHORT_TITLE_ZOOM = 0.55;
/** Below this, no title fits in a card, and titles are written beside some of them. */
const SIDE_TITLE_ZOOM = 0.24;
const TITLE_PIXELS = 11.5;
const LINE_PIXELS = 18;
const MOST_LETTERS = 28;

/** Keeps a flow readable from far away. */
export function FarTitles({ scene }: { scene: Scene }): ReactNode {
  const zoom = useStore(({ transform }) =>
    Math.max(SIDE_TITLE_ZOOM - 0.01, Math.min(SHORT_TITLE_ZOOM, transform[2])),
  );
  const canvas = useStore(({ domNode }) => domNode);
  useLayoutEffect(() => {
    canvas?.setAttribute(
      'data-distance',
      zoom < SIDE_TITLE_ZOOM ? 'farthest' : zoom < SHORT_TITLE_ZOOM ? 'far' : 'near',
    );
    canvas?.style.setProperty('--sl-far-title', `${Math.round(TITLE_PIXELS / zoom)}px`);
  }, [canvas, zoom]);
  return zoom < SIDE_TITLE_ZOOM && <SideTitles scene={scene} />;
}

function SideTitles({ scene }: { scene: Scene }): ReactNode {
  const text = useText();
  const element = useRef<HTMLCanvasElement>(null);
  const { x, y, zoom } = useViewport();
  const size = useStore(useShallow(({ width, height }) => ({ width, height })));
  useLayoutEffect(() => {
    const context = clearedContext(element.current!, size);
    if (!context) return;
    const { color, fontFamily } = getComputedStyle(element.current!);
    Object.assign(context, { fillStyle: color, font: `12px ${fontFamily}`, textBaseline: 'middle' });
    // The lines are counted from the flow's origin, so that the same cards keep their titles while the view moves.
    const pitch = LINE_PIXELS / zoom;
    for (let line = Math.floor(-y / LINE_PIXELS); line * LINE_PIXELS + y < size.height; line++) {
      const row = { x: -x / zoom, y: line * pitch, width: size.width / zoom, height: pitch };
      const cards = scene.cardsIn(row, 0, 12).filter((card) => card.y >= row.y);
      const right = Math.max(...cards.map((one) => one.x + one.width));
      const beside = cards.filter(({ x: left, width }) => left + width * 1.5 > right);
      // A loop or a decision says most about where one is.
      const card = beside.find(({ read }) => read.exits.length > 1) ?? beside[0];
      if (!card) continue;
      const title = shortTitleOf(card, text);
      context.fillText(
        title.length > MOST_LETTERS ? `${title.slice(0, MOST_LETTERS)}…` : title,
        x + right * zoom + 14,
        y + Math.min(Math.max(card.y + card.height / 2, row.y + pitch / 3), row.y + (2 * pitch) / 3) * zoom,
      );
    }
  }, [scene, size, text, x, y, zoom]);
  return <canvas ref={element} className="sl-overview sl-muted" aria-hidden />;
}
