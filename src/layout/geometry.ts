import { isLoop, type ReadNode } from '../nodes/readNode.ts';
import type { Position } from '../project/Project.ts';

export const CARD_WIDTH = 240;
export const CARD_HEIGHT = 56;
/** From one row's top to the next one's. */
export const ROW_PITCH = 100;
export const ROW_GAP = ROW_PITCH - CARD_HEIGHT;
/** How far beside a loop's body its back edge and its `done` edge run. */
export const LANE = 28;
/** How far an edge runs straight down from a card before it may turn, which clears the exit's label. */
export const STUB = 24;
/** The distance between edges that run side by side. */
export const TRACK = 12;

const EXIT_WIDTH = 96;
const NOTE_LINE_HEIGHT = 18;
const NOTE_CHARACTERS_PER_LINE = 32;
const NOTE_MAX_LINES = 12;

export interface Size {
  width: number;
  height: number;
}

export type Box = Position & Size;

/** A place where edges meet a card, relative to its top left corner. */
export interface Anchor extends Position {
  side: 'top' | 'right' | 'bottom' | 'left';
}

/** A card's size follows from its data alone, so nothing has to be drawn in order to be measured. */
export function sizeOf({ definition, data, exits }: ReadNode): Size {
  if (!definition?.isComment)
    return { width: Math.max(CARD_WIDTH, exits.length * EXIT_WIDTH), height: CARD_HEIGHT };
  const lines = definition
    .summary(data)
    .split('\n')
    .reduce((sum, line) => sum + Math.max(1, Math.ceil(line.length / NOTE_CHARACTERS_PER_LINE)), 0);
  return {
    width: CARD_WIDTH,
    height: CARD_HEIGHT + (Math.min(lines, NOTE_MAX_LINES) - 1) * NOTE_LINE_HEIGHT,
  };
}

/** `strays` are exits that have an edge although the node's type lacks them. */
export function exitAnchors(node: ReadNode, strays: string[] = []): Map<string, Anchor> {
  const { width, height } = sizeOf(node);
  const below = [...node.exits.filter((exit) => !(isLoop(node) && exit === 'done')), ...strays];
  const anchors = new Map<string, Anchor>(
    below.map((exit, index) => [
      exit,
      { x: Math.round((width * (index + 0.5)) / below.length), y: height, side: 'bottom' },
    ]),
  );
  if (isLoop(node)) anchors.set('done', { x: width, y: height / 2, side: 'right' });
  if (node.exits.length > 0) anchors.set('error', { x: width - 16, y: height, side: 'bottom' });
  return anchors;
}

/** A loop's next round comes in from the side. A Start has an entry too, so that a faulty edge to it can be drawn. */
export function entryAnchors(node: ReadNode): Map<'entry' | 'round', Anchor> {
  const { width, height } = sizeOf(node);
  const anchors = new Map<'entry' | 'round', Anchor>([['entry', { x: width / 2, y: 0, side: 'top' }]]);
  if (isLoop(node)) anchors.set('round', { x: 0, y: height / 2, side: 'left' });
  return anchors;
}

/** Clamps a coordinate: a file may hold any finite position, and the distance between two of those can overflow. */
export function withinReach(coordinate = 0): number {
  return Math.max(Number.MIN_SAFE_INTEGER, Math.min(Number.MAX_SAFE_INTEGER, coordinate));
}

export function overlaps(a: Box, b: Box, margin = 0): boolean {
  return (
    a.x < b.x + b.width + margin &&
    b.x < a.x + a.width + margin &&
    a.y < b.y + b.height + margin &&
    b.y < a.y + a.height + margin
  );
}

export function contains(outer: Box, inner: Box): boolean {
  return (
    inner.x >= outer.x &&
    inner.y >= outer.y &&
    inner.x + inner.width <= outer.x + outer.width &&
    inner.y + inner.height <= outer.y + outer.height
  );
}

export function boundsOf(boxes: Iterable<Box>): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of boxes) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return left === Infinity
    ? { x: 0, y: 0, width: 0, height: 0 }
    : { x: left, y: top, width: right - left, height: bottom - top };
}

export function boxBetween(a: Position, b: Position): Box {
  return {
    x: Math.min(a.x, b.x),
    y: Math.min(a.y, b.y),
    width: Math.abs(a.x - b.x),
    height: Math.abs(a.y - b.y),
  };
}

/** The straight pieces of an orthogonal line, as boxes with no thickness. */
export function segmentsOf(points: Position[]): Box[] {
  return points.slice(1).map((point, index) => boxBetween(points[index]!, point));
}

/** An SVG path through the points, with rounded corners. */
export function roundedPath(points: Position[], radius = 8): string {
  const toward = (from: Position, to: Position, length: number): string =>
    `${from.x + Math.sign(to.x - from.x) * length} ${from.y + Math.sign(to.y - from.y) * length}`;
  const distance = (a: Position, b: Position): number => Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
  return points
    .map((point, index) => {
      const [before, after] = [points[index - 1], points[index + 1]];
      if (!before || !after) return `${before ? 'L' : 'M'}${point.x} ${point.y}`;
      const cut = Math.min(radius, distance(before, point) / 2, distance(point, after) / 2);
      return `L${toward(point, before, cut)}Q${point.x} ${point.y} ${toward(point, after, cut)}`;
    })
    .join('');
}
