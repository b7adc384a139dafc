import { Suspense, type ReactNode } from 'react';
import { FeatureBlock } from '../../ui/FeatureBlock.tsx';
import { lazyComponent } from '../../ui/lazyComponent.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import type { Feature } from '../Feature.tsx';
import { pauseField, runField } from '../running/state.ts';
import { useEditorState } from '../store/context.ts';
import { BreakpointDot, Heat } from './CardMarks.tsx';
import { debugActions, debugCommands } from './debugCommands.ts';
import { conditionErrorField, playerField } from './state.ts';

const Timeline = lazyComponent(async () => (await import('./Timeline.tsx')).Timeline);
const Inspector = lazyComponent(async () => (await import('./Inspector.tsx')).Inspector);
const TracePanel = lazyComponent(async () => (await import('./TracePanel.tsx')).TracePanel);
const BreakpointField = lazyComponent(async () => (await import('./BreakpointField.tsx')).BreakpointField);

function InspectorIfPaused(): ReactNode {
  const isPaused = useEditorState((state) => pauseField.get(state) !== undefined);
  return <Suspense>{isPaused && <Inspector />}</Suspense>;
}

function TimelineAfterRun(): ReactNode {
  const hasRun = useEditorState((state) => runField.get(state) !== undefined);
  return <Suspense>{hasRun && <Timeline />}</Suspense>;
}

export const debuggerFeature: Feature = {
  commands: debugCommands,
  shortcutHeading: 'debug.title',
  nodeCommands: [debugCommands.breakpoint],
  slots: {
    besideRunButton: () => <CommandButton command={debugCommands.debug} look="outlined" />,
    underStage: TimelineAfterRun,
    sidePanel: InspectorIfPaused,
    onCard: ({ node, isComment }) => (
      <>
        <Heat node={node} />
        <FeatureBlock feature="debugger">{!isComment && <BreakpointDot node={node} />}</FeatureBlock>
      </>
    ),
    aboveNodeFields: BreakpointField,
  },
  tabs: [{ id: 'trace', title: 'trace.title', Panel: TracePanel, planFeature: 'debugger' }],
  onOutputLineClick: (editor, line) => void debugActions().then(({ goToWriter }) => goToWriter(editor, line)),
  onMount: (editor) =>
    editor.subscribe((state, before) => {
      if (pauseField.get(state) || !pauseField.get(before)) return;
      playerField.set(editor, undefined);
      conditionErrorField.set(editor, undefined);
    }),
};
