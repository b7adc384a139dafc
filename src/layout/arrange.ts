import { isLoop } from '../nodes/readNode.ts';
import { edgeFrom, type Graph, type GraphNode } from '../project/Graph.ts';
import type { Position } from '../project/Project.ts';
import { LANE, ROW_PITCH, sizeOf, TRACK } from './geometry.ts';

const BRANCH_GAP = 40;

/** A node with all that it dominates: how far that extends from the node's centre line, and where its parts are. */
interface Block {
  node: GraphNode;
  left: number;
  right: number;
  rows: number;
  /** How many loops' back edges run under the block's last row, one below the other. */
  loopsEnding: number;
  /** For a loop: its body's last row, and how many back edges run under that. */
  closing?: { row: number; loops: number };
  parts: { block: Block; x: number; row: number }[];
}

/**
 * Places the reachable nodes: `x` is a node's centre line and `y` its top, with Start at 0, 0. The dominator tree gives
 * the flowchart's structure: what only one exit reaches is that exit's branch, and what several branches reach goes
 * below them all.
 */
export function arrange(graph: Graph): Map<GraphNode, Position> {
  const { nodes, dominators } = graph;
  const order = flowOrder(graph);
  const joins = new Map<GraphNode, Block[]>();
  const blocks = new Map<GraphNode, Block>();
  for (const node of order.toReversed()) {
    const branch = (exit: string): Block | undefined => {
      const edge = edgeFrom(node, exit);
      return edge && dominators.parent[edge.to.vertex] === edge.vertex ? blocks.get(edge.to) : undefined;
    };
    const block = buildBlock(node, branch, joins.get(node)?.reverse() ?? []);
    blocks.set(node, block);
    const fork = nodes[dominators.parent[node.vertex]!];
    if (fork && !joins.get(fork)?.push(block)) joins.set(fork, [block]);
  }

  const cells = new Map<GraphNode, { x: number; row: number }>(
    graph.start ? [[graph.start, { x: 0, row: 0 }]] : [],
  );
  const loopsUnder: number[] = [];
  for (const node of order) {
    const [{ x, row }, { parts, closing }] = [cells.get(node)!, blocks.get(node)!];
    for (const part of parts) cells.set(part.block.node, { x: x + part.x, row: row + part.row });
    if (closing) loopsUnder[row + closing.row] = Math.max(loopsUnder[row + closing.row] ?? 0, closing.loops);
  }
  const tops = [0];
  const rows = (graph.start && blocks.get(graph.start)?.rows) ?? 0;
  for (let row = 0; row < rows; row++) tops.push(tops[row]! + ROW_PITCH + (loopsUnder[row] ?? 0) * 2 * TRACK);
  return new Map([...cells].map(([node, { x, row }]) => [node, { x, y: tops[row]! }]));
}

function buildBlock(node: GraphNode, branch: (exit: string) => Block | undefined, joins: Block[]): Block {
  const half = sizeOf(node.read).width / 2;
  const block: Block = { node, left: -half, right: half, rows: 1, loopsEnding: 0, parts: [] };
  const add = (part: Block | undefined, x: number, row: number): void => {
    if (!part) return;
    block.parts.push({ block: part, x, row });
    block.left = Math.min(block.left, x + part.left);
    block.right = Math.max(block.right, x + part.right);
    if (row + part.rows > block.rows) block.loopsEnding = 0;
    block.rows = Math.max(block.rows, row + part.rows);
    if (row + part.rows === block.rows) block.loopsEnding = Math.max(block.loopsEnding, part.loopsEnding);
  };
  const exits = node.read.definition
    ? node.read.exits
    : node.outgoing.map(({ exit }) => exit).filter((exit) => exit !== 'error');
  const handler = branch('error');
  const addHandler = (edge: number): void => add(handler, edge + BRANCH_GAP - (handler?.left ?? 0), 1);

  if (isLoop(node.read)) {
    add(branch('body'), 0, 1);
    block.left -= LANE;
    block.right += LANE;
    block.closing = { row: block.rows - 1, loops: ++block.loopsEnding };
    addHandler(block.right);
    add(branch('done'), 0, block.rows);
  } else {
    const branches = exits.map(branch);
    offsetsOf(branches).forEach((x, index) => add(branches[index], x, 1));
    addHandler(block.right);
  }
  for (const join of joins) add(join, 0, block.rows);
  return block;
}

/** The centre lines of sibling branches. Two lie either side of their node's centre line; more are centred under it. */
function offsetsOf(branches: (Block | undefined)[]): number[] {
  if (branches.length <= 1) return [0];
  const widths = branches.map((branch) => (branch ? branch.right - branch.left : 0) + BRANCH_GAP);
  let edge = branches.length === 2 ? -widths[0]! : -widths.reduce((sum, width) => sum + width) / 2;
  return branches.map((branch, index) => {
    const axis = edge + BRANCH_GAP / 2 - (branch?.left ?? 0);
    edge += widths[index]!;
    return axis;
  });
}

/** The reachable nodes in reverse postorder: every edge but a back edge leads to a later one. */
function flowOrder({ start }: Graph): GraphNode[] {
  const finished: GraphNode[] = [];
  const seen = new Set([start]);
  const path = start ? [{ node: start, next: start.outgoing.length }] : [];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const to = top.node.outgoing[--top.next]?.to;
    if (!to) finished.push(path.pop()!.node);
    else if (!seen.has(to)) {
      seen.add(to);
      path.push({ node: to, next: to.outgoing.length });
    }
  }
  return finished.reverse();
}
