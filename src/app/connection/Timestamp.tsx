import type { ReactNode } from 'react';
import { FormattedDate } from 'react-intl';

export function Timestamp({ time, timeZone }: { time: string; timeZone?: string }): ReactNode {
  return (
    <time dateTime={time}>
      <FormattedDate value={time} timeZone={timeZone} dateStyle="medium" timeStyle="medium" />
    </time>
  );
}
