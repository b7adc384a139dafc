import {
  Position as Side,
  type Edge as FlowEdge,
  type Node as FlowNode,
  type NodeHandle,
} from '@xyflow/react';
import { entryAnchors, exitAnchors, roundedPath, type Anchor } from '../../layout/geometry.ts';
import type { Card, Scene, Wire } from '../../layout/Scene.ts';
import { exitOf, type Edge, type Position } from '../../project/Project.ts';
import type { Text } from '../../ui/useText.ts';
import { exitName, nameOf } from '../nodeLook.tsx';
import { edgeKey } from '../store/wiring.ts';

// React Flow's nodes and edges are derived here. One that has not changed stays the same object, and so is not drawn again.

export type CardNode = FlowNode<{ card: Card; strays: string[]; wired: string[] }, 'card'>;
export type WireEdge = FlowEdge<{ edge: Edge; path: string }, 'wire'>;

const HANDLE_SIZE = 10;
export const sides = { top: Side.Top, right: Side.Right, bottom: Side.Bottom, left: Side.Left };

/** React Flow puts ids into CSS selectors, which not every string survives. */
export function toElementId(id: string): string {
  return (
    id.replace(/[^\w-]/g, (character) => `%${character.charCodeAt(0).toString(16).padStart(4, '0')}`) || '%'
  );
}

export function fromElementId(id: string): string {
  return id === '%'
    ? ''
    : id.replace(/%(\w{4})/g, (_match, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function handlesOf(anchors: Map<string, Anchor>, type: NodeHandle['type']): NodeHandle[] {
  return [...anchors].map(([name, { x, y, side }]) => ({
    id: toElementId(name),
    type,
    position: sides[side],
    x: x - HANDLE_SIZE / 2,
    y: y - HANDLE_SIZE / 2,
    width: HANDLE_SIZE,
    height: HANDLE_SIZE,
  }));
}

const cardNodes = new WeakMap<Card, CardNode>();

export function cardNode(scene: Scene, index: number, selected: boolean, text: Text): CardNode {
  const card = scene.cards[index]!;
  const { x, y, width, height, read, node } = card;
  const wired = scene.usedExits(index);
  const ariaLabel = nameOf(node.type, read, text);
  const known = cardNodes.get(card);
  if (
    known?.selected === selected &&
    known.ariaLabel === ariaLabel &&
    known.data.wired.join() === wired.join()
  )
    return known;
  const strays = scene.strayExits(index);
  const made: CardNode = {
    id: toElementId(node.id),
    type: 'card',
    position: { x, y },
    // With its size and handles known, React Flow need not draw a node before it can draw its edges.
    width,
    height,
    measured: { width, height },
    handles: [...handlesOf(entryAnchors(read), 'target'), ...handlesOf(exitAnchors(read, strays), 'source')],
    selected,
    ariaLabel,
    // The canvas is one stop for Tab. The arrow keys go from node to node.
    domAttributes: { tabIndex: -1 },
    data: { card, strays, wired },
  };
  cardNodes.set(card, made);
  return made;
}

const wireEdges = new WeakMap<Edge, WireEdge>();

export function wireEdge(
  scene: Scene,
  wire: Wire,
  points: Position[],
  selected: boolean,
  text: Text,
): WireEdge {
  const { edge } = wire;
  const path = roundedPath(points);
  const [from, to] = [scene.cards[wire.from]!, scene.cards[wire.to]!];
  const ariaLabel = text('canvas.edge', {
    source: nameOf(from.node.type, from.read, text),
    exit: exitName(from.read, exitOf(edge), text),
    target: nameOf(to.node.type, to.read, text),
  });
  const known = wireEdges.get(edge);
  if (known?.selected === selected && known.data?.path === path && known.ariaLabel === ariaLabel)
    return known;
  const made: WireEdge = {
    id: toElementId(edgeKey(edge)),
    type: 'wire',
    source: toElementId(edge.source),
    sourceHandle: toElementId(exitOf(edge)),
    target: toElementId(edge.target),
    targetHandle: wire.isNextRound ? 'round' : 'entry',
    selected,
    ariaLabel,
    data: { edge, path },
  };
  wireEdges.set(edge, made);
  return made;
}
