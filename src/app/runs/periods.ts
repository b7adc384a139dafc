import type { EndedStatus, RunStatistics } from '../../protocol/serverApi.ts';

export interface Period extends Record<EndedStatus, number> {
  start: number;
  runs: number;
  milliseconds: number;
}

const HOUR = 3_600_000;

/** The last 24 hours or the last 30 local days, oldest first, each with the runs that ended in it. */
export function periodsOf(hours: RunStatistics['hours'], isDaily: boolean, now = new Date()): Period[] {
  const startOf = (back: number): number =>
    isDaily
      ? new Date(now.getFullYear(), now.getMonth(), now.getDate() - back).getTime()
      : (Math.floor(now.getTime() / HOUR) - back) * HOUR;
  const periods = Array.from({ length: isDaily ? 30 : 24 }, (_, back) => ({
    start: startOf(back),
    ok: 0,
    error: 0,
    cancelled: 0,
    runs: 0,
    milliseconds: 0,
  }));
  for (const { hour, status, runs, milliseconds } of hours) {
    const period = periods.find(({ start }) => start <= Date.parse(hour));
    if (!period) continue;
    period[status] += runs;
    period.runs += runs;
    period.milliseconds += milliseconds;
  }
  return periods.toReversed();
}
