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
import { useText } from '../../ui/useText.ts';
import { useEditorState } from '../store/context.ts';
import { openScene, soleSelected } from '../store/Editor.ts';
import { edgeKey } from '../store/wiring.ts';
import { cardNode, toElementId, wireEdge } from './flowElements.ts';
import { Minimap } from './Minimap.tsx';
import { nearView, tiledArea } from './nearView.ts';
import { NodeCard } from './NodeCard.tsx';
import { Overview } from './Overview.tsx';
import { useConnecting } from './useConnecting.ts';
import { useDragging } from './useDragging.ts';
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
  multiSelectionKeyCode: ['Meta', 'Control', 'Shift'],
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

/** One flow on React Flow. */
export function Drawing({ frame, initial, onMoved }: DrawingProps): ReactNode {
  const text = useText();
  const scene = useEditorState(openScene);
  const selection = useEditorState((state) => state.selection);
  const id = toElementId(useId());
  const readOnly = useEditorState((state) => state.readOnly);
  const sole = useEditorState(soleSelected);
  const area = useStore(useShallow(tiledArea));
  const isGridVisible = useStore(({ transform }) => transform[2] > 0.45);
  const near = useMemo(() => nearView(scene, area, sole), [scene, area, sole]);
  const routes = useMemo(() => routeWires(scene, near.wires), [scene, near]);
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
      {...useSelecting()}
      {...useConnecting()}
      {...{ nodes, edges }}
      minZoom={Math.min(0.1, 1 / Math.max(1, scene.cards.length))}
      id={id}
      nodesDraggable={!readOnly}
      nodesConnectable={!readOnly}
      edgesReconnectable={!readOnly}
      defaultViewport={initial}
      onMoveEnd={onMoved}
      role="group"
    >
      {isGridVisible && <Background gap={20} size={1.2} />}
      {near.isOverview && <Overview scene={scene} />}
      <ViewportPortal>
        {guides.map(({ x, y, width, height }, index) => (
          <div key={index} className="sl-guide" style={{ left: x, top: y, width, height }} />
        ))}
      </ViewportPortal>
      <Minimap scene={scene} />
    </ReactFlow>
  );
}
