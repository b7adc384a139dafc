import { coercible } from '../coercion.ts';
import type { World } from '../World.ts';
import { members, type Row } from './BuiltIn.ts';

const parts = {
  FullYear: 'year',
  Month: 'month, from 0 for January',
  Date: 'day of the month',
  Hours: 'hour',
  Minutes: 'minutes',
  Seconds: 'seconds',
  Milliseconds: 'milliseconds',
};

const partRows = Object.entries(parts).flatMap(([part, words]): Row<Date>[] => [
  [`get${part}()`, `The ${words}, in local time.`],
  [`set${part}(value)`, `Sets the ${words}, in local time.`],
  [`getUTC${part}()`, `The ${words}, in UTC.`],
  [`setUTC${part}(value)`, `Sets the ${words}, in UTC.`],
]);

export const dateMembers = members<Date>(Date.prototype, [
  ...partRows,
  ['getDay()', 'The weekday, from 0 for Sunday, in local time.'],
  ['getUTCDay()', 'The weekday, from 0 for Sunday, in UTC.'],
  ['getTime()', 'Milliseconds since 1970.'],
  ['setTime(milliseconds)', 'Sets the milliseconds since 1970.'],
  ['getTimezoneOffset()', 'How many minutes UTC is ahead of local time.'],
  ['toISOString()', 'Date and time as ISO 8601 text, in UTC.'],
  ['toJSON()', 'The same as toISOString(), or null for an invalid date.'],
  ['toDateString()', 'The date as English text.'],
  ['toTimeString()', 'The time as English text.'],
  ['toUTCString()', 'Date and time as English text, in UTC.'],
  ['toString()', 'Date and time as English text.'],
  ['toLocaleDateString(locale?, options?)', 'The date as text, in the way of a language.'],
  ['toLocaleTimeString(locale?, options?)', 'The time as text, in the way of a language.'],
  ['toLocaleString(locale?, options?)', 'Date and time as text, in the way of a language.'],
  ['valueOf()', 'Milliseconds since 1970.'],
]);

export const dateStatics = members(Date, [
  [
    'now()',
    "Milliseconds since 1970, by the run's clock.",
    () => (_self, _args, world) => world.outside.now(),
  ],
  ['parse(text)', 'The milliseconds since 1970 that a text names, or NaN.'],
  ['UTC(year, month?, day?, ...time)', 'The milliseconds since 1970 of a time in UTC.'],
]);

export function newDate(_self: unknown, args: unknown[], world: World): Date {
  return args.length === 0
    ? new Date(world.outside.now())
    : (Reflect.construct(Date, args.map(coercible)) as Date);
}
