import { Tabs } from 'radix-ui';
import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { isEnabled } from '../../nodes/plans.ts';
import { useText } from '../../ui/useText.ts';
import { TestsPanel, TracePanel, VariablesPanel } from '../lateParts.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import type { PanelTab } from '../store/Editor.ts';
import { OutputPanel } from './OutputPanel.tsx';
import './panels.css';
import { ProblemsPanel } from './ProblemsPanel.tsx';

const allPanels: [PanelTab, ComponentType, feature?: string][] = [
  ['output', OutputPanel],
  ['variables', VariablesPanel],
  ['problems', ProblemsPanel],
  ['tests', TestsPanel, 'tests'],
  ['trace', TracePanel, 'debugger'],
  ['code', lazy(() => import('../exporting/CodePanel.tsx')), 'convert'],
];

export function Panels(): ReactNode {
  const editor = useEditor();
  const text = useText();
  const capabilities = useEditorState((state) => state.capabilities);
  const panels = allPanels.filter(
    ([, , feature]) => feature === undefined || isEnabled(feature, capabilities),
  );
  const open = useEditorState(({ tab }) => (panels.some(([shown]) => shown === tab) ? tab : 'output'));
  return (
    <Tabs.Root
      className="sl-panels"
      value={open}
      onValueChange={(tab) => editor.setState({ tab: tab as PanelTab })}
    >
      <Tabs.List aria-label={text('panels.title')}>
        {panels.map(([tab]) => (
          <Tabs.Trigger key={tab} value={tab}>
            {text(`${tab}.title`)}
            {tab === 'problems' && <ProblemCount />}
            {tab === 'tests' && <TestCount />}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {panels.map(([tab, Panel]) => (
        <Tabs.Content key={tab} value={tab} tabIndex={-1}>
          <Suspense>
            <Panel />
          </Suspense>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}

function TestCount(): ReactNode {
  const count = useEditorState(({ project }) =>
    project.flows.reduce((sum, { tests }) => sum + (tests?.length ?? 0), 0),
  );
  return count > 0 && <span className="sl-badge">{count}</span>;
}

function ProblemCount(): ReactNode {
  const problems = useEditorState((state) => state.problems);
  return (
    problems[0] && (
      <span className="sl-badge" data-tone={problems[0].severity}>
        {problems.length}
      </span>
    )
  );
}
