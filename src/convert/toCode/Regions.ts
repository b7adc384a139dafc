import { Dominators } from '../../project/Dominators.ts';
import { waysOf, type Vertex, type Way } from './Vertex.ts';

/** What can stand round a vertex's own code, from the outside in. */
export const CYCLE = 0;
export const TRY = 1;
export const OWN = 2;
export type Level = typeof CYCLE | typeof TRY | typeof OWN;

/** A `while (true)` or a `try`, with the vertices that belong in it. */
interface Region {
  head: Vertex;
  level: Level;
  members: Set<Vertex>;
}

interface IncomingJump {
  from: Vertex;
  way: Way;
  isFailure: boolean;
}

/**
 * Works out where each vertex's code goes. One that a single way leads to stands where that way leaves.
 * Any other follows a block round the vertex that dominates it, or round the region that it leaves, and
 * is reached by breaking out of that block.
 */
export class Regions {
  /** False when some cycle has two ways in, which no nesting of statements can express. */
  readonly isReducible: boolean;
  readonly rank = new Map<Vertex, number>();
  readonly cycles = new Map<Vertex, Region>();
  readonly tries = new Map<Vertex, Region>();
  /** Those that follow a block. */
  readonly followers = new Set<Vertex>();
  private readonly follows = new Map<Vertex, Vertex[][]>();
  private readonly incomingJumps = new Map<Vertex, IncomingJump[]>();
  private readonly cyclesOf = new Map<Vertex, Region[]>();
  private readonly order: Vertex[];
  private readonly dominators: Dominators;

  constructor(entry: Vertex) {
    const order = (this.order = reversePostorder(entry));
    order.forEach((vertex, index) => {
      this.rank.set(vertex, index);
      this.incomingJumps.set(vertex, []);
      this.cyclesOf.set(vertex, []);
    });
    for (const from of order) {
      for (const way of allWays(from))
        if (way.to) this.incomingJumps.get(way.to)!.push({ from, way, isFailure: way === from.handler });
    }
    const ranks = (vertices: (Vertex | undefined)[]): number[] =>
      vertices.flatMap((vertex) => (vertex ? this.rank.get(vertex)! : []));
    this.dominators = new Dominators(
      order.map((vertex) => ranks(allWays(vertex).map(({ to }) => to))),
      order.map((vertex) => ranks(this.incomingJumps.get(vertex)!.map(({ from }) => from))),
      0,
    );
    this.isReducible = order.every((vertex, index) =>
      this.waysBack(vertex).every(({ from }) => this.dominators.dominates(index, this.rank.get(from)!)),
    );
    if (!this.isReducible) return;
    order.forEach((vertex) => this.findCycle(vertex));
    order.forEach((vertex) => this.findTry(vertex));
    this.placeFollowers();
  }

  /** The vertices that follow blocks round one level of a vertex, the innermost first. */
  following(vertex: Vertex, level: Level): Vertex[] {
    return this.follows.get(vertex)?.[level] ?? [];
  }

  private waysBack(vertex: Vertex): IncomingJump[] {
    return this.incomingJumps
      .get(vertex)!
      .filter(({ from }) => this.rank.get(from)! >= this.rank.get(vertex)!);
  }

  private waysIn(vertex: Vertex): IncomingJump[] {
    return this.incomingJumps
      .get(vertex)!
      .filter(({ from }) => this.rank.get(from)! < this.rank.get(vertex)!);
  }

  private findCycle(head: Vertex): void {
    const back = this.waysBack(head);
    if (back.every(({ way }) => way.isNextRound)) return;
    const members = new Set([head, ...back.map(({ from }) => from)]);
    for (const member of members)
      if (member !== head) for (const { from } of this.incomingJumps.get(member)!) members.add(from);
    const cycle: Region = { head, level: CYCLE, members };
    this.cycles.set(head, cycle);
    for (const member of members) this.cyclesOf.get(member)!.push(cycle);
  }

