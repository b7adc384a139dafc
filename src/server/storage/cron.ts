import { CronExpressionParser } from 'cron-parser';
import { messageOf, SteplineError } from '../../errors/SteplineError.ts';

/** Counting takes time, so after a long stop only so many missed times are counted. */
const MOST_COUNTED = 1000;

interface Timing {
  cron: string;
  timezone: string;
}

/** The first due time after `time`. */
export function nextDue({ cron, timezone }: Timing, time: number): number {
  try {
    new Intl.DateTimeFormat('en', { timeZone: timezone }).format();
  } catch {
    throw new SteplineError('timezone-unknown', { name: timezone });
  }
  try {
    // The parser would fill in missing fields, and so read a slip as "every minute".
    if (!/^(@\w+|\S+(\s+\S+){4,5})$/.test(cron.trim()))
      throw new Error('it needs five fields, or six with seconds first.');
    const options = { currentDate: time, tz: timezone, hashSeed: cron };
    return CronExpressionParser.parse(cron.trim(), options).next().getTime();
  } catch (thrown) {
    throw new SteplineError('cron-invalid', { cron, reason: messageOf(thrown) });
  }
}

/**
 * Steps from a due time that has come to the first that has not, and counts those between.
 * Beginning at `now` instead could find a time a second time, in the hour that repeats when clocks go back.
 */
export function catchUp(timing: Timing, due: number, now: number): { next: number; missed: number } {
  let next = nextDue(timing, due);
  let missed = 0;
  while (next <= now) next = nextDue(timing, ++missed < MOST_COUNTED ? next : now);
  return { next, missed };
}
