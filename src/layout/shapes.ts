import type { Family } from '../nodes/definition.ts';
import type { Size } from './geometry.ts';

/** How a family's cards are drawn, on the canvas and in pictures. */
interface Shape {
  /** An SVG path, from the card's top left corner. It stays within the card's box. */
  outline: (width: number, height: number) => string;
  /** How far from the left and right sides the words begin. */
  inset: number;
}

const box = (w: number, h: number, r: number): string =>
  `M${r} 0H${w - r}a${r} ${r} 0 0 1 ${r} ${r}V${h - r}a${r} ${r} 0 0 1 ${-r} ${r}H${r}a${r} ${r} 0 0 1 ${-r} ${-r}V${r}a${r} ${r} 0 0 1 ${r} ${-r}Z`;

const oval: Shape = { outline: (w, h) => box(w, h, h / 2), inset: 18 };

/** After the flowchart symbols that classes teach. */
const shapes: Record<Family, Shape> = {
  terminal: oval,
  failure: oval,
  data: { outline: (w, h) => box(w, h, 4), inset: 10 },
  // A parallelogram.
  talk: { outline: (w, h) => `M16 0H${w}L${w - 16} ${h}H0Z`, inset: 16 },
  // A diamond, with its sides pushed out so that a condition fits in.
  decision: {
    outline: (w, h) =>
      `M0 ${h / 2}L${SHOULDER.x} ${SHOULDER.y}L${w / 2} 0L${w - SHOULDER.x} ${SHOULDER.y}L${w} ${h / 2}L${w - SHOULDER.x} ${h - SHOULDER.y}L${w / 2} ${h}L${SHOULDER.x} ${h - SHOULDER.y}Z`,
    inset: 26,
  },
  // A hexagon.
  loop: { outline: (w, h) => `M0 ${h / 2}L14 0H${w - 14}L${w} ${h / 2}L${w - 14} ${h}H14Z`, inset: 16 },
  // A box with double sides.
  outside: { outline: (w, h) => `${box(w, h, 2)}M8 0V${h}M${w - 8} 0V${h}`, inset: 15 },
  // A sheet with a folded corner.
  note: { outline: (w, h) => `M0 0H${w - 12}L${w} 12V${h}H0ZM${w - 12} 0V12H${w}`, inset: 12 },
};

const SHOULDER = { x: 44, y: 8 };

export function outlineOf({ width, height }: Size, family: Family = 'data'): string {
  return shapes[family].outline(width, height);
}

export function insetOf(family: Family = 'data'): number {
  return shapes[family].inset;
}

/** The discs at a decision's exits, each with a path around its centre: a tick, and a cross. */
export const exitSigns = new Map([
  ['true', { colour: '#12875a', path: 'M-3.5 0l2.5 2.6l4.5 -5' }],
  ['false', { colour: '#d23b41', path: 'M-2.8 -2.8l5.6 5.6m0 -5.6l-5.6 5.6' }],
]);
