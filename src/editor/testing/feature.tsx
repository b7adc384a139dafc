import type { ReactNode } from 'react';
import { lazyComponent } from '../../ui/lazyComponent.ts';
import type { Feature } from '../Feature.tsx';
import { useEditorState } from '../store/context.ts';
import { openFlow } from '../store/Editor.ts';
import { talliesIn } from '../store/marks.ts';
import { currentTestRun } from './state.ts';
import { testCommands } from './testCommands.ts';

const TestsPanel = lazyComponent(async () => (await import('./TestsPanel.tsx')).TestsPanel);

function TestCount(): ReactNode {
  const count = useEditorState(({ project }) =>
    project.flows.reduce((sum, { tests }) => sum + (tests?.length ?? 0), 0),
  );
  return count > 0 && <span className="sl-badge">{count}</span>;
}

export const testingFeature: Feature = {
  commands: testCommands,
  tabs: [{ id: 'tests', title: 'tests.title', Panel: TestsPanel, Badge: TestCount, planFeature: 'tests' }],
  marks(state) {
    const testRun = state.tab === 'tests' ? currentTestRun(state) : undefined;
    return testRun && { paints: 'coverage', ...talliesIn(openFlow(state).name, testRun.tallies) };
  },
};
