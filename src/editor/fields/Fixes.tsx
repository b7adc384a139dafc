import { Wrench } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import type { Finding } from '../../analysis/check/Problem.ts';
import { withoutMarks } from '../../ui/codeMarks.ts';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { applyFix, canAllow, setAllowed } from '../store/fixActions.ts';
import { goTo } from '../store/navigation.ts';
import { isChecked } from '../store/problems.ts';
import './fixes.css';

/** A field that has not been filled in yet is no reason to see red. */
export const isUnfilled = ({ code }: Finding): boolean => code.endsWith('-missing');

/** A problem's fixes, and "I mean it" for a warning. */
export function Fixes({
  problem,
  moveFocus,
}: {
  problem: Finding;
  /**
   * For buttons outside Properties, whose node is then selected. A button goes away with its problem, and would
   * take the focus with it. In Properties, the focus goes to the problem's field.
   */
  moveFocus?: () => void;
}): ReactNode {
  const editor = useEditor();
  const text = useText();
  const readOnly = useEditorState((state) => state.readOnly);
  const isStale = useEditorState((state) => !isChecked(state));
  const offersAllow = useEditorState((state) => !isUnfilled(problem) && canAllow(state, problem));
  const { flow, node, field = '', code, fixes = [] } = problem;
  if (readOnly || (fixes.length === 0 && !offersAllow)) return null;

  const onClick = (change: () => void) => (event: MouseEvent) => {
    // The second half of a double click would land on the next problem's button.
    if (isStale || event.detail > 1) return;
    if (moveFocus) goTo(editor, { flow, node });
    change();
    if (moveFocus) moveFocus();
    else editor.setState({ focusing: field });
  };
  return (
    <div className="sl-fixes">
      {fixes.map((fix, index) => (
        <button
          key={index}
          type="button"
          className="sl-fix"
          aria-label={withoutMarks(text.error(fix.title))}
          aria-disabled={isStale}
          onClick={onClick(() => applyFix(editor, fix))}
        >
          <Wrench size={13} aria-hidden />
          <span>
            <Message>{text.error(fix.title)}</Message>
          </span>
        </button>
      ))}
      {offersAllow && (
        <button
          type="button"
          className="sl-fix"
          data-look="quiet"
          title={text('problems.allow.hint')}
          aria-disabled={isStale}
          onClick={onClick(() => setAllowed(editor, node!, code, true))}
        >
          {text('problems.allow')}
        </button>
      )}
    </div>
  );
}
