import { ReactFlowProvider, type Viewport } from '@xyflow/react';
import { Ellipsis } from 'lucide-react';
import {
  useCallback,
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type MouseEvent,
  type ReactNode,
  type RefObject,
} from 'react';
import { CARD_HEIGHT, CARD_WIDTH } from '../../layout/geometry.ts';
import type { Position } from '../../project/Project.ts';
import { IconButton } from '../../ui/Button.tsx';
import { Menu, MenuOnRightClick, type MenuItem } from '../../ui/Menu.tsx';
import { useText } from '../../ui/useText.ts';
import { applies, isOffered, menuItem, type Command } from '../commands/Command.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { useFeatures } from '../Feature.tsx';
import { realPosition, shownScene } from '../store/collapsing.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { openFlow } from '../store/Editor.ts';
import { askForNode } from './askForNode.ts';
import { canvasCommands as commands } from './canvasCommands.ts';
import { Drawing } from './Drawing.tsx';
import { viewportField } from './state.ts';
import { useClipboardEvents } from './useClipboardEvents.ts';
import { opening } from './viewports.ts';
import '@xyflow/react/dist/base.css';
import './canvas.css';
import './card.css';
import './exits.css';

export function Canvas(): ReactNode {
  const editor = useEditor();
  const text = useText();
  const frame = useRef<HTMLDivElement>(null);
  const hint = useId();
  const flow = useEditorState((state) => openFlow(state).name);
  const emptySpot = useRef<Position>(undefined);
  const features = useFeatures();
  const hasSelection = useEditorState(({ selection }) => selection.nodes.size > 0);
  useClipboardEvents(frame);

  // A node that holds the focus may be about to be removed. The canvas takes it over, so that keys keep working.
  useEffect(
    () =>
      editor.subscribe((state, before) => {
        const isReplaced =
          state.selection !== before.selection ||
          openFlow(state).nodes.length !== openFlow(before).nodes.length;
        const focused = document.activeElement;
        if (isReplaced && focused !== frame.current && frame.current?.contains(focused)) state.view?.focus();
      }),
    [editor],
  );

  // A pinch over the minimap or the buttons would zoom the whole page.
  useEffect(() => {
    const listening = new AbortController();
    const onWheel = (event: WheelEvent): void => {
      const pane = frame.current?.querySelector('.react-flow__pane');
      if (!(event.target instanceof Element && event.target.closest('.sl-minimap, .sl-canvas-tools'))) return;
      event.preventDefault();
      pane?.dispatchEvent(new WheelEvent('wheel', event));
    };
    frame.current?.parentElement?.addEventListener('wheel', onWheel, {
      passive: false,
      signal: listening.signal,
    });
    return () => listening.abort();
  }, []);

  const onContextMenu = ({ target, clientX, clientY }: MouseEvent): void => {
    const state = editor.getState();
    const isEmpty = target instanceof Element && target.matches('.react-flow__pane');
    const spot = isEmpty ? state.view?.positionAt({ x: clientX, y: clientY }) : undefined;
    emptySpot.current =
      spot && realPosition(state, { x: spot.x - CARD_WIDTH / 2, y: spot.y - CARD_HEIGHT / 2 });
  };
  const itemsOf = (...groups: Command[][]): MenuItem[] =>
    groups.flatMap((group) =>
      group
        .filter((command) => isOffered(command, editor.getState()))
        .map((command, index) => ({ ...menuItem(command, editor, text), startsGroup: index === 0 })),
    );
  const selectionMenu = (): MenuItem[] =>
    itemsOf(
      [commands.edit, commands.add, ...features.flatMap(({ nodeCommands = [] }) => nodeCommands)],
      features
        .flatMap(({ selectionCommands = [] }) => selectionCommands)
        .filter((command) => applies(command, editor.getState())),
      [commands.cut, commands.copy, commands.paste, commands.duplicate, commands.delete],
    );
  const menu = (): MenuItem[] => {
    const at = emptySpot.current;
    if (!at) return selectionMenu();
    const add = { ...commands.add, perform: () => askForNode(editor, { at }) };
    return itemsOf([add, commands.paste, commands.selectAll, commands.tidy, commands.fit]);
  };
  // React Flow cancels the press, and with it the browser's own change of focus.
  const takeFocus = (): void => {
    getSelection()?.removeAllRanges();
    frame.current?.focus({ preventScroll: true, focusVisible: false });
  };

  return (
    <div className="sl-stage">
      <MenuOnRightClick items={menu}>
        <div
          ref={frame}
          className="sl-canvas"
          dir="ltr"
          role="application"
          tabIndex={0}
          aria-label={text('canvas.title')}
          aria-describedby={hint}
          onPointerDownCapture={takeFocus}
          onContextMenuCapture={onContextMenu}
        >
          <FlowCanvas key={flow} {...{ flow, frame }} />
          <p id={hint} dir="auto" className="sl-canvas-hint sl-canvas-keys">
            {text('canvas.keys')}
          </p>
        </div>
      </MenuOnRightClick>
      <div className="sl-canvas-tools">
        {[commands.zoomOut, commands.zoomIn, commands.fit].map((command) => (
          <CommandButton key={command.label} command={command} />
        ))}
        <CommandButton command={commands.tidy} look="quiet" />
        {hasSelection && (
          <Menu items={selectionMenu}>
            <IconButton icon={Ellipsis} label={text('canvas.selectionMenu')} />
          </Menu>
        )}
      </div>
    </div>
  );
}

interface FlowCanvasProps {
  flow: string;
  frame: RefObject<HTMLElement | null>;
}

/** Waits for the canvas's size, so that the very first paint is at the right place. */
function FlowCanvas({ flow, frame }: FlowCanvasProps): ReactNode {
  const editor = useEditor();
  const [initial, setInitial] = useState<Viewport>();
  const gauge = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (gauge.current)
      setInitial(
        viewportField.get(editor.getState(), { flow }) ??
          opening(shownScene(editor.getState()), gauge.current.getBoundingClientRect()),
      );
  }, [editor, flow]);
  const onMoved = useCallback(
    (_event: unknown, viewport: Viewport) => viewportField.set(editor, { flow }, viewport),
    [editor, flow],
  );
  if (!initial) return <div ref={gauge} style={{ height: '100%' }} />;
  return (
    <ReactFlowProvider>
      <Drawing {...{ frame, initial, onMoved }} />
    </ReactFlowProvider>
  );
}
