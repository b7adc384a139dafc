import type { ReactNode } from 'react';
import type { IntlShape } from 'react-intl';
import type { ListedRun, RunStatus } from '../../protocol/serverApi.ts';
import { useText } from '../../ui/useText.ts';
import './runs.css';

const units = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
  ['second', 1000],
] as const;

export function formatDuration(intl: IntlShape, milliseconds: number): string {
  const [unit, size] = units.find(([, length]) => milliseconds >= length) ?? ['millisecond', 1];
  return intl.formatNumber(milliseconds / size, {
    style: 'unit',
    unit,
    maximumFractionDigits: size === 1 ? 0 : 1,
  });
}

export function durationOf(intl: IntlShape, { createdAt, endedAt }: ListedRun): string | undefined {
  return endedAt && formatDuration(intl, Date.parse(endedAt) - Date.parse(createdAt));
}

export function Status({ status }: { status: RunStatus }): ReactNode {
  return (
    <span className="sl-run-status" data-status={status}>
      {useText()(`status.${status}`)}
    </span>
  );
}
