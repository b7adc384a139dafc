import type { ReactNode } from 'react';
import { FormattedDate } from 'react-intl';

export function Moment({ time }: { time: string }): ReactNode {
  return (
    <time dateTime={time}>
      <FormattedDate value={time} dateStyle="medium" timeStyle="medium" />
    </time>
  );
}