  /** A vertex joins the `try` of those before it when it fails to the same place, and nothing else leads to it. */
  private findTry(vertex: Vertex): void {
    const { handler } = vertex;
    if (!handler) return;
    const failsAlike = (other: Vertex): boolean =>
      other.handler !== undefined &&
      other.handler.to === handler.to &&
      other.handler.isNextRound === handler.isNextRound;
    const waysIn = this.waysIn(vertex);
    const region = waysIn[0] && this.tries.get(waysIn[0].from);
    const staysInside = ({ from, isFailure }: IncomingJump): boolean =>
      !isFailure &&
      this.tries.get(from) === region &&
      this.cyclesOf
        .get(from)!
        .every(
          ({ head, members }) =>
            members.has(vertex) || (head !== region?.head && this.tries.get(head) === region),
        );
    const cycleFitsInside = [...(this.cycles.get(vertex)?.members ?? [])].every(
      (member) => failsAlike(member) && this.incomingJumps.get(member)!.every(({ isFailure }) => !isFailure),
    );
    const joins =
      region !== undefined && failsAlike(region.head) && waysIn.every(staysInside) && cycleFitsInside;
    const own = joins ? region : { head: vertex, level: TRY as Level, members: new Set<Vertex>() };
    this.tries.set(vertex, own);
    own.members.add(vertex);
  }

  private placeFollowers(): void {
    const { order, dominators } = this;
    const sizes = order.map(() => 1);
    for (let index = order.length - 1; index > 0; index--) sizes[dominators.parent[index]!]! += sizes[index]!;
    const outermost = (regions: Region[]): Region | undefined =>
      regions.toSorted((a, b) => this.rank.get(a.head)! - this.rank.get(b.head)! || a.level - b.level)[0];

    const facts = order.slice(1).map((vertex) => {
      const above = order[dominators.parent[this.rank.get(vertex)!]!]!;
      const guard = this.tries.get(above);
      const left = [...this.cyclesOf.get(above)!, ...(guard ? [guard] : [])].filter(
        ({ members }) => !members.has(vertex),
      );
      // All the failures of one `try` arrive through its one catch clause, and cases that lead to one place share their code.
      const sources = new Set(
        this.waysIn(vertex).map(({ from, way, isFailure }) =>
          isFailure ? this.tries.get(from) : from.action.kind === 'switch' ? caseGroup(from, way) : way,
        ),
      );
      return {
        vertex,
        above,
        left,
        isMerge: sources.size > 1,
        isHandler: this.waysIn(vertex).every(({ isFailure }) => isFailure),
      };
    });

    // What comes after a cycle is where its ways out meet, or else the longest of them.
    const sequels = new Map<Region, (typeof facts)[number]>();
    const weight = ({ vertex, isMerge, isHandler }: (typeof facts)[number]): number =>
      isMerge ? Infinity : isHandler ? 0 : sizes[this.rank.get(vertex)!]!;
    for (const fact of facts) {
      for (const cycle of fact.left.filter(({ level }) => level === CYCLE)) {
        if (weight(fact) > (sequels.has(cycle) ? weight(sequels.get(cycle)!) : 0)) sequels.set(cycle, fact);
      }
    }
    for (const fact of facts) {
      const { vertex, above, left, isMerge, isHandler } = fact;
      const site = outermost(
        left.filter(
          (region) => isMerge || (region.level === TRY ? !isHandler : sequels.get(region) === fact),
        ),
      );
      if (!site && !isMerge) continue;
      const { head, level } = site ?? { head: above, level: OWN };
      if (!this.follows.has(head)) this.follows.set(head, [[], [], []]);
      this.follows.get(head)![level]!.push(vertex);
      this.followers.add(vertex);
    }
  }
}

/** The first way of the run of neighbouring cases that all lead where this one does. */
export function caseGroup(vertex: Vertex, way: Way): Way {
  const ways = waysOf(vertex);
  let index = ways.indexOf(way);
  while (index > 0 && ways[index - 1]!.to === way.to && ways[index - 1]!.isNextRound === way.isNextRound)
    index--;
  return ways[index]!;
}

function allWays(vertex: Vertex): Way[] {
  return vertex.handler ? [...waysOf(vertex), vertex.handler] : waysOf(vertex);
}

function reversePostorder(entry: Vertex): Vertex[] {
  const finished: Vertex[] = [];
  const seen = new Set([entry]);
  const path = [{ vertex: entry, ways: allWays(entry) }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const way = top.ways.pop();
    if (!way) finished.push(path.pop()!.vertex);
    else if (way.to && !seen.has(way.to)) {
      seen.add(way.to);
      path.push({ vertex: way.to, ways: allWays(way.to) });
    }
  }
  return finished.reverse();
}
