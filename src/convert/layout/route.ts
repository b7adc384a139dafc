import { exitOf, type Position } from '../../project/Project.ts';
import { boxBetween, exitAnchors, LANE, overlaps, segmentsOf, STUB, TRACK, type Box } from './geometry.ts';
import type { Scene, Wire } from './Scene.ts';

/** How far above a card the last turn of an edge comes, to leave room for the arrowhead. */
const APPROACH = 14;
const CLEARANCE = 6;
const MOST_LANE_TRIES = 200;

/** Where an edge has got to once it is clear of its own node: on a vertical line, free to turn from `y` on. */
interface Departure extends Position {
  lead: Position[];
}

/**
 * Orthogonal lines for these wires. Each takes the first of a few simple shapes that crosses no card
 * and shares no vertical stretch with an edge to another place.
 */
export function routeWires(scene: Scene, wires: Wire[]): Map<Wire, Position[]> {
  const span = ({ from, to }: Wire): number => Math.abs(scene.cards[from]!.y - scene.cards[to]!.y);
  const router = new Router(scene);
  // Short edges first: they get the inner lanes, and long ones go round them.
  return new Map(wires.toSorted((a, b) => span(a) - span(b)).map((wire) => [wire, router.route(wire)]));
}

class Router {
  private readonly scene: Scene;
  private readonly taken = new Map<number, { stretch: Box; wire: Wire }[]>();
  private readonly anchors = new Map<number, ReturnType<typeof exitAnchors>>();

  constructor(scene: Scene) {
    this.scene = scene;
  }

  route(wire: Wire): Position[] {
    let best = { points: [] as Position[], cost: Infinity };
    for (const shape of this.shapes(wire)) {
      const points = straighten(shape);
      const cost = this.costOf(segmentsOf(points), wire);
      if (cost < best.cost) best = { points, cost };
      if (cost === 0) break;
    }
    const { points } = best;
    for (const stretch of segmentsOf(points).filter(({ width }) => width === 0)) {
      const column = Math.round(stretch.x / TRACK);
      if (!this.taken.get(column)?.push({ stretch, wire })) this.taken.set(column, [{ stretch, wire }]);
    }
    return points;
  }

  /** Running through a card is worst, then grazing one, then sharing a stretch. */
  private costOf(segments: Box[], wire: Wire): number {
    return segments.reduce((cost, segment, index) => {
      // The first and the last piece touch their cards, and so get no clearance.
      const near = this.scene.cardsIn(segment, index === 0 || index === segments.length - 1 ? 0 : CLEARANCE);
      const crossed = near.filter((card) => overlaps(card, segment)).length;
      return cost + 100 * crossed + (near.length > 0 ? 10 : 0) + (this.isShared(segment, wire) ? 1 : 0);
    }, 0);
  }

  private isShared(segment: Box, wire: Wire): boolean {
    if (segment.width > 0) return false;
    const column = Math.round(segment.x / TRACK);
    const widened = { x: segment.x - CLEARANCE, y: segment.y, width: 2 * CLEARANCE, height: segment.height };
    const goesElsewhere = (other: Wire): boolean =>
      other.to !== wire.to || other.isNextRound !== wire.isNextRound;
    return [column - 1, column, column + 1].some((near) =>
      this.taken
        .get(near)
        ?.some(({ stretch, wire: other }) => goesElsewhere(other) && overlaps(stretch, widened)),
    );
  }

