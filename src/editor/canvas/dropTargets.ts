import { boundsOf, exitAnchors, ROW_GAP, segmentsOf, STUB, type Box } from '../../layout/geometry.ts';
import { routeWires } from '../../layout/route.ts';
import { Scene, type Card, type Wire } from '../../layout/Scene.ts';
import { entriesOf, exitAt, freeExitsOf, type Block } from '../../project/blocks.ts';
import type { GraphEdge, GraphNode } from '../../project/Graph.ts';
import type { Exit, Position } from '../../project/Project.ts';
import { isOtherPlace, sourceOf } from '../store/wiring.ts';
import { nearView } from './nearView.ts';

/** A place in the flow where nodes can be wired in. */
export interface DropTarget {
  /** They all lead to one node, or nowhere. */
  exits: Exit[];
  /** Where its marker is. */
  at: Position;
  /** The pieces of line on which a drop counts too. */
  segments: Box[];
}

const REACH = 20;
/** With more edges than this into one node, only the place after them all is offered. */
const MOST_JOINED = 100;

const pointAt = (position: Position): Box => ({ ...position, width: 0, height: 0 });
const middleOf = ({ x, y, width, height }: Box): Position => ({ x: x + width / 2, y: y + height / 2 });
const distance = ({ x, y }: Position, box: Box): number =>
  Math.hypot(Math.max(0, box.x - x, x - box.x - box.width), Math.max(0, box.y - y, y - box.y - box.height));

/** The targets in an area: every edge, every free exit, and wherever branches meet. `moving` has none of its own. */
export function dropTargetsIn(scene: Scene, area: Box, moving?: Block): DropTarget[] {
  const near = nearView(scene, area, undefined);
  const routes = routeWires(scene, near.wires);
  const arrivals = new Map<string, Wire[]>();
  for (const wire of near.wires) {
    const key = `${wire.to} ${wire.isNextRound}`;
    if (!arrivals.get(key)?.push(wire)) arrivals.set(key, [wire]);
  }
  const freeExits = near.cards.flatMap((index) =>
    freeExitsOf(scene.graph.nodes[index]!).map((from): DropTarget => {
      const card = scene.cards[index]!;
      const { x, y, side } = exitAnchors(card.read, scene.strayExits(index)).get(from.exit)!;
      const at =
        side === 'right'
          ? { x: card.x + x + 2 * STUB, y: card.y + y }
          : { x: card.x + x, y: card.y + y + STUB + 4 };
      return { exits: [from], at, segments: [] };
    }),
  );
  const wired = [...arrivals.values()].flatMap((wires) => targetsAlong(scene, wires, routes));
  return [...wired, ...freeExits].filter(({ exits }) => isOtherPlace(exits, moving));
}

/** The targets of some edges that end in one arrowhead. */
function targetsAlong(scene: Scene, wires: Wire[], routes: Map<Wire, Position[]>): DropTarget[] {
  const own = wires.map((wire): DropTarget => {
    const segments = segmentsOf(routes.get(wire)!);
    // Where edges share their last stretch, each one's marker stands on its first.
    const longest = segments.reduce((best, one) =>
      one.width + one.height > best.width + best.height ? one : best,
    );
    const marked = wires.length > 1 || wire.isNextRound ? segments[0]! : longest;
    const at = middleOf(marked);
    if (marked === segments[0] && marked.width === 0)
      at.y = Math.max(at.y, Math.min(marked.y + STUB, marked.y + marked.height));
    return { exits: [sourceOf(wire.edge)], at, segments };
  });
  const [{ to, isNextRound }] = wires as [Wire];
  const { graph } = scene;
  const edges = graph.nodes[to]!.incoming.filter((edge) => graph.isNextRound(edge) === isNextRound);
  if (edges.length < 2) return own;

  const lasts = own.map(({ segments }) => segments.slice(isNextRound ? -2 : -1));
  const shared = lasts.reduce((best, one) => (one[0]!.height < best[0]!.height ? one : best));
  const at = isNextRound ? middleOf(shared[0]!) : { x: shared[0]!.x, y: shared[0]!.y + 2 };
  return [{ exits: edges.map(exitAt), at, segments: shared }, ...innerJoins(scene, edges), ...own];
}

/** Where the branches of a nested decision meet only together with those of an outer one, it has a target under itself. */
function innerJoins(scene: Scene, edges: GraphEdge[]): DropTarget[] {
  if (edges.length < 3 || edges.length > MOST_JOINED) return [];
  const { graph } = scene;
  const forks = new Set<GraphNode>();
  for (const edge of edges) {
    for (let vertex = edge.from.vertex; vertex !== -1; vertex = graph.dominators.parent[vertex]!) {
      const node = graph.nodes[vertex];
      if (node && (forks.has(node) || edges.every((one) => graph.dominates(node, one)))) break;
      if (node && node.outgoing.length > 1) forks.add(node);
    }
  }
  return [...forks].flatMap((fork) => {
    const own = edges.filter((edge) => graph.dominates(fork, edge));
    const isJoin =
      own.length > 1 && !fork.outgoing.some((branch) => own.every((edge) => graph.dominates(branch, edge)));
    if (!isJoin) return [];
    const { y, height } = boundsOf(own.map(({ from }) => scene.cards[from.vertex]!));
    const at = { x: middleOf(scene.cards[fork.vertex]!).x, y: y + height + ROW_GAP / 2 };
    return { exits: own.map(exitAt), at, segments: [] };
  });
}

/** The target for a point: that of the card under it, or the nearest marker, or the nearest line. */
export function dropTargetAt(
  scene: Scene,
  targets: DropTarget[],
  point: Position,
  moving?: Block,
): DropTarget | undefined {
  const card = scene.cardsIn(pointAt(point)).find(({ node }) => !moving?.nodes.has(node.id));
  if (card) return targetOnCard(scene, targets, card, point);
  const nearest = (distanceTo: (target: DropTarget) => number, reach: number): DropTarget | undefined =>
    targets.filter((target) => distanceTo(target) <= reach).sort((a, b) => distanceTo(a) - distanceTo(b))[0];
  return (
    nearest(({ at }) => distance(point, pointAt(at)), REACH) ??
    // A join comes before the edges that share its line, and the sort keeps that order.
    nearest(({ segments }) => Math.min(...segments.map((segment) => distance(point, segment))), REACH)
  );
}

/** A card's upper half stands for the place before it, and its lower half for the one at its first exit. */
function targetOnCard(
  { graph }: Scene,
  targets: DropTarget[],
  card: Card,
  point: Position,
): DropTarget | undefined {
  const node = graph.byId.get(card.node.id)!;
  const behind = (exits: Exit[]): DropTarget | undefined =>
    targets.find(
      (target) =>
        target.exits.length === exits.length &&
        target.exits.every(
          ({ node: id, exit }, index) => id === exits[index]!.node && exit === exits[index]!.exit,
        ),
    );
  const before = behind(entriesOf(graph, node));
  const after = behind(card.read.exits.slice(0, 1).map((exit) => ({ node: card.node.id, exit })));
  return point.y < middleOf(card).y ? (before ?? after) : (after ?? before);
}
