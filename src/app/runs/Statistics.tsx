import type { ReactNode } from 'react';
import { useIntl } from 'react-intl';
import { endedStatuses, hasEnded, runStatuses, type RunStatistics } from '../../protocol/serverApi.ts';
import { useText } from '../../ui/useText.ts';
import { usePolling } from '../connection/usePolling.tsx';
import { periodsOf, type Period } from './periods.ts';
import { formatDuration, Status } from './runDisplay.tsx';

export function Statistics({ project, isDaily }: { project: string; isDaily: boolean }): ReactNode {
  const text = useText();
  const intl = useIntl();
  const query = new URLSearchParams({ project, hours: isDaily ? '744' : '24' });
  const { data } = usePolling<RunStatistics>(`/statistics?${query}`);
  const periods = periodsOf(data?.hours ?? [], isDaily);
  const countOf = (status: (typeof runStatuses)[number]): number =>
    hasEnded(status) ? periods.reduce((sum, period) => sum + period[status], 0) : (data?.open[status] ?? 0);
  const nameOf = (time: number): string =>
    intl.formatDate(
      time,
      isDaily ? { month: 'short', day: 'numeric' } : { weekday: 'short', hour: 'numeric', minute: 'numeric' },
    );
  return (
    <div className="sl-sheet sl-statistics">
      <dl>
        {runStatuses.map((status) => (
          <div key={status}>
            <dt>
              <Status status={status} />
            </dt>
            <dd>{data ? intl.formatNumber(countOf(status)) : '–'}</dd>
          </div>
        ))}
      </dl>
      <Chart
        title={text('runs.ended')}
        {...{ periods, nameOf }}
        partsOf={(period) => endedStatuses.map((status) => [status, period[status]])}
        format={(runs) => intl.formatNumber(runs)}
      />
      <Chart
        title={text('runs.meanDuration')}
        {...{ periods, nameOf }}
        partsOf={({ runs, milliseconds }) => [['running', runs && milliseconds / runs]]}
        format={(milliseconds) => formatDuration(intl, milliseconds)}
      />
    </div>
  );
}

interface ChartProps {
  title: string;
  periods: Period[];
  nameOf: (time: number) => string;
  /** A bar's parts from the bottom up, each in the colour of a status. */
  partsOf: (period: Period) => [status: string, value: number][];
  format: (value: number) => string;
}

function Chart({ title, periods, nameOf, partsOf, format }: ChartProps): ReactNode {
  const bars = periods.map((period) => {
    const parts = partsOf(period).filter(([, value]) => value > 0);
    const total = parts.reduce((sum, [, value]) => sum + value, 0);
    return { ...period, parts, total, words: `${nameOf(period.start)}: ${format(total)}` };
  });
  const highest = Math.max(...bars.map(({ total }) => total));
  const spoken = bars.flatMap(({ runs, words }) => (runs > 0 ? words : []));
  return (
    <figure>
      <figcaption>{title}</figcaption>
      <div className="sl-chart" dir="ltr" role="img" aria-label={[title, ...spoken].join('; ')}>
        <bdi>{highest > 0 && format(highest)}</bdi>
        <div>
          {bars.map(({ start, parts, words }) => (
            <div key={start} title={words}>
              {parts.map(([status, value]) => (
                <i key={status} data-status={status} style={{ blockSize: `${(100 * value) / highest}%` }} />
              ))}
            </div>
          ))}
        </div>
        <bdi>{nameOf(periods[0]!.start)}</bdi>
        <bdi>{nameOf(periods.at(-1)!.start)}</bdi>
      </div>
    </figure>
  );
}