  private departures(wire: Wire): Departure[] {
    const card = this.scene.cards[wire.from]!;
    if (!this.anchors.has(wire.from))
      this.anchors.set(wire.from, exitAnchors(card.read, this.scene.strayExits(wire.from)));
    const anchor = this.anchors.get(wire.from)!.get(exitOf(wire.edge));
    const start = { x: card.x + (anchor?.x ?? 0), y: card.y + (anchor?.y ?? 0) };
    const belowCard = card.y + card.height + STUB;
    if (anchor?.side !== 'right') return [{ x: start.x, y: belowCard, lead: [start] }];
    const frame = this.scene.frameOf(wire.from);
    const target = this.scene.cards[wire.to]!;
    const down = (x: number, y: number): Departure => ({ x, y, lead: [start, { x, y: start.y }] });
    const isBeside = !wire.isNextRound && target.x > start.x && target.y > start.y + STUB;
    return [
      ...(isBeside ? [down(target.x + target.width / 2, start.y)] : []),
      down(frame.right, frame.bottom + TRACK),
      down(start.x + LANE, belowCard + TRACK),
    ];
  }

  private *shapes(wire: Wire): Iterable<Position[]> {
    const target = this.scene.cards[wire.to]!;
    for (const { x, y, lead } of this.departures(wire)) {
      const via = (turn: number, lane: number, arrive: Position[]): Position[] => [
        ...lead,
        { x, y: turn },
        { x: lane, y: turn },
        { x: lane, y: arrive[0]!.y },
        ...arrive,
      ];
      const above = { x: target.x + target.width / 2, y: target.y - APPROACH };
      const fromAbove = [above, { x: above.x, y: target.y }];

      if (wire.isNextRound) {
        const frame = this.scene.frameOf(wire.to);
        const side = [{ x: target.x, y: target.y + target.height / 2 }];
        yield via(Math.max(y, frame.bottom), frame.left, side);
        yield via(y, frame.left, side);
        for (const lane of this.lanes(frame.left, y, side[0]!.y, [-1])) yield via(y, lane, side);
      } else if (target.y > y - STUB + APPROACH) {
        const turn = Math.min(y, above.y);
        const [early, late] = [via(turn, above.x, fromAbove), via(above.y, above.x, fromAbove)];
        // Neighbours meet halfway. A longer edge stays in its own column, and joins the others at the end.
        yield* above.y - y < STUB ? [early, late] : [late, early];
      }
      // Between two cards that stand side by side, the gap is the shortest way up, however narrow.
      const source = this.scene.cards[wire.from]!;
      const [left, right] = source.x < target.x ? [source, target] : [target, source];
      if (!wire.isNextRound && left.x + left.width < right.x)
        yield via(y, Math.round((left.x + left.width + right.x) / 2), fromAbove);
      for (const lane of this.lanes(x, y, above.y, x < above.x ? [-1, 1] : [1, -1]))
        yield via(y, lane, fromAbove);
    }
  }

  /** Columns that are free of cards between two heights, nearest to `x` first. */
  private *lanes(x: number, from: number, to: number, directions: number[]): Iterable<number> {
    const nearest = directions.map((direction) => {
      let lane = x;
      for (let tries = 0; tries < MOST_LANE_TRIES; tries++) {
        const inTheWay = this.scene.cardsIn(boxBetween({ x: lane, y: from }, { x: lane, y: to }), CLEARANCE);
        if (inTheWay.length === 0) break;
        lane = inTheWay.reduce(
          (far, card) =>
            direction < 0 ? Math.min(far, card.x - APPROACH) : Math.max(far, card.x + card.width + APPROACH),
          lane,
        );
      }
      return { lane, direction };
    });
    nearest.sort((a, b) => Math.abs(a.lane - x) - Math.abs(b.lane - x));
    for (let track = 0; track < 6; track++)
      for (const { lane, direction } of nearest) yield lane + direction * track * TRACK;
  }
}

/** Drops the points at which the line does not turn. */
function straighten(points: Position[]): Position[] {
  const kept: Position[] = [];
  for (const point of points) {
    const [before, last] = [kept.at(-2), kept.at(-1)];
    if (last?.x === point.x && last.y === point.y) continue;
    const isInLine =
      before &&
      last &&
      ((before.x === last.x && last.x === point.x) || (before.y === last.y && last.y === point.y));
    if (isInLine) kept.pop();
    kept.push(point);
  }
  return kept;
}
