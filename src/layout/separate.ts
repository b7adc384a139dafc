import type { NodeTypes } from '../nodes/types.ts';
import type { Flow, Position } from '../project/Project.ts';
import { BoxIndex } from './BoxIndex.ts';
import { boundsOf, ROW_GAP, type Box } from './geometry.ts';
import { sceneOf } from './Scene.ts';

/** The flow with each node moved as far as `offsetOf` says. */
export function withMoved(
  flow: Flow,
  offsetOf: (id: string, position: Position) => Position | undefined,
): Flow {
  const nodes = flow.nodes.map((node) => {
    const position = node.position ?? { x: 0, y: 0 };
    const by = offsetOf(node.id, position);
    if (!by || (by.x === 0 && by.y === 0)) return node;
    return {
      ...node,
      position: { ...position, x: Math.round(position.x + by.x), y: Math.round(position.y + by.y) },
    };
  });
  return { ...flow, nodes };
}

/**
 * Leaves no card on or under some cards that have just been put down. Those go below any card that they cover
 * from underneath, and what is then in their way is pushed down. Cards that overlap elsewhere are left alone.
 */
export function separate(flow: Flow, placed: ReadonlySet<string>, types: NodeTypes): Flow {
  const { cards } = sceneOf(flow, types);
  const own = cards.filter(({ node }) => placed.has(node.id));
  const others = cards.filter(({ node }) => !placed.has(node.id)).sort((a, b) => a.y - b.y);
  const below = (boxes: Box[]): number =>
    boxes.reduce((y, box) => Math.max(y, box.y + box.height + ROW_GAP), -Infinity);

  const standing = new BoxIndex([...others]);
  const sink = own.reduce(
    (most, card) => Math.max(most, below(standing.find(card).filter(({ y }) => y < card.y)) - card.y),
    0,
  );
  const pushing = new BoxIndex<Box>(own.map((card) => ({ ...card, y: card.y + sink })));
  const pushed = new Map<string, number>();
  for (const card of others) {
    const box: Box = { x: card.x, y: card.y, width: card.width, height: card.height };
    for (let hit = pushing.find(box); hit.length > 0; hit = pushing.find(box)) box.y = below(hit);
    if (box.y === card.y) continue;
    pushed.set(card.node.id, box.y - card.y);
    pushing.add(box);
  }
  if (sink === 0 && pushed.size === 0) return flow;
  return withMoved(flow, (id) => ({ x: 0, y: placed.has(id) ? sink : (pushed.get(id) ?? 0) }));
}

/** Slides a box to the right, `gap` past whatever is in its way, until nothing is. */
export function firstFreeX(box: Box, inTheWayOf: (box: Box) => Box[], gap: number): number {
  let { x } = box;
  for (let hit = inTheWayOf(box); hit.length > 0; hit = inTheWayOf({ ...box, x }))
    x = hit.reduce((far, one) => Math.max(far, one.x + one.width), x) + gap;
  return x;
}

/** Finds room for cards that were let go without being wired in. */
export function putDown(flow: Flow, placed: ReadonlySet<string>, types: NodeTypes): Flow {
  return separate(aside(flow, placed, types), placed, types);
}

/** Moves cards that were let go on top of others to the right of those, where they do not look wired in. */
function aside(flow: Flow, placed: ReadonlySet<string>, types: NodeTypes): Flow {
  const scene = sceneOf(flow, types);
  const own = scene.cards.filter(({ node }) => placed.has(node.id));
  const under = (box: Box): Box[] => scene.cardsIn(box).filter(({ node }) => !placed.has(node.id));
  const isOnTop = own.some(
    ({ x, y, width, height }) =>
      under({ x: x + width / 2, y: y + height / 2, width: 1, height: 1 }).length > 0,
  );
  if (!isOnTop) return flow;
  const bounds = boundsOf(own);
  const x = firstFreeX(bounds, under, 2 * ROW_GAP);
  return withMoved(flow, (id) => (placed.has(id) ? { x: x - bounds.x, y: 0 } : undefined));
}
