import { useState, type ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';

const PAGE_SIZE = 20;

export interface Page {
  start: number;
  end: number;
  turnTo: (index: number) => void;
  /** Nothing, if there is only one page. */
  pager: ReactNode;
}

/** Shows many rows a page at a time, so that their number does not slow a form down. */
export function usePage(count: number): Page {
  const text = useText();
  const [wanted, turnTo] = useState(0);
  const start = Math.floor(Math.max(0, Math.min(wanted, count - 1)) / PAGE_SIZE) * PAGE_SIZE;
  const end = Math.min(count, start + PAGE_SIZE);
  // The pages go round, so the last is one step from the first, and no button goes dead under the focus.
  const pager = count > PAGE_SIZE && (
    <div className="sl-pager">
      <Button onClick={() => turnTo(start === 0 ? count - 1 : start - 1)}>{text('trace.earlier')}</Button>
      <span aria-live="polite">{text('forms.range', { first: start + 1, last: end, count })}</span>
      <Button onClick={() => turnTo(end === count ? 0 : end)}>{text('trace.later')}</Button>
    </div>
  );
  return { start, end, turnTo, pager };
}
