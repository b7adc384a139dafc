import { useRef, type ReactNode } from 'react';
import { useText } from '../../ui/useText.ts';
import { Fixes } from '../fields/Fixes.tsx';
import { useEditorState } from '../store/context.ts';
import { ProblemLink } from './ProblemLink.tsx';

const MOST_SHOWN = 100;

export function ProblemsPanel(): ReactNode {
  const text = useText();
  const list = useRef<HTMLUListElement>(null);
  const problems = useEditorState((state) => state.problems);
  const wasChecked = useEditorState((state) => state.checked !== undefined);
  // The list stays when its last problem is fixed, so that it can hold the focus.
  return (
    <ul ref={list} className="sl-panel-list sl-problems" tabIndex={-1}>
      {problems.length === 0 && (
        <li className="sl-empty">{text(wasChecked ? 'problems.empty' : 'problems.checking')}</li>
      )}
      {problems.slice(0, MOST_SHOWN).map((problem, index) => (
        <li key={index}>
          <ProblemLink report={problem} severity={problem.severity} />
          <Fixes problem={problem} moveFocus={() => list.current?.focus({ preventScroll: true })} />
        </li>
      ))}
      {problems.length > MOST_SHOWN && (
        <li className="sl-empty">{text('problems.more', { count: problems.length - MOST_SHOWN })}</li>
      )}
    </ul>
  );
}
