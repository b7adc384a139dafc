import type { ReactNode } from 'react';
import { lazyComponent } from '../../ui/lazyComponent.ts';
import type { Feature } from '../Feature.tsx';
import { useEditorState } from '../store/context.ts';
import { keepChecked } from './checking.ts';
import { ProblemMark } from './ProblemMark.tsx';

const ProblemsPanel = lazyComponent(async () => (await import('./ProblemsPanel.tsx')).ProblemsPanel);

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

export const problemsFeature: Feature = {
  tabs: [{ id: 'problems', title: 'problems.title', Panel: ProblemsPanel, Badge: ProblemCount }],
  slots: { onCard: ProblemMark },
  onMount: keepChecked,
};
