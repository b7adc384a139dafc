import type { Viewport } from '@xyflow/react';
import { colourOf } from '../../layout/colours.ts';
import type { Size } from '../../layout/geometry.ts';
import type { Scene } from '../../layout/Scene.ts';

/** Sizes a canvas for the screen's pixels, and gives its empty context. */
export function clearedContext(element: HTMLCanvasElement, size: Size): CanvasRenderingContext2D | null {
  const scale = devicePixelRatio;
  const [width, height] = [Math.round(size.width * scale), Math.round(size.height * scale)];
  if (element.width !== width || element.height !== height) Object.assign(element, { width, height });
  const context = element.getContext('2d');
  context?.setTransform(scale, 0, 0, scale, 0, 0);
  context?.clearRect(0, 0, size.width, size.height);
  return context;
}

/** Paints a flow as coloured boxes and straight lines. It is quick enough for every frame at any size. */
export function paint(element: HTMLCanvasElement, size: Size, scene: Scene, { x, y, zoom }: Viewport): void {
  const context = clearedContext(element, size);
  if (!context) return;

  if (zoom > 0.03) {
    context.beginPath();
    for (const wire of scene.wires) {
      const [from, to] = [scene.cards[wire.from]!, scene.cards[wire.to]!];
      const [top, bottom] = [y + (from.y + from.height) * zoom, y + to.y * zoom];
      if (wire.isNextRound || Math.max(top, bottom) < 0 || Math.min(top, bottom) > size.height) continue;
      context.moveTo(x + (from.x + from.width / 2) * zoom, top);
      context.lineTo(x + (to.x + to.width / 2) * zoom, bottom);
    }
    context.strokeStyle = '#8f93a399';
    context.stroke();
  }

  let lastPixel = NaN;
  let lastColour = '';
  for (const card of scene.cards) {
    const [left, top] = [Math.round(x + card.x * zoom), Math.round(y + card.y * zoom)];
    const pixel = top * size.width + left;
    if (pixel === lastPixel || top < -card.height || top > size.height) continue;
    lastPixel = pixel;
    const colour = colourOf(card.read.definition);
    if (colour !== lastColour) context.fillStyle = lastColour = colour;
    context.fillRect(left, top, Math.max(3, card.width * zoom), Math.max(1, card.height * zoom));
  }
}
