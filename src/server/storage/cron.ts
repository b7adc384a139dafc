import type { CronExpression } from 'cron-parser';
import { readCron } from './readCron.ts';
import { TimeZone } from './TimeZone.ts';

/** Counting takes time, so after a long stop only so many missed times are counted. */
const MAX_MISSED_COUNTED = 1000;
const DAY = 86_400_000;

interface Timing {
  cron: string;
  timezone: string;
}

/** The first match after `time` on a clock that is always `offset` ahead of UTC. */
function nextMatch(expression: CronExpression, time: number, offset: number): number {
  expression.reset(new Date(time + offset));
  return expression.next().getTime() - offset;
}

/**
 * The first due time after `time`, which is exact if it is within a day. Across a clock change, a schedule for every
 * hour follows the wall clock. Any other fires once for each of its times: a skipped time when the old clock would show
 * it, and a repeated time only on its first occurrence. The parser's own handling of zones fails where clocks change by
 * half an hour, or at midnight.
 */
function nextNearby(expression: CronExpression, zone: TimeZone, time: number): number {
  const { at, before, after } = zone.changeBetween(time - DAY, time + DAY);
  const onOldClock = nextMatch(expression, time, before);
  if (before === after) return onOldClock;
  const jump = expression.fields.hour.values.length === 24 ? 0 : after - before;
  const [skipped, repeated] = [Math.max(0, jump), Math.max(0, -jump)];
  const onNewClock = nextMatch(expression, Math.max(time, at + repeated - 1), after);
  return onOldClock < at + skipped ? Math.min(onOldClock, onNewClock) : onNewClock;
}

function dueTimesOf({ cron, timezone }: Timing): (after: number) => number {
  const zone = new TimeZone(timezone);
  const expression = readCron(cron);
  return (after) => {
    for (let time = after; ;) {
      const due = nextNearby(expression, zone, time);
      if (due <= time + DAY) return due;
      // The clocks may change before then, so look again from the day before.
      time = Math.max(time + DAY, due - DAY);
    }
  };
}

/** The first due time after `time`. */
export function nextDue(timing: Timing, time: number): number {
  return dueTimesOf(timing)(time);
}

/** The first due time after `now`, and how many were missed since `due`. */
export function catchUp(timing: Timing, due: number, now: number): { next: number; missed: number } {
  const dueAfter = dueTimesOf(timing);
  let next = dueAfter(due);
  let missed = 0;
  while (next <= now) next = dueAfter(++missed < MAX_MISSED_COUNTED ? next : now);
  return { next, missed };
}
