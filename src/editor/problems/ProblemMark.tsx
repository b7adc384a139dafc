import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { withoutMarks } from '../../ui/codeMarks.ts';
import { useText } from '../../ui/useText.ts';
import { useEditorState } from '../store/context.ts';
import { openFlow } from '../store/Editor.ts';
import { problemsAt } from '../store/problems.ts';

/** The icon on the card of a node that has problems. */
export function ProblemMark({ node }: { node: string }): ReactNode {
  const text = useText();
  // A text and not a list, so that the card is not rendered again when a new check finds the same.
  const words = useEditorState((state) =>
    problemsAt(state.problems, openFlow(state).name, node).map(text.error).join('\n'),
  );
  const severity = useEditorState(
    (state) => problemsAt(state.problems, openFlow(state).name, node)[0]?.severity,
  );
  if (!severity) return null;
  const Icon = severity === 'error' ? CircleAlert : TriangleAlert;
  return (
    <span
      className="sl-card-problem"
      data-severity={severity}
      role="img"
      title={withoutMarks(words)}
      aria-label={text('canvas.problems', { count: words.split('\n').length })}
    >
      <Icon size={14} aria-hidden />
    </span>
  );
}
