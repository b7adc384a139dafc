import { boxBetween, ROW_PITCH, type Box } from '../../layout/geometry.ts';
import type { Card } from '../../layout/Scene.ts';
import type { Position } from '../../project/Project.ts';

const REACH = 6;

/** Pulls a dragged box onto the axis or the row of a neighbour. A guide is a line between the two. */
export function snap(box: Box, neighbours: Card[]): { position: Position; guides: Box[] } {
  const middle = ({ x, y, width, height }: Box): Position => ({ x: x + width / 2, y: y + height / 2 });
  const here = middle(box);
  const distance = (card: Card): number => Math.hypot(middle(card).x - here.x, middle(card).y - here.y);
  const nearestFirst = neighbours.toSorted((a, b) => distance(a) - distance(b));
  const column = nearestFirst.find((card) => Math.abs(middle(card).x - here.x) <= REACH);
  const row = nearestFirst.find((card) => Math.abs(card.y - box.y) <= REACH);
  const nextRow =
    column && [column.y + ROW_PITCH, column.y - ROW_PITCH].find((y) => Math.abs(y - box.y) <= REACH);
  const position = { x: column ? middle(column).x - box.width / 2 : box.x, y: row?.y ?? nextRow ?? box.y };
  const snapped = middle({ ...box, ...position });
  const guides = [
    ...(column ? [boxBetween(snapped, { x: snapped.x, y: middle(column).y })] : []),
    ...(row ? [boxBetween(snapped, { x: middle(row).x, y: snapped.y })] : []),
  ];
  return { position, guides };
}
