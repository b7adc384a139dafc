import { isLoop } from '../nodes/readNode.ts';
import type { NodeTypes } from '../nodes/types.ts';
import { Graph, type GraphNode } from '../project/Graph.ts';
import type { Flow, Position, Project } from '../project/Project.ts';
import { arrange } from './arrange.ts';
import { BoxIndex } from './BoxIndex.ts';
import { boundsOf, CARD_WIDTH, LANE, ROW_PITCH, sizeOf, withinReach, type Box } from './geometry.ts';
import { Scene } from './Scene.ts';

const COLUMN_GAP = 60;
const NOTE_GAP = 16;
/** How many equally near nodes are compared as a note's subject. The first in the file wins. */
const MAX_TIES = 16;

/** The automatic layout: a position for each of a flow's nodes, in their order. Start stays where it is. */
export function tidyPositions(flow: Flow, types: NodeTypes): Position[] {
  const graph = new Graph(flow, types);
  const origin = graph.start?.node.position ?? { x: 0, y: 0 };
  const boxes = new Map<GraphNode, Box>();
  for (const [node, { x, y }] of arrange(graph)) {
    const size = sizeOf(node.read);
    boxes.set(node, {
      x: Math.round(origin.x + (CARD_WIDTH - size.width) / 2 + x),
      y: Math.round(origin.y + y),
      ...size,
    });
  }
  const hasLoops = graph.nodes.some(({ read }) => isLoop(read));
  const lanes = hasLoops ? 2 * LANE : 0;
  const { x, width } = boundsOf(boxes.values());
  const looseX = boxes.size === 0 ? origin.x : x + width + COLUMN_GAP + lanes;
  unreachableNodes(graph).forEach((node, row) =>
    boxes.set(node, { x: looseX, y: origin.y + row * ROW_PITCH, ...sizeOf(node.read) }),
  );
  const positionsOf = (): Position[] =>
    graph.nodes.map((node) => ({ x: boxes.get(node)?.x ?? 0, y: boxes.get(node)?.y ?? 0 }));
  if (boxes.size < graph.nodes.length) placeNotes(graph, boxes, loopAreas(graph, positionsOf()), origin);
  return positionsOf();
}

/** The frames of the loops, once the nodes stand at these positions. */
function loopAreas({ flow, types }: Graph, positions: Position[]): Box[] {
  const nodes = flow.nodes.map((node, index) => ({ ...node, position: positions[index]! }));
  const scene = new Scene({ ...flow, nodes }, types);
  return [...scene.frames.keys()].map((loop) => scene.bodyOf(loop));
}

/** Puts each note in its subject's row, on the side where it was, and as near as the cards and the loops' frames allow. */
function placeNotes(graph: Graph, boxes: Map<GraphNode, Box>, frames: Box[], origin: Position): void {
  const taken = new BoxIndex([...boxes.values(), ...frames]);
  const lastBeside = new Map<Box | undefined, Box>();
  for (const note of graph.nodes.filter(({ read }) => read.definition?.isComment)) {
    const subject = subjectOf(note, graph);
    const beside = subject && boxes.get(subject);
    const isLeft = (note.node.position?.x ?? 0) < (subject?.node.position?.x ?? -Infinity);
    const { x, y } = lastBeside.get(beside) ?? beside ?? origin;
    const box = { x, y, ...sizeOf(note.read) };
    for (let hit = taken.find(box, NOTE_GAP - 1); hit.length > 0; hit = taken.find(box, NOTE_GAP - 1)) {
      const inTheWay = boundsOf(hit);
      box.x = isLeft ? inTheWay.x - LANE - box.width : inTheWay.x + inTheWay.width + LANE;
    }
    boxes.set(note, box);
    lastBeside.set(beside, box);
    taken.add(box);
  }
}

/** The nodes that Start does not reach, each chain in its own order. */
function unreachableNodes(graph: Graph): GraphNode[] {
  const loose = graph.nodes.filter((node) => !graph.isReachable(node) && !node.read.definition?.isComment);
  const ordered = new Set<GraphNode>();
  const pending = [...loose.filter((node) => node.incoming.length === 0), ...loose].reverse();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ordered.has(node) || graph.isReachable(node)) continue;
    ordered.add(node);
    for (const { to } of node.outgoing.toReversed()) pending.push(to);
  }
  return [...ordered];
}

const subjectsByGraph = new WeakMap<Graph, Map<GraphNode, GraphNode | undefined>>();

/** The node that a note is about: the one nearest its height, or with no positions, the next in the file. */
export function subjectOf(note: GraphNode, graph: Graph): GraphNode | undefined {
  if (!subjectsByGraph.has(graph)) subjectsByGraph.set(graph, findSubjects(graph));
  return subjectsByGraph.get(graph)!.get(note);
}

function findSubjects({ nodes }: Graph): Map<GraphNode, GraphNode | undefined> {
  const pointOf = ({ node: { position }, vertex }: GraphNode): Box & { vertex: number } => ({
    x: withinReach(position?.x),
    y: withinReach(position?.y),
    width: 0,
    height: 0,
    vertex,
  });
  const candidates = nodes.filter(({ read }) => !read.definition?.isComment);
  const placed = new BoxIndex(candidates.filter(({ node }) => node.position).map(pointOf));
  const nearestTo = ({ x, y }: Position): GraphNode | undefined => {
    const distanceTo = (box: Box): number =>
      Math.max(0, box.y - y, y - box.y - box.height) * 10 + Math.max(0, box.x - x, x - box.x - box.width);
    return (
      nodes[Math.min(...placed.nearest(distanceTo, MAX_TIES).map(({ vertex }) => vertex))] ?? candidates[0]
    );
  };
  const subjects = new Map<GraphNode, GraphNode | undefined>();
  let next: GraphNode | undefined;
  for (const one of nodes.toReversed()) {
    if (one.read.definition?.isComment) subjects.set(one, one.node.position ? nearestTo(pointOf(one)) : next);
    else next = one;
  }
  return subjects;
}

export function tidyFlow(flow: Flow, types: NodeTypes): Flow {
  const positions = tidyPositions(flow, types);
  const nodes = flow.nodes.map((node, index) => {
    const position = positions[index]!;
    return node.position?.x === position.x && node.position.y === position.y ? node : { ...node, position };
  });
  return nodes.every((node, index) => node === flow.nodes[index]) ? flow : { ...flow, nodes };
}

/** Lays out the flows in which some node has no position, and leaves the others as they are. */
export function withPositions(project: Project, types: NodeTypes): Project {
  const needsLayout = (flow: Flow): boolean => flow.nodes.some((node) => !node.position);
  if (!project.flows.some(needsLayout)) return project;
  return {
    ...project,
    flows: project.flows.map((flow) => (needsLayout(flow) ? tidyFlow(flow, types) : flow)),
  };
}
