import { exitOf, type Position } from '../project/Project.ts';
import { BoxIndex } from './BoxIndex.ts';
import { boxBetween, exitAnchors, LANE, segmentsOf, STUB, TRACK, type Box } from './geometry.ts';
import type { Scene, Wire } from './Scene.ts';

/** How far above a card the last turn of an edge comes, to leave room for the arrowhead. */
const APPROACH = 14;
const CLEARANCE = 6;
/** Up to this many edges, each gets the full search. More edges share the same total effort, down to a minimum each. */
const FULL_SEARCH_EDGES = 1000;

/** Bounds on the search for one edge, so that an edge across a crowd costs little more than any other. */
interface Effort {
  /** The most cards or segments that one query of an index returns. */
  found: number;
  /** The steps sideways toward a lane: a vertical line that is free of cards. */
  laneTries: number;
  /** How many parallel lines are tried from that lane outward. */
  tracks: number;
}

function effortFor(wires: number): Effort {
  const share = (full: number, least: number): number =>
    Math.max(least, Math.round(full * Math.min(1, FULL_SEARCH_EDGES / wires)));
  return { found: share(32, 2), laneTries: share(200, 6), tracks: share(6, 1) };
}

/** A vertical segment of an edge that has already been routed. */
interface RoutedSegment extends Box {
  wire: Wire;
}

/**
 * Where an edge is once clear of its source: on the vertical line `x`, free to turn from `y` on. `lead` is its path so
 * far.
 */
interface Departure extends Position {
  lead: Position[];
}

/**
 * Orthogonal routes for these edges. Each takes the first of a few simple shapes that crosses no card and shares no
 * vertical segment with an edge to another target.
 */
export function routeWires(scene: Scene, wires: Wire[]): Map<Wire, Position[]> {
  const span = ({ from, to }: Wire): number => Math.abs(scene.cards[from]!.y - scene.cards[to]!.y);
  const router = new Router(scene, effortFor(wires.length));
  // Short edges first: they get the inner lanes, and long ones go round them.
  return new Map(wires.toSorted((a, b) => span(a) - span(b)).map((wire) => [wire, router.route(wire)]));
}

class Router {
  private readonly scene: Scene;
  private readonly effort: Effort;
  /** By column. */
  private readonly taken = new Map<number, BoxIndex<RoutedSegment>>();
  private readonly anchors = new Map<number, ReturnType<typeof exitAnchors>>();

  constructor(scene: Scene, effort: Effort) {
    this.scene = scene;
    this.effort = effort;
  }

  route(wire: Wire): Position[] {
    let best = { points: [] as Position[], cost: Infinity };
    for (const shape of this.shapes(wire)) {
      const points = straighten(shape);
      const cost = this.costOf(segmentsOf(points), wire, best.cost);
      if (cost < best.cost) best = { points, cost };
      if (cost === 0) break;
    }
    const { points } = best;
    for (const { x, y, width, height } of segmentsOf(points)) {
      if (width > 0) continue;
      const [column, routed] = [Math.round(x / TRACK), { x, y, width, height, wire }];
      if (this.taken.has(column)) this.taken.get(column)!.add(routed);
      else this.taken.set(column, new BoxIndex([routed]));
    }
    return points;
  }

  /** Crossing a card costs most, then grazing one, then sharing a segment. Counting stops at `enough`. */
  private costOf(segments: Box[], wire: Wire, enough: number): number {
    const cards = this.scene.cardIndex;
    let cost = segments.filter((segment) => this.isShared(segment, wire)).length;
    segments.forEach((segment, index) => {
      // The first and the last piece touch their cards, and so get no clearance.
      const clearance = index === 0 || index === segments.length - 1 ? 0 : CLEARANCE;
      if (cost < enough && cards.find(segment, clearance, 1).length > 0)
        cost += 10 + 100 * cards.find(segment, 0, this.effort.found).length;
    });
    return cost;
  }

  private isShared(segment: Box, wire: Wire): boolean {
    if (segment.width > 0) return false;
    const column = Math.round(segment.x / TRACK);
    const widened = { x: segment.x - CLEARANCE, y: segment.y, width: 2 * CLEARANCE, height: segment.height };
    const goesElsewhere = ({ wire: other }: RoutedSegment): boolean =>
      other.to !== wire.to || other.isNextRound !== wire.isNextRound;
    return [column - 1, column, column + 1].some((near) =>
      this.taken.get(near)?.find(widened, 0, this.effort.found).some(goesElsewhere),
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
    const nearest = directions.map((direction) => ({
      lane: this.freeLane(x, from, to, direction),
      direction,
    }));
    nearest.sort((a, b) => Math.abs(a.lane - x) - Math.abs(b.lane - x));
    for (let track = 0; track < this.effort.tracks; track++)
      for (const { lane, direction } of nearest) yield lane + direction * track * TRACK;
  }

  /** Steps sideways past the cards that are in the way. If that takes too long, the lane goes round all cards. */
  private freeLane(x: number, from: number, to: number, direction: number): number {
    const cards = this.scene.cardIndex;
    const past = (lane: number, box: Box): number =>
      direction < 0 ? Math.min(lane, box.x - APPROACH) : Math.max(lane, box.x + box.width + APPROACH);
    let lane = x;
    for (let tries = 0; tries < this.effort.laneTries; tries++) {
      const inTheWay = cards.find(
        boxBetween({ x: lane, y: from }, { x: lane, y: to }),
        CLEARANCE,
        this.effort.found,
      );
      if (inTheWay.length === 0) return lane;
      lane = inTheWay.reduce(past, lane);
    }
    return past(lane, cards.bounds);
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
