import type { ReactFlowState } from '@xyflow/react';
import { overlaps, type Box } from '../../layout/geometry.ts';
import type { Scene, Wire } from '../../layout/Scene.ts';

/** A flow of up to this many nodes is always drawn whole. */
const SMALL_FLOW = 60;
/** With more cards than this in view, the overview is painted instead. */
const MOST_CARDS = 250;
const MOST_PASSING_WIRES = 100;
const TILE_PIXELS = 160;

export function visibleArea({
  transform: [x, y, zoom],
  width,
  height,
}: Pick<ReactFlowState, 'transform' | 'width' | 'height'>): Box {
  return { x: -x / zoom, y: -y / zoom, width: width / zoom, height: height / zoom };
}

/** The visible area, grown to whole tiles, so that it changes only now and then while the view moves. */
export function tiledArea(state: ReactFlowState): Box {
  const tile = 2 ** Math.round(Math.log2(TILE_PIXELS / state.transform[2]));
  const { x, y, width, height } = visibleArea(state);
  const before = (value: number): number => (Math.floor(value / tile) - 1) * tile;
  const span = (length: number): number => (Math.ceil(length / tile) + 3) * tile;
  return { x: before(x), y: before(y), width: span(width), height: span(height) };
}

export interface NearView {
  /** Places among the scene's cards, in order. */
  cards: number[];
  wires: Wire[];
  isOverview: boolean;
}

/** What has to be handed to React Flow for an area. Its cost per frame follows what it holds, not what it shows. */
export function nearView(scene: Scene, area: Box, kept: string | undefined): NearView {
  const inView: number[] = [];
  scene.cards.forEach((card, index) => {
    if (scene.cards.length <= SMALL_FLOW || overlaps(card, area)) inView.push(index);
  });
  if (inView.length > MOST_CARDS) return { cards: [], wires: [], isOverview: true };

  const cards = new Set(inView);
  const touching: Wire[] = [];
  const passing: Wire[] = [];
  for (const wire of scene.wires) {
    if (cards.has(wire.from) || cards.has(wire.to)) touching.push(wire);
    else if (passing.length < MOST_PASSING_WIRES && mayCross(scene, wire, area)) passing.push(wire);
  }
  // Thousands of edges may end at one node. Those that start in view come first.
  touching.sort((a, b) => Number(cards.has(b.from)) - Number(cards.has(a.from)));
  const wires = [...touching.slice(0, 3 * MOST_CARDS), ...passing];
  for (const { from, to } of wires) cards.add(from).add(to);
  // The selected node may hold the focus or be in mid-drag, and so must not be taken away.
  if (kept !== undefined && scene.indexOf(kept) !== -1) cards.add(scene.indexOf(kept));
  return { cards: [...cards].sort((a, b) => a - b), wires, isOverview: false };
}

function mayCross(scene: Scene, wire: Wire, area: Box): boolean {
  const [from, to] = [scene.cards[wire.from]!, scene.cards[wire.to]!];
  const frame = scene.frames.get(wire.isNextRound ? wire.to : wire.from);
  return (
    Math.min(from.y, to.y) < area.y + area.height &&
    Math.max(from.y, to.y, frame?.bottom ?? -Infinity) > area.y &&
    Math.min(from.x, to.x, frame?.left ?? Infinity) < area.x + area.width &&
    Math.max(from.x + from.width, to.x + to.width, frame?.right ?? -Infinity) > area.x
  );
}
