import { hasExit, isLoop, readNode, type ReadNode } from '../nodes/readNode.ts';
import type { NodeTypes } from '../nodes/types.ts';
import { edgeFrom, Graph, type GraphNode } from '../project/Graph.ts';
import { exitOf, type Edge, type Flow, type FlowNode } from '../project/Project.ts';
import { BoxIndex } from './BoxIndex.ts';
import { boundsOf, boxBetween, LANE, sizeOf, STUB, TRACK, withinReach, type Box } from './geometry.ts';

/** A node with its rectangle on the canvas. */
export interface Card extends Box {
  node: FlowNode;
  read: ReadNode;
}

/** An edge, with the indexes of its source and target among the flow's nodes. */
export interface Wire {
  edge: Edge;
  from: number;
  to: number;
  isNextRound: boolean;
}

/** The lines around a loop's body along which its back edge and its `done` edge run. */
export interface LoopFrame {
  left: number;
  right: number;
  bottom: number;
}

/** The flow's connections, cached because moving or editing a node does not change them. */
interface Wiring {
  graph: Graph;
  wires: Wire[];
  /** By node, the exits of its edges that a run never takes. */
  ignoredExits: Map<GraphNode, Set<string>>;
  /** [node, its innermost loop], with inner nodes before the loops that contain them. */
  nesting: [number, number][];
}

/** What follows from the cards' rectangles. Typing changes none of them, so the next scene takes it over. */
interface Geometry {
  frames: Map<number, LoopFrame>;
  bounds?: Box;
  index?: BoxIndex<Card>;
}

const cards = new WeakMap<FlowNode, Card>();
/** The latest scene that was made with these edges. */
const latest = new WeakMap<Edge[], Scene>();
const scenes = new WeakMap<Flow, Scene>();

/** A flow's scene, cached by identity, so the flow must not be mutated. */
export function sceneOf(flow: Flow, types: NodeTypes): Scene {
  let scene = scenes.get(flow);
  if (scene?.types !== types) scenes.set(flow, (scene = new Scene(flow, types)));
  return scene;
}

/**
 * A flow's geometry, shared by the canvas and the picture export: its nodes' rectangles, its edges and its loops'
 * frames.
 */
export class Scene {
  readonly flow: Flow;
  readonly types: NodeTypes;
  readonly cards: Card[];
  readonly wires: Wire[];
  /** The same object for as long as no card has moved or changed its size, and no edge has changed. */
  readonly geometry: Geometry;
  private readonly wiring: Wiring;

  constructor(flow: Flow, types: NodeTypes) {
    this.flow = flow;
    this.types = types;
    const known = latest.get(flow.edges);
    const earlier = known?.types === types && known.cards.length === flow.nodes.length ? known : undefined;
    let [isWiredAlike, isPlacedAlike] = [true, true];
    this.cards = flow.nodes.map((node, index) => {
      const before = earlier?.cards[index];
      if (before?.node === node) return before;
      const card = cardOf(node, types);
      isWiredAlike &&= before?.node.id === node.id && before.node.type === node.type;
      isPlacedAlike &&= before !== undefined && isSameBox(before, card);
      return card;
    });
    latest.set(flow.edges, this);
    this.wiring = earlier && isWiredAlike ? earlier.wiring : wiringOf(flow, types);
    this.wires = this.wiring.wires;
    this.geometry = earlier && isWiredAlike && isPlacedAlike ? earlier.geometry : { frames: new Map() };
    if (this.geometry !== earlier?.geometry) this.findFrames();
  }

  /** It may be that of an earlier version with the same wiring, so its nodes' data and positions can be out of date. */
  get graph(): Graph {
    return this.wiring.graph;
  }

  /** By the index of their loop. */
  get frames(): ReadonlyMap<number, LoopFrame> {
    return this.geometry.frames;
  }

  indexOf(id: string): number {
    return this.graph.byId.get(id)?.vertex ?? -1;
  }

  card(id: string): Card | undefined {
    return this.cards[this.indexOf(id)];
  }

  usedExits(index: number): string[] {
    const node = this.graph.nodes[index];
    if (!node) return [];
    return [
      ...new Set([...node.outgoing.map(({ exit }) => exit), ...(this.wiring.ignoredExits.get(node) ?? [])]),
    ];
  }

