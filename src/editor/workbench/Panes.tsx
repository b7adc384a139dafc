import { PanelLeft } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { IconButton } from '../../ui/Button.tsx';
import { readPreference, writePreference } from '../../ui/preferences.ts';
import { useText } from '../../ui/useText.ts';
import { Slot } from '../Feature.tsx';
import { useEditor, useEditorState } from '../store/context.ts';
import { select } from '../store/navigation.ts';
import { nothingSelected } from '../store/Selection.ts';
import { Pane } from './Pane.tsx';
import { Tabs } from './Tabs.tsx';

/** How much room the editor has across. On a phone, the side panel goes under the canvas. */
export type Room = 'phone' | 'narrow' | 'wide';

export const roomIn = (width: number): Room => (width < 640 ? 'phone' : width < 1000 ? 'narrow' : 'wide');

/** The canvas, and the panels around it. */
export function Panes({ room, ownsPage }: { room: Room; ownsPage: boolean }): ReactNode {
  const text = useText();
  const isTabOpen = useEditorState(({ tab }) => tab !== undefined);
  useOnePanelAtATime(room === 'phone');
  // An embedded editor may be far shorter than the window.
  const share = ownsPage ? Math.round(window.innerHeight * 0.26) : 0;
  return (
    <>
      <Sidebar key={String(room === 'phone')} room={room} />
      <div className="sl-middle">
        <Slot name="stage" />
        <Slot name="underStage" />
        <Pane
          edge="top"
          label={text('resize.panels')}
          initial={Math.max(190, share)}
          range={[80, 600]}
          isShrunk={!isTabOpen}
        >
          <Tabs />
        </Pane>
      </div>
      <Pane
        edge="start"
        label={text('resize.properties')}
        initial={room === 'wide' ? 310 : 250}
        range={[230, 640]}
      >
        <Slot name="sidePanel" />
      </Pane>
    </>
  );
}

/** Where the side panel lies under the canvas, it and the tabs take turns, so that the flow stays in view. */
function useOnePanelAtATime(isOn: boolean): void {
  const editor = useEditor();
  useEffect(() => {
    if (!isOn) return undefined;
    return editor.subscribe(({ tab, selection }, before) => {
      if (tab === undefined || selection.nodes.size === 0) return;
      if (tab !== before.tab) select(editor, nothingSelected);
      else if (selection !== before.selection) editor.setState({ tab: undefined });
    });
  }, [editor, isOn]);
}

function Sidebar({ room }: { room: Room }): ReactNode {
  const text = useText();
  const [isShrunk, setShrunk] = useState(() => room === 'phone' || readPreference('sidebar') === 'icons');
  const toggle = (): void => {
    setShrunk(!isShrunk);
    if (room !== 'phone') writePreference('sidebar', isShrunk ? 'full' : 'icons');
  };
  return (
    <Pane
      edge="end"
      label={text('resize.sidebar')}
      initial={room === 'wide' ? 200 : 150}
      range={[130, 360]}
      isShrunk={isShrunk}
    >
      <Slot name="sidebar" />
      <div className="sl-sidebar-toggle">
        <IconButton icon={PanelLeft} label={text('sidebar.icons')} aria-pressed={isShrunk} onClick={toggle} />
      </div>
    </Pane>
  );
}
