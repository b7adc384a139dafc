import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Finding } from '../../analysis/check/Problem.ts';
import { withoutMarks } from '../../ui/codeMarks.ts';
import { useText } from '../../ui/useText.ts';
import { shownOf } from '../store/collapsing.ts';
import { useEditorState } from '../store/context.ts';
import { openFlow, type EditorState } from '../store/Editor.ts';
import { problemsAt } from '../store/problems.ts';

/** A collapsed card has those of its whole block too. */
function problemsOnCard(state: EditorState, node: string): Finding[] {
  const { name } = openFlow(state);
  const block = shownOf(state).blocks.get(node);
  if (!block) return problemsAt(state.problems, name, node);
  return state.problems.filter((problem) => problem.flow === name && block.nodes.has(problem.node ?? ''));
}

/** The icon on the card of a node that has problems. */
export function ProblemMark({ node }: { node: string }): ReactNode {
  const text = useText();
  // A text and not a list, so that the card is not rendered again when a new check finds the same.
  const words = useEditorState((state) => problemsOnCard(state, node).map(text.error).join('\n'));
  const severity = useEditorState((state) => problemsOnCard(state, node)[0]?.severity);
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
