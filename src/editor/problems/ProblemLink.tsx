import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Severity } from '../../analysis/check/Problem.ts';
import type { ErrorReport } from '../../errors/SteplineError.ts';
import { useText } from '../../ui/useText.ts';
import { nameAt } from '../nodeLook.tsx';
import { useEditor } from '../store/context.ts';
import { goTo } from '../store/navigation.ts';
import './problems.css';

/** A problem or an error with its place, to which a click goes. */
export function ProblemLink({ report, severity }: { report: ErrorReport; severity: Severity }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const { project, types } = editor.getState();
  const Icon = severity === 'error' ? CircleAlert : TriangleAlert;
  const open = (): void => {
    goTo(editor, report);
    if (report.field === undefined) editor.getState().view?.focus();
  };
  return (
    <button type="button" className="sl-problem" data-severity={severity} onClick={open}>
      <Icon size={15} role="img" aria-label={text(`problems.${severity}`)} />
      <span>{text.error(report)}</span>
      <span className="sl-clipped sl-muted">
        {[report.flow, nameAt(project, report, types, text)].filter(Boolean).join(' › ')}
      </span>
    </button>
  );
}