  /** The exits that have an edge although the node's type lacks them. */
  strayExits(index: number): string[] {
    const { read } = this.cards[index]!;
    return this.usedExits(index).filter((exit) => !read.definition || !hasExit(read, exit));
  }

  frameOf(loop: number): LoopFrame {
    const { frames } = this.geometry;
    let frame = frames.get(loop);
    if (!frame) frames.set(loop, (frame = around(this.cards[loop]!)));
    return frame;
  }

  /** The area of a loop's body, from the middle of the loop's card down. */
  bodyOf(loop: number): Box {
    const [{ y, height }, { left, right, bottom }] = [this.cards[loop]!, this.frameOf(loop)];
    return boxBetween({ x: left, y: y + height / 2 }, { x: right, y: bottom });
  }

  /** The bounding box of all cards and loop frames. */
  bounds(): Box {
    return (this.geometry.bounds ??= boundsOf([
      boundsOf(this.cards),
      ...[...this.frames.keys()].map((loop) => this.bodyOf(loop)),
    ]));
  }

  /** Only boxes, since its cards may be those of an earlier scene with the same geometry. */
  get cardIndex(): BoxIndex<Box> {
    return this.index;
  }

  /** The cards that touch an area, or the first `most` of them. */
  cardsIn(area: Box, margin = 0, most = Infinity): Card[] {
    return this.index.find(area, margin, most).map(({ node }) => this.card(node.id)!);
  }

  private get index(): BoxIndex<Card> {
    return (this.geometry.index ??= new BoxIndex([...this.cards]));
  }

  private findFrames(): void {
    for (const [index, loop] of this.wiring.nesting) {
      const inner = isLoop(this.cards[index]!.read) ? this.frameOf(index) : undefined;
      const { left, right, bottom } = inner
        ? { left: inner.left - LANE, right: inner.right + LANE, bottom: inner.bottom + 2 * TRACK }
        : around(this.cards[index]!);
      const frame = this.frameOf(loop);
      frame.left = Math.min(frame.left, left);
      frame.right = Math.max(frame.right, right);
      frame.bottom = Math.max(frame.bottom, bottom);
    }
  }
}

const isSameBox = (a: Box, b: Box): boolean =>
  a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height;

function around({ x, y, width, height }: Box): LoopFrame {
  return { left: x - LANE, right: x + width + LANE, bottom: y + height + STUB };
}

function cardOf(node: FlowNode, types: NodeTypes): Card {
  let card = cards.get(node);
  if (!card || card.read.definition !== types.get(node.type)) {
    const read = readNode(node, types);
    const { width, height } = sizeOf(read);
    const [x, y] = [withinReach(node.position?.x), withinReach(node.position?.y)];
    cards.set(node, (card = { x, y, width, height, node, read }));
  }
  return card;
}

function wiringOf(flow: Flow, types: NodeTypes): Wiring {
  const graph = new Graph(flow, types);
  const { nodes, dominators } = graph;
  const ignoredExits = new Map<GraphNode, Set<string>>();
  for (const { edge, from } of graph.ignored)
    ignoredExits.set(from, (ignoredExits.get(from) ?? new Set<string>()).add(exitOf(edge)));
  const wires: Wire[] = [];
  for (const edge of flow.edges) {
    const from = graph.byId.get(edge.source);
    const taken = from && edgeFrom(from, exitOf(edge));
    const to = taken?.to.node.id === edge.target ? taken.to : graph.byId.get(edge.target);
    if (!from || !to) continue;
    // An unreachable loop has no body in the dominator tree, but an edge from its `body` exit to itself is clearly a
    // back edge.
    const isOwnBackEdge = from === to && isLoop(to.read) && exitOf(edge) === 'body';
    const isNextRound = isOwnBackEdge || (taken?.to === to && graph.isNextRound(taken));
    wires.push({ edge, from: from.vertex, to: to.vertex, isNextRound });
  }

  const loopOf = new Int32Array(dominators.parent.length).fill(-1);
  const nesting: [number, number][] = [];
  for (const vertex of dominators.order.slice(1)) {
    const edge = graph.edges[vertex - nodes.length];
    const loop =
      edge?.exit === 'body' && isLoop(edge.from.read)
        ? edge.from.vertex
        : loopOf[dominators.parent[vertex]!]!;
    loopOf[vertex] = loop;
    if (!edge && loop !== -1) nesting.push([vertex, loop]);
  }
  return { graph, wires, ignoredExits, nesting: nesting.reverse() };
}
