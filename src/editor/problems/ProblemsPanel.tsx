import type { ReactNode } from 'react';
import { useText } from '../../ui/useText.ts';
import { useEditorState } from '../store/context.ts';
import { ProblemLink } from './ProblemLink.tsx';

const MOST_SHOWN = 100;

export function ProblemsPanel(): ReactNode {
  const text = useText();
  const problems = useEditorState((state) => state.problems);
  if (problems.length === 0) return <p className="sl-empty">{text('problems.empty')}</p>;
  return (
    <ul className="sl-panel-list">
      {problems.slice(0, MOST_SHOWN).map((problem, index) => (
        <li key={index}>
          <ProblemLink report={problem} severity={problem.severity} />
        </li>
      ))}
      {problems.length > MOST_SHOWN && (
        <li className="sl-empty">{text('problems.more', { count: problems.length - MOST_SHOWN })}</li>
      )}
    </ul>
  );
}
