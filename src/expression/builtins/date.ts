import { coercible } from '../coercion.ts';
import type { Runtime } from '../Runtime.ts';
import { members, type Adapter, type Row } from './BuiltIn.ts';
import {
  withRecordedLocale,
  parseInUtc,
  UtcDate,
  utcDateText,
  utcText,
  utcTimeText,
  withRecordedZone,
} from './recordedEnvironment.ts';

const parts = {
  FullYear: 'year',
  Month: 'month, from 0 for January',
  Date: 'day of the month',
  Hours: 'hour',
  Minutes: 'minutes',
  Seconds: 'seconds',
  Milliseconds: 'milliseconds',
};

const callMethod = (method: string, date: Date, args: unknown[]): unknown =>
  Reflect.apply(Reflect.get(Date.prototype, method) as () => unknown, date, args);

const inUtcAs = (method: string): Adapter<Date> =>
  withRecordedZone((date, args) => callMethod(method, date, args));

function formatting(method: string): Adapter<Date> {
  const inUtc = (date: Date, [locale, options]: unknown[]): unknown =>
    callMethod(method, date, [locale, { timeZone: 'UTC', ...(options as object) }]);
  return withRecordedLocale(0, withRecordedZone(inUtc));
}

const partRows = Object.entries(parts).flatMap(([part, words]): Row<Date>[] => [
  [`get${part}()`, `The ${words}, in local time.`, inUtcAs(`getUTC${part}`)],
  [`set${part}(value)`, `Sets the ${words}, in local time.`, inUtcAs(`setUTC${part}`)],
  [`getUTC${part}()`, `The ${words}, in UTC.`],
  [`setUTC${part}(value)`, `Sets the ${words}, in UTC.`],
]);

export const dateMembers = members<Date>(Date.prototype, [
  ...partRows,
  ['getDay()', 'The weekday, from 0 for Sunday, in local time.', inUtcAs('getUTCDay')],
  ['getUTCDay()', 'The weekday, from 0 for Sunday, in UTC.'],
  ['getTime()', 'Milliseconds since 1970.'],
  ['setTime(milliseconds)', 'Sets the milliseconds since 1970.'],
  [
    'getTimezoneOffset()',
    'How many minutes UTC is ahead of local time.',
    withRecordedZone((date) => (Number.isNaN(date.getTime()) ? NaN : 0)),
  ],
  ['toISOString()', 'Date and time as ISO 8601 text, in UTC.'],
  ['toJSON()', 'The same as toISOString(), or null for an invalid date.'],
  ['toDateString()', 'The date as English text.', withRecordedZone(utcDateText)],
  ['toTimeString()', 'The time as English text.', withRecordedZone(utcTimeText)],
  ['toUTCString()', 'Date and time as English text, in UTC.'],
  ['toString()', 'Date and time as English text.', withRecordedZone(utcText)],
  [
    'toLocaleDateString(locale?, options?)',
    'The date as text, in the way of a language.',
    formatting('toLocaleDateString'),
  ],
  [
    'toLocaleTimeString(locale?, options?)',
    'The time as text, in the way of a language.',
    formatting('toLocaleTimeString'),
  ],
  [
    'toLocaleString(locale?, options?)',
    'Date and time as text, in the way of a language.',
    formatting('toLocaleString'),
  ],
  ['valueOf()', 'Milliseconds since 1970.'],
]);

export const dateStatics = members(Date, [
  [
    'now()',
    "Milliseconds since 1970, by the run's clock.",
    () => (_self, _args, runtime) => runtime.settings.now(),
  ],
  [
    'parse(text)',
    'The milliseconds since 1970 that a text names, or NaN.',
    withRecordedZone((_self, [text]) => parseInUtc(String(text))),
  ],
  ['UTC(year, month?, day?, ...time)', 'The milliseconds since 1970 of a time in UTC.'],
]);

export function newDate(_self: unknown, args: unknown[], runtime: Runtime): Date {
  const given = args.length === 0 ? [runtime.settings.now()] : args.map(coercible);
  if (!runtime.settings.recordedEnvironment?.isUtc) return Reflect.construct(Date, given) as Date;
  const [first] = given;
  if (given.length > 1) return new UtcDate(Reflect.apply(Date.UTC, undefined, given) as number);
  return Reflect.construct(UtcDate, [typeof first === 'string' ? parseInUtc(first) : first]) as Date;
}
