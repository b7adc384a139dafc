import { Fragment } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Finding } from '../../analysis/check/Problem.ts';
import type { FieldProps } from '../../ui/Field.tsx';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { useEditorState } from '../store/context.ts';
import { openFlow, soleSelected, type EditorState } from '../store/Editor.ts';
import { problemsAt } from '../store/problems.ts';
import { Fixes, isUnfilled } from './Fixes.tsx';
import { useRunFault } from './useRunFault.ts';

const MOST_SHOWN = 4;

export function selectedProblems(state: EditorState): Finding[] {
  return problemsAt(state.problems, openFlow(state).name, soleSelected(state) ?? '');
}

/** What is to be said under one field of the selected node: how the last run failed there, and its problems. */
export function useProblem(name: string): Pick<FieldProps, 'error' | 'severity' | 'below'> {
  const text = useText();
  const problems = useEditorState(
    useShallow((state) => selectedProblems(state).filter(({ field }) => field === name)),
  );
  const fault = useRunFault(name);
  const [worst] = problems;
  if (!worst && !fault) return {};
  // An error of the checker's is also what a run fails with, and is said only once.
  const failure = fault && 'code' in fault && worst?.severity !== 'error' ? fault : undefined;
  const below = (
    <>
      {problems.slice(0, MOST_SHOWN).map((problem, index) => (
        <Fragment key={index}>
          {(failure || index > 0) && (
            <p className="sl-field-note" data-severity={problem.severity}>
              <Message>{text.error(problem)}</Message>
            </p>
          )}
          <Fixes problem={problem} />
        </Fragment>
      ))}
      {problems.length > MOST_SHOWN && (
        <p className="sl-field-note">{text('problems.more', { count: problems.length - MOST_SHOWN })}</p>
      )}
    </>
  );
  if (failure) return { error: text.error(failure), severity: 'error', below };
  if (worst)
    return { error: text.error(worst), severity: isUnfilled(worst) ? 'hint' : worst.severity, below };
  return fault && !('code' in fault) ? { error: text.remark(fault), severity: 'warning' } : {};
}
