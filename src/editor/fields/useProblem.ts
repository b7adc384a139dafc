import type { Problem } from '../../analysis/check/Problem.ts';
import type { FieldProps } from '../../ui/Field.tsx';
import { useText } from '../../ui/useText.ts';
import { useMarks } from '../Feature.tsx';
import { useEditorState } from '../store/context.ts';
import { openFlow, soleSelected, type EditorState } from '../store/Editor.ts';
import { problemsAt } from '../store/problems.ts';

export function selectedProblems(state: EditorState): Problem[] {
  return problemsAt(state.problems, openFlow(state).name, soleSelected(state) ?? '');
}

/** What is to be said under one field of the selected node: how the last run failed there, or its worst problem. */
export function useProblem(name: string): Pick<FieldProps, 'error' | 'severity'> {
  const text = useText();
  const problem = useEditorState((state) => selectedProblems(state).find(({ field }) => field === name));
  const failure = useMarks(({ error }, state) =>
    error?.field === name && error.node === soleSelected(state) ? error : undefined,
  );
  if (failure) return { error: text.error(failure), severity: 'error' };
  if (!problem) return {};
  // A field that has not been filled in yet is no reason to see red.
  return {
    error: text.error(problem),
    severity: problem.code.endsWith('-missing') ? 'hint' : problem.severity,
  };
}
