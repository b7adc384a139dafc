const NONE = -1;

/** A graph's links, as chains in flat arrays. A list for each vertex would cost a large flow more than its dominators do. */
export class Links {
  readonly vertices: number;
  /** By vertex, its first link out and its first link in. */
  readonly firstOut: Int32Array;
  readonly firstIn: Int32Array;
  /** By link, the next one with the same source or the same target. */
  readonly nextOut: Int32Array;
  readonly nextIn: Int32Array;
  readonly source: Int32Array;
  readonly target: Int32Array;
  private readonly lastOut: Int32Array;
  private count = 0;

  constructor(vertices: number, links: number) {
    const filled = (length: number): Int32Array => new Int32Array(length).fill(NONE);
    this.vertices = vertices;
    [this.firstOut, this.lastOut, this.firstIn] = [filled(vertices), filled(vertices), filled(vertices)];
    [this.nextOut, this.nextIn, this.source, this.target] = [
      filled(links),
      filled(links),
      filled(links),
      filled(links),
    ];
  }

  static of(successors: number[][]): Links {
    const links = new Links(successors.length, successors.flat().length);
    successors.forEach((targets, source) => targets.forEach((target) => links.add(source, target)));
    return links;
  }

  /** The links out of a vertex keep the order in which they are added, which decides the order of the search. */
  add(source: number, target: number): void {
    const link = this.count++;
    this.source[link] = source;
    this.target[link] = target;
    if (this.firstOut[source] === NONE) this.firstOut[source] = link;
    else this.nextOut[this.lastOut[source]!] = link;
    this.lastOut[source] = link;
    this.nextIn[link] = this.firstIn[target]!;
    this.firstIn[target] = link;
  }
}

/**
 * A graph's dominator tree, by Lengauer and Tarjan's algorithm. It uses no recursion, and takes near-linear time
 * however deeply a flow's loops and branches nest.
 */
export class Dominators {
  /** Each vertex's immediate dominator; -1 for the root and for what cannot be reached. */
  readonly parent: Int32Array;
  /** The reachable vertices, each after all that dominate it. */
  readonly order: number[] = [];
  private readonly first: Int32Array;
  private readonly size: Int32Array;

  constructor(links: Links, root: number) {
    const count = links.vertices;
    this.parent = new Int32Array(count).fill(NONE);
    this.first = new Int32Array(count).fill(NONE);
    this.size = new Int32Array(count).fill(1);
    if (root === NONE) return;
    this.findParents(links, root);

    // Number the tree so that each vertex's descendants form one range.
    const { order, parent, first, size } = this;
    for (let index = order.length - 1; index > 0; index--)
      size[parent[order[index]!]!]! += size[order[index]!]!;
    const nextFree = new Int32Array(count);
    for (const vertex of order) {
      const above = parent[vertex]!;
      first[vertex] = above === NONE ? 0 : nextFree[above]!;
      if (above !== NONE) nextFree[above]! += size[vertex]!;
      nextFree[vertex] = first[vertex] + 1;
    }
  }

  isReachable(vertex: number): boolean {
    return this.first[vertex] !== NONE;
  }

  /** A vertex's preorder number in the tree. A dominator's is lower than those of the vertices that it dominates. */
  rank(vertex: number): number {
    return this.first[vertex]!;
  }

  /** Whether every path from the root to `below` passes `above`. A vertex dominates itself. */
  dominates(above: number, below: number): boolean {
    const offset = this.first[below]! - this.first[above]!;
    return this.first[above] !== NONE && offset >= 0 && offset < this.size[above]!;
  }

  private findParents(links: Links, root: number): void {
    const { order, parent } = this;
    const filled = (): Int32Array => new Int32Array(links.vertices).fill(NONE);
    const [semi, searchParent, ancestor, best, bucketHead, bucketNext] = [
      filled(),
      filled(),
      filled(),
      filled(),
      filled(),
      filled(),
    ];

    const pending = [root];
    for (let vertex = pending.pop(); vertex !== undefined; vertex = pending.pop()) {
      if (semi[vertex] !== NONE) continue;
      semi[vertex] = order.push(vertex) - 1;
      best[vertex] = vertex;
      for (let link = links.firstOut[vertex]!; link !== NONE; link = links.nextOut[link]!) {
        const next = links.target[link]!;
        if (semi[next] !== NONE) continue;
        searchParent[next] = vertex;
        pending.push(next);
      }
    }

    const path: number[] = [];
    const lowestAbove = (vertex: number): number => {
      if (ancestor[vertex] === NONE) return vertex;
      for (let at = vertex; ancestor[ancestor[at]!] !== NONE; at = ancestor[at]!) path.push(at);
      for (let at = path.pop(); at !== undefined; at = path.pop()) {
        const above = ancestor[at]!;
        if (semi[best[above]!]! < semi[best[at]!]!) best[at] = best[above]!;
        ancestor[at] = ancestor[above]!;
      }
      return best[vertex]!;
    };

    for (let index = order.length - 1; index > 0; index--) {
      const vertex = order[index]!;
      const above = searchParent[vertex]!;
      for (let link = links.firstIn[vertex]!; link !== NONE; link = links.nextIn[link]!) {
        const before = links.source[link]!;
        if (semi[before] !== NONE) semi[vertex] = Math.min(semi[vertex]!, semi[lowestAbove(before)]!);
      }
      const semiDominator = order[semi[vertex]!]!;
      bucketNext[vertex] = bucketHead[semiDominator]!;
      bucketHead[semiDominator] = vertex;
      ancestor[vertex] = above;
      for (let waiting = bucketHead[above]!; waiting !== NONE; waiting = bucketNext[waiting]!) {
        const lowest = lowestAbove(waiting);
        parent[waiting] = semi[lowest]! < semi[waiting]! ? lowest : above;
      }
      bucketHead[above] = NONE;
    }
    for (const vertex of order.slice(1)) {
      if (parent[vertex] !== order[semi[vertex]!]) parent[vertex] = parent[parent[vertex]!]!;
    }
  }
}
