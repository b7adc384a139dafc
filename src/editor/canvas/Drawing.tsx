import {
  Background,
  ConnectionLineType,
  ReactFlow,
  useStore,
  ViewportPortal,
  type Viewport,
} from '@xyflow/react';
import { useId, useMemo, type ReactNode, type RefObject } from 'react';
import { useShallow } from 'zustand/shallow';
import { routeWires } from '../../layout/route.ts';
import { Scene, sceneOf, type Wire } from '../../layout/Scene.ts';
import { withMoved } from '../../layout/separate.ts';
import type { Position } from '../../project/Project.ts';
import { useText } from '../../ui/useText.ts';
import { shownScene } from '../store/collapsing.ts';
import { useEditorState } from '../store/context.ts';
import { soleSelected } from '../store/Editor.ts';
import { edgeKey } from '../store/wiring.ts';
import { DropMarkers } from './DropMarkers.tsx';
import { FarTitles } from './FarTitles.tsx';
import { cardNode, toElementId, wireEdge } from './flowElements.ts';
import { LoopFrames } from './LoopFrames.tsx';
import { Minimap } from './Minimap.tsx';
import { nearView, tiledArea } from './nearView.ts';
import { NodeCard } from './NodeCard.tsx';
import { Overview } from './Overview.tsx';
import { liftField } from './state.ts';
import { useConnecting } from './useConnecting.ts';
import { useDragging } from './useDragging.ts';
import { useGeometryMemo } from './useGeometryMemo.ts';
import { usePointerModifiers } from './usePointerModifiers.ts';
import { useSelecting } from './useSelecting.ts';
import { useView } from './useView.ts';
import { WireLine } from './WireLine.tsx';

const settings = {
  nodeTypes: { card: NodeCard },
  edgeTypes: { wire: WireLine },
  maxZoom: 2.5,
  panOnScroll: true,
  panOnScrollSpeed: 1,
  zoomOnDoubleClick: false,
  connectionLineType: ConnectionLineType.SmoothStep,
  connectionRadius: 24,
  connectOnClick: false,
  // The keyboard belongs to the commands, which know where the focus is.
  deleteKeyCode: null,
  panActivationKeyCode: null,
  disableKeyboardA11y: true,
  edgesFocusable: false,
  autoPanOnNodeFocus: false,
  attributionPosition: 'top-right',
} satisfies Parameters<typeof ReactFlow>[0];

interface DrawingProps {
  frame: RefObject<HTMLElement | null>;
  initial: Viewport;
  onMoved: (event: unknown, viewport: Viewport) => void;
}

/** The edges that a drag does not touch stay where they are, since they are what it is dropped on. */
function routesDuring(
  lifted: ReadonlySet<string> | undefined,
  resting: Scene,
  scene: Scene,
  wires: Wire[],
): Map<Wire, Position[]> {
  const routes = routeWires(resting, wires);
  const touched = wires.filter(({ edge }) => lifted?.has(edge.source) || lifted?.has(edge.target));
  return touched.length > 0 ? new Map([...routes, ...routeWires(scene, touched)]) : routes;
}

/** One flow on React Flow. */
export function Drawing({ frame, initial, onMoved }: DrawingProps): ReactNode {
  const text = useText();
  const resting = useEditorState(shownScene);
  const lift = useEditorState(liftField.get);
  const scene = useMemo(
    () =>
      lift
        ? sceneOf(
            withMoved(resting.flow, (id) => (lift.ids.has(id) ? lift.by : undefined)),
            resting.types,
          )
        : resting,
    [resting, lift],
  );
  const selection = useEditorState((state) => state.selection);
  const id = toElementId(useId());
  const readOnly = useEditorState((state) => state.readOnly);
  const sole = useEditorState(soleSelected);
  const area = useStore(useShallow(tiledArea));
  const isGridVisible = useStore(({ transform }) => transform[2] > 0.45);
  // The view pans while a card is dragged near its border, and in a low canvas that is nearly everywhere.
  const hasRoomToPan = useStore(({ height }) => height > 260);
  const near = useGeometryMemo(scene, () => nearView(scene, area, sole), area, sole);
  const routes = useGeometryMemo(scene, () => routesDuring(lift?.ids, resting, scene, near.wires), near);
  const nodes = useMemo(
    () =>
      near.cards.map((index) =>
        cardNode(scene, index, selection.nodes.has(scene.cards[index]!.node.id), text),
      ),
    [scene, near, selection, text],
  );
  const edges = useMemo(() => {
    const drawn = near.wires.map((wire) =>
      wireEdge(scene, wire, routes.get(wire)!, selection.edges.has(edgeKey(wire.edge)), text),
    );
    // A faulty file may hold the same edge twice.
    return [...new Map(drawn.map((edge) => [edge.id, edge])).values()];
  }, [scene, near, routes, selection, text]);
  const { guides, handlers } = useDragging();
  useView(frame);

  return (
    <ReactFlow
      {...settings}
      {...handlers}
      {...usePointerModifiers(frame)}
      {...useSelecting()}
      {...useConnecting()}
      {...{ nodes, edges }}
      minZoom={Math.min(0.1, 1 / Math.max(1, scene.cards.length))}
      id={id}
      autoPanOnNodeDrag={hasRoomToPan}
      nodesDraggable={!readOnly}
      nodesConnectable={!readOnly}
      edgesReconnectable={!readOnly}
      defaultViewport={initial}
      onMoveEnd={onMoved}
      role="group"
    >
      {isGridVisible && <Background gap={20} size={1.2} />}
      {near.isOverview && <Overview scene={scene} />}
      <FarTitles scene={resting} />
      <ViewportPortal>
        <LoopFrames scene={resting} area={area} />
        <DropMarkers />
        {guides.map(({ x, y, width, height }, index) => (
          <div key={index} className="sl-guide" style={{ left: x, top: y, width, height }} />
        ))}
      </ViewportPortal>
      <Minimap scene={resting} />
    </ReactFlow>
  );
}
