import { sceneOf } from './Scene.ts';
import type { NodeTypes } from '../nodes/types.ts';
import type { Flow, Position } from '../project/Project.ts';
import { BoxIndex } from './BoxIndex.ts';
import { ROW_GAP, type Box } from './geometry.ts';

/** The flow with each node moved as far as `offsetOf` says. */
export function withMoved(flow: Flow, offsetOf: (id: string, position: Position) => Position | undefined): Flow {
  const nodes = flow.nodes.map((node) => {
    const position = node.position ?? { x: 0, y: 0 };
    const by = offsetOf(node.id, position);
    if (!by || (by.x === 0 && by.y === 0)) return node;
    return { ...node, position: { ...position, x: Math.round(position.x + by.x), y: Math.round(position.y + by.y) } };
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
  const below = (boxes: Box[]): number => boxes.reduce((y, box) => Math.max(y, box.y + box.height + ROW_GAP), -Infinity);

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
