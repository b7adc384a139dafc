import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Severity } from '../../analysis/check/Problem.ts';
import type { ErrorReport, Place } from '../../errors/SteplineError.ts';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { nameAt } from '../nodeLook.tsx';
import { useEditor } from '../store/context.ts';
import { goTo } from '../store/navigation.ts';
import './problems.css';

/** A row that ends with the name of a place, to which a click goes. */
export function PlaceLink({
  place,
  severity,
  children,
}: {
  place: Place;
  severity: Severity;
  children: ReactNode;
}): ReactNode {
  const editor = useEditor();
  const text = useText();
  const { project, types } = editor.getState();
  const open = (): void => {
    goTo(editor, place);
    if (place.field === undefined) editor.getState().view?.focus();
  };
  return (
    <button type="button" className="sl-problem" data-severity={severity} onClick={open}>
      {children}
      <span className="sl-clipped sl-muted">
        {[place.flow, nameAt(project, place, types, text)].filter(Boolean).join(' › ')}
      </span>
    </button>
  );
}

/** A problem or an error with its place. */
export function ProblemLink({ report, severity }: { report: ErrorReport; severity: Severity }): ReactNode {
  const text = useText();
  const Icon = severity === 'error' ? CircleAlert : TriangleAlert;
  return (
    <PlaceLink place={report} severity={severity}>
      <Icon size={15} role="img" aria-label={text(`problems.${severity}`)} />
      <span>
        <Message>{text.error(report)}</Message>
      </span>
    </PlaceLink>
  );
}
