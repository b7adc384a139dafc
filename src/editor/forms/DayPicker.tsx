import { CalendarDays } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { isDay } from '../../nodes/findMisfit.ts';
import { IconButton } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';

/**
 * Opens the browser's calendar. The day itself is typed into a text box beside this, because the browser's own date
 * field reports a half-typed day as an empty one.
 */
export function DayPicker({ day, onChange }: { day: string; onChange: (day: string) => void }): ReactNode {
  const calendar = useRef<HTMLInputElement>(null);
  return (
    <>
      <IconButton
        icon={CalendarDays}
        label={useText()('forms.calendar')}
        onClick={() => calendar.current?.showPicker()}
      />
      <input
        ref={calendar}
        type="date"
        tabIndex={-1}
        aria-hidden
        value={isDay(day) ? day : ''}
        onChange={({ target }) => onChange(target.value)}
      />
    </>
  );
}
