import { SteplineError } from '../../../../errors/SteplineError.ts';
import type { Runtime } from '../../../Runtime.ts';
import { needWholeNumber, quoteValue, takeArguments } from './arguments.ts';
import { dayFormatIn } from './region.ts';

/** The day that it is in the project's time zone, as a text such as "2027-01-31". */
export function today(runtime: Runtime): string;
export function today(runtime: Runtime, ...given: unknown[]): string {
  takeArguments('today', given, 0, 0);
  return writeDay('today', dayOfInstant(runtime, 'today', runtime.settings.now()));
}

/** The day `n` days later, or earlier if `n` is negative. */
export function addDays(runtime: Runtime, day: string | Date, n: number): string;
export function addDays(runtime: Runtime, ...given: unknown[]): string {
  const [day, n] = takeArguments('addDays', given, 2, 2);
  const date = needDay(runtime, 'addDays', day);
  date.setUTCDate(date.getUTCDate() + needWholeNumber('addDays', n));
  return writeDay('addDays', date);
}

/** The same day `n` months later, or the last day of that month if it is shorter. */
export function addMonths(runtime: Runtime, day: string | Date, n: number): string;
export function addMonths(runtime: Runtime, ...given: unknown[]): string {
  const [day, n] = takeArguments('addMonths', given, 2, 2);
  const date = needDay(runtime, 'addMonths', day);
  const dayOfMonth = date.getUTCDate();
  // Day 0 of a month is the last day of the month before it.
  date.setUTCMonth(date.getUTCMonth() + needWholeNumber('addMonths', n) + 1, 0);
  date.setUTCDate(Math.min(dayOfMonth, date.getUTCDate()));
  return writeDay('addMonths', date);
}

/** How many days `to` is after `from`. It is negative if `to` comes first. */
export function daysBetween(runtime: Runtime, from: string | Date, to: string | Date): number;
export function daysBetween(runtime: Runtime, ...given: unknown[]): number {
  const [from, to] = takeArguments('daysBetween', given, 2, 2);
  const start = needDay(runtime, 'daysBetween', from).getTime();
  return (needDay(runtime, 'daysBetween', to).getTime() - start) / 86400000;
}

/** From 1 for Monday to 7 for Sunday. */
export function weekday(runtime: Runtime, day: string | Date): number;
export function weekday(runtime: Runtime, ...given: unknown[]): number {
  const [day] = takeArguments('weekday', given, 1, 1);
  return needDay(runtime, 'weekday', day).getUTCDay() || 7;
}

/** A day as its midnight in UTC, where every day has 24 hours. */
export function needDay(runtime: Runtime, name: string, given: unknown): Date {
  if (given instanceof Date && !Number.isNaN(given.getTime()))
    return dayOfInstant(runtime, name, given.getTime());
  runtime.countWork(typeof given === 'string' ? 100 + given.length : 0);
  const pattern = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:[.,]\d+)?(Z|[-+]\d\d(?::?\d\d)?)?)?$/i;
  const [, day, time = '00:00', offset] = (typeof given === 'string' && pattern.exec(given)) || [];
  if (day === undefined) {
    const value = quoteValue(given);
    if (given === undefined || given === null) throw new SteplineError('everyday-no-value', { name, value });
    throw new SteplineError('everyday-day', { name, value });
  }
  const [hours, minutes = '00'] = offset?.match(/[-+]?\d\d/g) ?? ['+00'];
  const instant = Date.parse(`${day}T${time}${hours}:${minutes}`);
  const date = new Date(`${day}T00:00Z`);
  // JavaScript would read 30 February as a day in March.
  if (Number.isNaN(instant) || time >= '24' || day < '0001' || !date.toJSON()?.startsWith(day)) {
    throw new SteplineError('everyday-no-such-day', { name, value: quoteValue(given) });
  }
  // A time without an offset is already the time in the project's zone.
  return offset === undefined ? date : dayOfInstant(runtime, name, instant);
}

export function dayOfInstant(runtime: Runtime, name: string, instant: number): Date {
  const value = runtime.region.timeZone;
  const format = dayFormatIn(value);
  if (!format) throw new SteplineError('everyday-time-zone', { name, value });
  runtime.countWork(1000);
  const dayOfMonth = Number(format.format(instant));
  // No zone is more than a day away from UTC.
  const date = [0, 1, -1]
    .map((shift) => new Date((Math.floor(instant / 86400000) + shift) * 86400000))
    .find((near) => near.getUTCDate() === dayOfMonth);
  return needYearInRange(name, date);
}

export function needYearInRange(name: string, date: Date | undefined): Date {
  if (date && date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999) return date;
  throw new SteplineError('everyday-year', { name });
}

export function writeDay(name: string, date: Date): string {
  return needYearInRange(name, date).toISOString().slice(0, 10);
}
