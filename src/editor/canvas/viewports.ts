import type { Viewport } from '@xyflow/react';
import { contains, type Box, type Size } from '../../layout/geometry.ts';
import type { Scene } from '../../layout/Scene.ts';
import { isStart } from '../../nodes/readNode.ts';
import { visibleArea } from './nearView.ts';

const MARGIN = 40;
/** The bottom corners lie under the zoom buttons and the minimap. */
const CORNER = { width: 180, height: 90 };
export const READABLE_ZOOM = 0.85;
/** A flow that was in sight as a whole is shrunk this far, and no further, to stay so. */
const LEAST_FOLLOWING_ZOOM = 0.7;

/** Puts the middle of a box in the middle of the canvas. */
export function centredOn(box: Box, canvas: Size, zoom: number): Viewport {
  return {
    x: Math.round(canvas.width / 2 - (box.x + box.width / 2) * zoom),
    y: Math.round(canvas.height / 2 - (box.y + box.height / 2) * zoom),
    zoom,
  };
}

export function fitting(bounds: Box, canvas: Size, margin = MARGIN): Viewport {
  const along = (side: keyof Size): number =>
    Math.max(1, canvas[side] - 2 * margin) / Math.max(1, bounds[side]);
  return centredOn(bounds, canvas, Math.min(1, along('width'), along('height')));
}

/** The whole flow, clear of the zoom buttons. */
export function showingAll(scene: Scene, { width, height }: Size): Viewport {
  return fitting(scene.bounds(), { width, height: height - MARGIN * 0.75 }, MARGIN * 0.6);
}

/** The whole flow if it can be read like that, and else its Start at the top. */
export function opening(scene: Scene, canvas: Size): Viewport {
  const bounds = scene.bounds();
  const whole = fitting(bounds, canvas);
  if (whole.zoom >= READABLE_ZOOM) return { ...whole, y: Math.round(MARGIN - bounds.y * whole.zoom) };
  const start = scene.cards.find(({ read }) => isStart(read)) ?? scene.cards[0] ?? bounds;
  const zoom = Math.max(READABLE_ZOOM, fitting({ ...bounds, height: 0 }, canvas).zoom * 0.9);
  const y = Math.round(MARGIN - start.y * zoom);
  if (bounds.width * zoom < canvas.width) return { ...centredOn(bounds, canvas, zoom), y };
  // Start is as near the middle as it can be with no side of the canvas left empty.
  const [least, most] = [
    canvas.width - MARGIN / 2 - (bounds.x + bounds.width) * zoom,
    MARGIN / 2 - bounds.x * zoom,
  ];
  return { x: Math.round(Math.min(most, Math.max(least, centredOn(start, canvas, zoom).x))), y, zoom };
}

/** Shows a box with as little movement as will do. */
export function revealing(box: Box, current: Viewport, canvas: Size): Viewport {
  const { zoom } = current;
  const shift = (start: number, length: number, offset: number, room: number): number => {
    const [near, far] = [start * zoom + offset, (start + length) * zoom + offset];
    return near < 0 ? MARGIN - near : far > room - MARGIN / 2 ? room - MARGIN - far : 0;
  };
  const x = shift(box.x, box.width, current.x, canvas.width);
  const left = box.x * zoom + current.x + x;
  const isInCorner = left < CORNER.width || left + box.width * zoom > canvas.width - CORNER.width;
  const y = shift(
    box.y,
    box.height,
    current.y,
    canvas.height - (isInCorner ? Math.min(CORNER.height, canvas.height / 3) : 0),
  );
  const isFar = Math.abs(x) > canvas.width / 2 || Math.abs(y) > canvas.height / 2 || zoom < READABLE_ZOOM / 2;
  return isFar
    ? centredOn(box, canvas, Math.max(zoom, READABLE_ZOOM))
    : { x: current.x + x, y: current.y + y, zoom };
}

/** The view after the canvas has changed its size. */
export function resized(
  scene: Scene,
  selected: Box | undefined,
  current: Viewport,
  before: Size,
  after: Size,
): Viewport {
  const shows = (box: Box, { x, y, zoom }: Viewport, size: Size): boolean =>
    contains(visibleArea({ transform: [x, y, zoom], width: size.width, height: size.height }), box);
  const isLost = (box: Box): boolean => shows(box, current, before) && !shows(box, centred, after);
  const centred = { ...current, x: current.x + (after.width - before.width) / 2 };
  const whole = fitting(scene.bounds(), after, MARGIN / 2);
  if (isLost(scene.bounds()) && whole.zoom >= LEAST_FOLLOWING_ZOOM)
    return centredOn(scene.bounds(), after, Math.min(current.zoom, whole.zoom));
  return selected && isLost(selected) ? revealing(selected, centred, after) : centred;
}
