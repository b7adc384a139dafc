import { Dominators, Links } from '../../project/Dominators.ts';
import { edgesOf, type CfgEdge, type CfgVertex } from './CfgVertex.ts';

/** What can enclose a vertex's own code, from the outside in. */
export const CYCLE = 0;
export const TRY = 1;
export const OWN = 2;
export type Level = typeof CYCLE | typeof TRY | typeof OWN;

/** A `while (true)` or a `try`, with the vertices that belong in it. */
interface Region {
  head: CfgVertex;
  level: Level;
  members: Set<CfgVertex>;
}

interface IncomingEdge {
  from: CfgVertex;
  edge: CfgEdge;
  isFailure: boolean;
}

/**
 * Decides where each vertex's code goes. A vertex with one incoming edge is inlined at that edge. Any other is a
 * "follower": it comes after a labelled block around its dominator, or around the region that it leaves, and is reached
 * by breaking out of that block.
 */
export class Regions {
  /** False when some cycle has two entries, which no nesting of statements can express. */
  readonly isReducible: boolean;
  readonly rank = new Map<CfgVertex, number>();
  readonly cycles = new Map<CfgVertex, Region>();
  readonly tries = new Map<CfgVertex, Region>();
  /** The vertices that come after a labelled block. */
  readonly followers = new Set<CfgVertex>();
  private readonly follows = new Map<CfgVertex, CfgVertex[][]>();
  private readonly incomingEdges = new Map<CfgVertex, IncomingEdge[]>();
  private readonly cyclesOf = new Map<CfgVertex, Region[]>();
  private readonly order: CfgVertex[];
  private readonly dominators: Dominators;

  constructor(entry: CfgVertex) {
    const order = (this.order = reversePostorder(entry));
    order.forEach((vertex, index) => {
      this.rank.set(vertex, index);
      this.incomingEdges.set(vertex, []);
      this.cyclesOf.set(vertex, []);
    });
    for (const from of order) {
      for (const edge of allEdges(from))
        if (edge.to) this.incomingEdges.get(edge.to)!.push({ from, edge, isFailure: edge === from.handler });
    }
    const ranks = (vertices: (CfgVertex | undefined)[]): number[] =>
      vertices.flatMap((vertex) => (vertex ? this.rank.get(vertex)! : []));
    this.dominators = new Dominators(
      Links.of(order.map((vertex) => ranks(allEdges(vertex).map(({ to }) => to)))),
      0,
    );
    this.isReducible = order.every((vertex, index) =>
      this.backEdges(vertex).every(({ from }) => this.dominators.dominates(index, this.rank.get(from)!)),
    );
    if (!this.isReducible) return;
    order.forEach((vertex) => this.findCycle(vertex));
    order.forEach((vertex) => this.findTry(vertex));
    this.placeFollowers();
  }

  /** The followers of the blocks around one level of a vertex, innermost first. */
  following(vertex: CfgVertex, level: Level): CfgVertex[] {
    return this.follows.get(vertex)?.[level] ?? [];
  }

  private backEdges(vertex: CfgVertex): IncomingEdge[] {
    return this.incomingEdges
      .get(vertex)!
      .filter(({ from }) => this.rank.get(from)! >= this.rank.get(vertex)!);
  }

  private forwardEdges(vertex: CfgVertex): IncomingEdge[] {
    return this.incomingEdges
      .get(vertex)!
      .filter(({ from }) => this.rank.get(from)! < this.rank.get(vertex)!);
  }

  private findCycle(head: CfgVertex): void {
    const back = this.backEdges(head);
    if (back.every(({ edge }) => edge.isNextRound)) return;
    const members = new Set([head, ...back.map(({ from }) => from)]);
    for (const member of members)
      if (member !== head) for (const { from } of this.incomingEdges.get(member)!) members.add(from);
    const cycle: Region = { head, level: CYCLE, members };
    this.cycles.set(head, cycle);
    for (const member of members) this.cyclesOf.get(member)!.push(cycle);
  }

  /** A vertex joins its predecessors' `try` when it has the same handler and nothing else leads to it. */
  private findTry(vertex: CfgVertex): void {
    const { handler } = vertex;
    if (!handler) return;
    const failsAlike = (other: CfgVertex): boolean =>
      other.handler !== undefined &&
      other.handler.to === handler.to &&
      other.handler.isNextRound === handler.isNextRound;
    const forwardEdges = this.forwardEdges(vertex);
    const region = forwardEdges[0] && this.tries.get(forwardEdges[0].from);
    const staysInside = ({ from, isFailure }: IncomingEdge): boolean =>
      !isFailure &&
      this.tries.get(from) === region &&
      this.cyclesOf
        .get(from)!
        .every(
          ({ head, members }) =>
            members.has(vertex) || (head !== region?.head && this.tries.get(head) === region),
        );
    const cycleFitsInside = [...(this.cycles.get(vertex)?.members ?? [])].every(
      (member) => failsAlike(member) && this.incomingEdges.get(member)!.every(({ isFailure }) => !isFailure),
    );
    const joins =
      region !== undefined && failsAlike(region.head) && forwardEdges.every(staysInside) && cycleFitsInside;
    const own = joins ? region : { head: vertex, level: TRY as Level, members: new Set<CfgVertex>() };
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
        this.forwardEdges(vertex).map(({ from, edge, isFailure }) =>
          isFailure ? this.tries.get(from) : from.action.kind === 'switch' ? caseGroup(from, edge) : edge,
        ),
      );
      return {
        vertex,
        above,
        left,
        isMerge: sources.size > 1,
        isHandler: this.forwardEdges(vertex).every(({ isFailure }) => isFailure),
      };
    });

    // The code after a cycle is the vertex where its exits merge, or else the exit with the most code.
    const afterCycle = new Map<Region, (typeof facts)[number]>();
    const weight = ({ vertex, isMerge, isHandler }: (typeof facts)[number]): number =>
      isMerge ? Infinity : isHandler ? 0 : sizes[this.rank.get(vertex)!]!;
    for (const fact of facts) {
      for (const cycle of fact.left.filter(({ level }) => level === CYCLE)) {
        if (weight(fact) > (afterCycle.has(cycle) ? weight(afterCycle.get(cycle)!) : 0))
          afterCycle.set(cycle, fact);
      }
    }
    for (const fact of facts) {
      const { vertex, above, left, isMerge, isHandler } = fact;
      const site = outermost(
        left.filter(
          (region) => isMerge || (region.level === TRY ? !isHandler : afterCycle.get(region) === fact),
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

/** The first edge among the adjacent cases that have the same target as this one. */
export function caseGroup(vertex: CfgVertex, edge: CfgEdge): CfgEdge {
  const edges = edgesOf(vertex);
  let index = edges.indexOf(edge);
  while (index > 0 && edges[index - 1]!.to === edge.to && edges[index - 1]!.isNextRound === edge.isNextRound)
    index--;
  return edges[index]!;
}

function allEdges(vertex: CfgVertex): CfgEdge[] {
  return vertex.handler ? [...edgesOf(vertex), vertex.handler] : edgesOf(vertex);
}

function reversePostorder(entry: CfgVertex): CfgVertex[] {
  const finished: CfgVertex[] = [];
  const seen = new Set([entry]);
  const path = [{ vertex: entry, edges: allEdges(entry) }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const edge = top.edges.pop();
    if (!edge) finished.push(path.pop()!.vertex);
    else if (edge.to && !seen.has(edge.to)) {
      seen.add(edge.to);
      path.push({ vertex: edge.to, edges: allEdges(edge.to) });
    }
  }
  return finished.reverse();
}
