import {
  memo,
  Suspense,
  useCallback,
  useContext,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type ReactNode,
} from 'react';
import { useStore } from 'zustand';
import { typesOf } from '../../nodes/plans.ts';
import { CapabilitiesContext } from '../../ui/FeatureBlock.tsx';
import { preloadComponents } from '../../ui/lazyComponent.ts';
import { NoticeBar } from '../../ui/NoticeBar.tsx';
import { FeaturesContext } from '../Feature.tsx';
import { EditorContext, useEditor, useEditorState } from '../store/context.ts';
import { openFlow, type Editor } from '../store/Editor.ts';
import { features } from './features.ts';
import { Panes, roomIn, type Room } from './Panes.tsx';
import { Toolbar } from './Toolbar.tsx';
import { useShortcuts } from './useShortcuts.ts';
import './workbench.css';

interface WorkbenchProps {
  editor: Editor;
  /** For an editor that has the page to itself: what stands at the start of the toolbar, under it, and in it. */
  page?: { heading: ReactNode; banner: ReactNode; actions: ReactNode };
}

/** The whole editor round one store. It knows nothing of routes or storage. */
export function Workbench({ editor, page }: WorkbenchProps): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  const capabilities = useContext(CapabilitiesContext);
  const readOnly = useStore(editor, (state) => state.readOnly);
  useLayoutEffect(() => {
    if (editor.getState().capabilities !== capabilities)
      editor.setState({ capabilities, types: typesOf(capabilities) });
  }, [editor, capabilities]);
  const [room, setRoom] = useState(() => roomIn(window.innerWidth));
  useLayoutEffect(() => {
    const element = root.current!;
    // An editor that is hidden has no width.
    const measure = (): void => setRoom(roomIn(element.offsetWidth || window.innerWidth));
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  useShortcuts(editor, root, page !== undefined);
  useEffect(() => {
    const cleanUps = features.map(({ onMount }) => onMount?.(editor));
    return () => cleanUps.forEach((cleanUp) => cleanUp?.());
  }, [editor]);
  return (
    <EditorContext value={editor}>
      <FeaturesContext value={features}>
        <div
          ref={root}
          className="sl-workbench"
          tabIndex={-1}
          data-read-only={readOnly}
          data-room={room}
          onPointerMove={preloadComponents}
          onPointerDown={preloadComponents}
          onFocus={preloadComponents}
        >
          <div role={page && 'banner'}>
            <div className="sl-bar">
              {page?.heading}
              <Toolbar>{page?.actions}</Toolbar>
            </div>
            {page?.banner}
          </div>
          <Body room={room} ownsPage={page !== undefined} />
        </div>
      </FeaturesContext>
    </EditorContext>
  );
}

const Body = memo(function Body({ room, ownsPage }: { room: Room; ownsPage: boolean }): ReactNode {
  return (
    <div className="sl-body" role={ownsPage ? 'main' : undefined}>
      <Panes {...{ room, ownsPage }} />
      <Overlays />
    </div>
  );
});

function Overlays(): ReactNode {
  const editor = useEditor();
  const dialog = useEditorState((state) => state.dialog);
  const notice = useEditorState((state) => state.notice);
  const dismiss = useCallback(() => editor.setState({ notice: undefined }), [editor]);
  useEffect(
    () =>
      editor.subscribe((state, before) => {
        if (state.dialog?.closesWithFlow && openFlow(state) !== openFlow(before))
          editor.setState({ dialog: undefined });
      }),
    [editor],
  );
  return (
    <>
      <Suspense>{dialog?.render(() => editor.setState({ dialog: undefined }))}</Suspense>
      <NoticeBar notice={notice} onDismiss={dismiss} />
    </>
  );
}
