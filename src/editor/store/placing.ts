import { CARD_HEIGHT, exitAnchors, overlaps, ROW_PITCH, type Box, type Size } from '../../layout/geometry.ts';
import { sceneOf, type Scene } from '../../layout/Scene.ts';
import { tidyFlow, tidyPositions } from '../../layout/tidy.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import type { Flow, Position } from '../../project/Project.ts';
import type { Exit } from './Editor.ts';

const GAP = 20;
const ROW_GAP = ROW_PITCH - CARD_HEIGHT;

/** A flow that is exactly as Tidy leaves it is kept that way through insertions and deletions. */
export function isTidy(flow: Flow, types: NodeTypes): boolean {
  return tidyPositions(flow, types).every(({ x, y }, index) => {
    const { position } = flow.nodes[index]!;
    return position?.x === x && position.y === y;
  });
}

/** The first place from `box` rightward where it touches no card. */
export function freeSpot(scene: Scene, box: Box, except?: string): Position {
  let { x } = box;
  for (;;) {
    const inTheWay = scene.cardsIn({ ...box, x }, GAP).filter((card) => card.node.id !== except);
    if (inTheWay.length === 0) return { x: Math.round(x), y: Math.round(box.y) };
    x = inTheWay.reduce((far, card) => Math.max(far, card.x + card.width), x) + 3 * GAP;
  }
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

/**
 * Positions a node that has been spliced in after an exit, and moves what is below out of its way.
 * `before` is the flow without that node's edges; `wanted` is where the user let go of it.
 */
export function withRoomFor(
  before: Flow,
  after: Flow,
  id: string,
  from: Exit,
  types: NodeTypes,
  wanted?: Position,
): Flow {
  const others = {
    ...before,
    nodes: before.nodes.filter((node) => node.id !== id),
    edges: before.edges.filter((edge) => edge.source !== id),
  };
  if (isTidy(others, types)) return tidyFlow(after, types);

  const scene = sceneOf(others, types);
  const card = sceneOf(after, types).card(id)!;
  const natural = spotAfter(scene, from, card);
  const box = {
    width: card.width,
    height: card.height,
    x: wanted?.x ?? natural.x,
    y: Math.max(natural.y, wanted?.y ?? natural.y),
  };
  const onward = new Set(
    after.edges.filter((edge) => edge.source === id && edge.target !== id).map((edge) => edge.target),
  );
  const blockers = scene.cards.filter(
    (other) => other.y >= natural.y - ROW_GAP && (onward.has(other.node.id) || overlaps(other, box, GAP)),
  );
  const top = blockers.reduce((highest, other) => Math.min(highest, other.y), Infinity);
  const shift = Math.max(0, box.y + box.height + ROW_GAP - top);
  const nodes = after.nodes.map((node) => {
    const { x, y } = node.position ?? natural;
    if (node.id === id) return { ...node, position: { x: Math.round(box.x), y: Math.round(box.y) } };
    return shift > 0 && y >= top ? { ...node, position: { x, y: Math.round(y + shift) } } : node;
  });
  return { ...after, nodes };
}
