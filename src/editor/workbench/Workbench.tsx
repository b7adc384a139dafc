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
import { Splitter } from '../../ui/Splitter.tsx';
import { useText } from '../../ui/useText.ts';
import { FeaturesContext, Slot } from '../Feature.tsx';
import { EditorContext, useEditor, useEditorState } from '../store/context.ts';
import { openFlow, type Editor } from '../store/Editor.ts';
import { features } from './features.ts';
import { Tabs } from './Tabs.tsx';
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
          <Body role={page && 'main'} />
        </div>
      </FeaturesContext>
    </EditorContext>
  );
}

const Body = memo(function Body({ role }: { role?: 'main' }): ReactNode {
  const text = useText();

  const isNarrow = window.innerWidth < 1000;
  // An embedded editor may be far shorter than the window.
  const share = role === 'main' ? Math.round(window.innerHeight * 0.26) : 0;
  return (
    <div className="sl-body" role={role}>
      <Pane edge="end" label={text('resize.sidebar')} initial={isNarrow ? 150 : 200} range={[130, 360]}>
        <Slot name="sidebar" />
      </Pane>
      <div className="sl-middle">
        <Slot name="stage" />
        <Slot name="underStage" />
        <Pane edge="top" label={text('resize.panels')} initial={Math.max(190, share)} range={[36, 600]}>
          <Tabs />
        </Pane>
      </div>
      <Pane edge="start" label={text('resize.properties')} initial={isNarrow ? 250 : 310} range={[230, 640]}>
        <Slot name="sidePanel" />
      </Pane>
      <Overlays />
    </div>
  );
});

type PaneProps = Pick<Parameters<typeof Splitter>[0], 'edge' | 'label' | 'range'> & {
  initial: number;
  children: ReactNode;
};

function Pane({ initial, children, ...splitter }: PaneProps): ReactNode {
  const [size, setSize] = useState(initial);
  return (
    <div className="sl-pane" data-edge={splitter.edge} style={{ flexBasis: size }}>
      {children}
      <Splitter {...splitter} size={size} onResize={setSize} />
    </div>
  );
}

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
