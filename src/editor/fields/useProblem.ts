import type { Problem } from '../../analysis/check/Problem.ts';
import type { FieldProps } from '../../ui/Field.tsx';
import { useText } from '../../ui/useText.ts';
import { useEditorState } from '../store/context.ts';
import { openFlow, soleSelected, type EditorState } from '../store/Editor.ts';
import { problemsAt } from '../store/problems.ts';
import { useRunFault } from './useRunFault.ts';

export function selectedProblems(state: EditorState): Problem[] {
  return problemsAt(state.problems, openFlow(state).name, soleSelected(state) ?? '');
}

/** What is to be said under one field of the selected node: how the last run failed there, or its worst problem. */
export function useProblem(name: string): Pick<FieldProps, 'error' | 'severity'> {
  const text = useText();
  const problem = useEditorState((state) => selectedProblems(state).find(({ field }) => field === name));
  const fault = useRunFault(name);
  if (fault && 'code' in fault) return { error: text.error(fault), severity: 'error' };
  if (fault && !problem) return { error: text.remark(fault), severity: 'warning' };
  if (!problem) return {};
  // A field that has not been filled in yet is no reason to see red.
  return {
    error: text.error(problem),
    severity: problem.code.endsWith('-missing') ? 'hint' : problem.severity,
  };
}
