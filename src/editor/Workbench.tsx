import { memo, useCallback, useEffect, useRef, useState, type ReactNode } from 'react';
import { NoticeBar } from '../ui/NoticeBar.tsx';
import { Splitter } from '../ui/Splitter.tsx';
import { useText } from '../ui/useText.ts';
import { Canvas } from './canvas/Canvas.tsx';
import { useShortcuts } from './commands/useShortcuts.ts';
import { Inspector } from './debugger/Inspector.tsx';
import { Timeline } from './debugger/Timeline.tsx';
import { Dialogs } from './dialogs/Dialogs.tsx';
import { FlowList } from './palette/FlowList.tsx';
import { Palette } from './palette/Palette.tsx';
import { Panels } from './panels/Panels.tsx';
import { PropertyPanel } from './properties/PropertyPanel.tsx';
import { shutDown } from './running/runActions.ts';
import { EditorContext, useEditor, useEditorState } from './store/context.ts';
import type { Editor } from './store/Editor.ts';
import { keepChecked } from './store/problems.ts';
import { Toolbar } from './Toolbar.tsx';
import './workbench.css';

interface WorkbenchProps {
  editor: Editor;
  /** Stands at the start of the toolbar. */
  heading?: ReactNode;
  /** Stands under the toolbar. */
  banner?: ReactNode;
}

/** The whole editor round one store. It knows nothing of routes or storage. */
export function Workbench({ editor, heading, banner }: WorkbenchProps): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  useShortcuts(editor, root);
  useEffect(() => keepChecked(editor), [editor]);
  useEffect(() => () => shutDown(editor), [editor]);
  return (
    <EditorContext value={editor}>
      <div ref={root} className="sl-workbench">
        <header>
          <div className="sl-bar">
            {heading}
            <Toolbar />
          </div>
          {banner}
        </header>
        <Body />
      </div>
    </EditorContext>
  );
}

const Body = memo(function Body(): ReactNode {
  const text = useText();
  const isNarrow = window.innerWidth < 1000;
  return (
    <main className="sl-body">
      <Pane edge="end" label={text('resize.sidebar')} initial={isNarrow ? 150 : 200} range={[130, 360]}>
        <FlowList />
        <Palette />
      </Pane>
      <div className="sl-middle">
        <Canvas />
        <Timeline />
        <Pane
          edge="top"
          label={text('resize.panels')}
          initial={Math.max(190, Math.round(window.innerHeight * 0.26))}
          range={[36, 600]}
        >
          <Panels />
        </Pane>
      </div>
      <Pane edge="start" label={text('resize.properties')} initial={isNarrow ? 250 : 310} range={[230, 640]}>
        <Inspector />
        <section aria-label={text('properties.title')}>
          <PropertyPanel />
        </section>
      </Pane>
      <Overlays />
    </main>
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
  return (
    <>
      {dialog && <Dialogs key={dialog.kind} request={dialog} />}
      <NoticeBar notice={notice} onDismiss={dismiss} />
    </>
  );
}
