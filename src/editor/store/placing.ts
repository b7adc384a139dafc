import { boundsOf, exitAnchors, overlaps, ROW_GAP, type Box, type Size } from '../../layout/geometry.ts';
import { sceneOf, type Scene } from '../../layout/Scene.ts';
import { firstFreeX, separate, withMoved } from '../../layout/separate.ts';
import { tidyFlow, tidyPositions } from '../../layout/tidy.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import type { Block } from '../../project/blocks.ts';
import type { Exit, Flow, Position } from '../../project/Project.ts';
import { sourceOf } from './wiring.ts';

const GAP = 20;

/** A flow that is as Tidy leaves it, wherever its notes are, is kept that way through insertions and deletions. */
export function isTidy(flow: Flow, types: NodeTypes): boolean {
  return tidyPositions(flow, types).every(({ x, y }, index) => {
    const { position, type } = flow.nodes[index]!;
    return (position?.x === x && position.y === y) || types.get(type)?.isComment;
  });
}

/** The first place from `box` rightward where it touches no card. */
export function freeSpot(scene: Scene, box: Box): Position {
  const x = firstFreeX(box, (spot) => scene.cardsIn(spot, GAP), 3 * GAP);
  return { x: Math.round(x), y: Math.round(box.y) };
}

/** Where a node that follows an exit belongs: below it, and off to its side if it is one of several. */
function spotAfter(scene: Scene, from: Exit, size: Size): Position {
  const card = scene.card(from.node)!;
  const index = scene.indexOf(from.node);
  const anchor = exitAnchors(card.read, scene.strayExits(index)).get(from.exit);
  const centred = card.x + (card.width - size.width) / 2;
  if (anchor?.side === 'right') return { x: centred, y: scene.frameOf(index).bottom + ROW_GAP };
  const lean = ((anchor?.x ?? 0) - card.width / 2) / card.width;
  const columns = from.exit === 'error' ? 1 : lean * card.read.exits.length;
  return { x: Math.round(centred + columns * (size.width + 2 * GAP)), y: card.y + card.height + ROW_GAP };
}

export function withoutCards(flow: Flow, ids: ReadonlySet<string>): Flow {
  return {
    ...flow,
    nodes: flow.nodes.filter(({ id }) => !ids.has(id)),
    edges: flow.edges.filter(({ source, target }) => !ids.has(source) && !ids.has(target)),
  };
}

/** Moves up what is below an area that has been vacated, unless a card stands beside that area. */
export function withGapClosed(flow: Flow, gap: Box, types: NodeTypes): Flow {
  const lower = sceneOf(flow, types).cards.filter(({ y, height }) => y + height > gap.y);
  const top = lower.reduce((highest, { y }) => Math.min(highest, y), Infinity);
  if (top < gap.y + gap.height) return flow;
  const by = { x: 0, y: Math.max(gap.y - top, -gap.height - ROW_GAP) };
  return withMoved(flow, (_id, { y }) => (y >= top ? by : undefined));
}

/** Positions a block that has been wired in behind some exits, and moves what is below out of its way. */
export function withRoomFor(before: Flow, after: Flow, block: Block, types: NodeTypes): Flow {
  const wasWired = block.entries.length > 0;
  if (isTidy(wasWired ? before : withoutCards(before, block.nodes), types)) return tidyFlow(after, types);

  const wired = sceneOf(after, types);
  const head = wired.card(block.head)!;
  const bounds = boundsOf([...block.nodes].map((id) => wired.card(id)!));
  const rest = withoutCards(after, block.nodes);
  const scene = sceneOf(wasWired ? withGapClosed(rest, bounds, types) : rest, types);
  const entries = after.edges.filter(
    ({ source, target }) => target === block.head && !block.nodes.has(source),
  );
  const spots = boundsOf(
    entries.map((edge) => ({ ...spotAfter(scene, sourceOf(edge), head), width: 0, height: 0 })),
  );
  const natural = { x: spots.x + spots.width / 2, y: spots.y + spots.height };
  const by = { x: natural.x - head.x, y: natural.y - head.y };
  const area = { ...bounds, x: bounds.x + by.x, y: bounds.y + by.y };

  const onward = new Set(
    after.edges.filter(({ source }) => block.nodes.has(source)).map(({ target }) => target),
  );
  const top = scene.cards
    .filter(
      (card) => card.y >= natural.y - ROW_GAP && (onward.has(card.node.id) || overlaps(card, area, GAP)),
    )
    .reduce((highest, { y }) => Math.min(highest, y), Infinity);
  const shift = Math.max(0, area.y + area.height + ROW_GAP - top);
  const moved = withMoved(after, (id, position) => {
    const y = scene.card(id)?.y;
    return y === undefined ? by : { x: 0, y: y - position.y + (y >= top ? shift : 0) };
  });
  return separate(moved, block.nodes, types);
}
