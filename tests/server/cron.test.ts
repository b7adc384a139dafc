import { CronExpressionParser } from 'cron-parser';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { catchUp, nextDue } from '../../src/server/storage/cron.ts';

afterEach(() => vi.unstubAllEnvs());

const [MINUTE, DAY] = [60_000, 86_400_000];

function dueTimes(cron, from, count, timezone = 'Europe/Berlin') {
  let time = Date.parse(from);
  return Array.from({ length: count }, () => (time = nextDue({ cron, timezone }, time)));
}

test.each([
  ['2026-03-27T12:00Z', ['03-28T01:30', '03-29T01:30', '03-30T00:30']],
  ['2026-10-23T12:00Z', ['10-24T00:30', '10-25T00:30', '10-26T01:30']],
])('across the clock change after %s, daily is once a day and every 15 minutes has no gap', (from, daily) => {
  expect(dueTimes('30 2 * * *', from, 3).map((time) => new Date(time).toISOString().slice(5, 16))).toEqual(
    daily,
  );
  expect(dueTimes('*/15 * * * *', from, 200)).toEqual(
    Array.from({ length: 200 }, (_, n) => Date.parse(from) + (n + 1) * 900_000),
  );
});

test('a daily run that is made up for in the repeated hour does not come again in it', () => {
  const timing = { cron: '30 2 * * *', timezone: 'Europe/Berlin' };
  expect(catchUp(timing, Date.parse('2026-10-25T00:30Z'), Date.parse('2026-10-25T01:10Z'))).toEqual({
    next: Date.parse('2026-10-26T01:30Z'),
    missed: 0,
  });
});

test.each([
  ['0 9 * * *', 'Australia/Lord_Howe', '2026-04-03T00:00Z', '04-03T22:00 04-04T22:30 04-05T22:30'],
  ['30 23 * * *', 'America/Nuuk', '2026-03-27T12:00Z', '03-28T01:30 03-29T01:30 03-30T00:30'],
  ['30 23 * * SAT', 'America/Nuuk', '2026-03-15T12:00Z', '03-22T01:30 03-29T01:30 04-05T00:30'],
  ['0 9 * * *', 'Pacific/Apia', '2011-12-29T00:00Z', '12-29T19:00 12-30T19:00 12-31T19:00'],
  ['30 2 29 3 *', 'Europe/Berlin', '2025-11-01T00:00Z', '03-29T01:30 03-29T00:30 03-29T00:30'],
])('%s in %s after %s', (cron, timezone, from, expected) => {
  const times = dueTimes(cron, from, 3, timezone).map((time) => new Date(time).toISOString().slice(5, 16));
  expect(times.join(' ')).toBe(expected);
});

/** The days of a year, at noon UTC, in whose next 24 hours the clocks of this process change. */
function changesIn(year) {
  const days = Array.from({ length: 366 }, (_, day) => Date.UTC(year, 0, day, 12));
  const offset = (time) => new Date(time).getTimezoneOffset();
  return days.filter((day) => offset(day) !== offset(day + DAY));
}

// The oracle is `Date`, whose rule for a local time that is skipped or repeated is the one that schedules follow.
test('in every zone, each clock change of a year leaves the due times that Date gives', () => {
  const seen = new Set();
  for (const timezone of Intl.supportedValuesOf('timeZone')) {
    vi.stubEnv('TZ', timezone);
    for (const day of changesIn(2026)) {
      const [start, end] = [day - DAY, day + 2 * DAY];
      const quarters = Array.from({ length: 288 }, (_, n) => start + (n + 1) * 15 * MINUTE);
      const clock = quarters.map((time) => new Date(time).getTimezoneOffset()).join();
      if (seen.has(clock)) continue;
      seen.add(clock);
      const today = new Date(day);
      const daily = (hours, minute) =>
        [-2, -1, 0, 1, 2, 3]
          .flatMap((shift) =>
            hours.map(
              (hour) =>
                +new Date(today.getFullYear(), today.getMonth(), today.getDate() + shift, hour, minute),
            ),
          )
          .filter((time, index, all) => start < time && time <= end && all.indexOf(time) === index);
      const expected = {
        '15 * * * *': quarters.filter((time) => new Date(time).getMinutes() === 15),
        '45 0-4,22,23 * * *': daily([0, 1, 2, 3, 4, 22, 23], 45),
      };
      for (const hour of [0, 1, 2, 3, 9, 23])
        for (const minute of [0, 30]) expected[`${minute} ${hour} * * *`] = daily([hour], minute);
      for (const [cron, times] of Object.entries(expected))
        expect(
          dueTimes(cron, new Date(start).toISOString(), times.length, timezone),
          `${cron} in ${timezone}`,
        ).toEqual(times);
    }
  }
  expect(seen.size).toBeGreaterThan(30);
});

test.each([
  ['0 9 * * SAT-SUN', '0 9 * * 0,6'],
  ['0 9 * * MON-SUN', '0 9 * * *'],
  ['0 9 * * fri-mon', '0 9 * * 0,1,5,6'],
  ['0 9 * * 6-0', '0 9 * * 0,6'],
  ['0 9 * * THU-TUE/2', '0 9 * * 1,4,6'],
  ['0 9 * * Monday-Wednesday,Thurs', '0 9 * * 1-4'],
  ['0 9 * * 0,7', '0 9 * * 0'],
  ['0 9 * * MON-FRI,WED', '0 9 * * 1-5'],
  ['0 9 * * friday#2', '0 9 * * 5#2'],
  ['0 9 1 NOV-FEB *', '0 9 1 1,2,11,12 *'],
  ['*/20,*/30 * * * *', '0,20,30,40 * * * *'],
  ['@midnight', '0 0 * * *'],
  [' @Daily ', '0 0 * * *'],
])('%s is %s', (cron, plain) => {
  expect(dueTimes(cron, '2026-01-01', 12)).toEqual(dueTimes(plain, '2026-01-01', 12));
});

test.each([
  ['@reboot', 'the shorthands are @yearly'],
  ['@every 5m', 'the shorthands are'],
  ['', 'it needs five fields'],
  ['0 0 9 * * * 2030', 'it needs five fields'],
  ['TZ=UTC 0 9 * * *', 'give the time zone as "timezone"'],
  ['60 * * * *', '"60" is no minute. Use *, 0 to 59'],
  ['*/0 * * * *', '"*/0" is no minute'],
  ['0 22-2 * * *', 'runs backwards. Write 22-23,0-2.'],
  ['0 9 15W * *', '"15W" is no day of the month'],
  ['0 9 * * MON,FUN', '"FUN" is no day of the week'],
  ['0 9 * * 8-1', '"8-1" is no day of the week'],
  ['0 9, * * *', 'a comma too many'],
  ['0 9 * * 1#1,1#3', 'cannot be part of a list'],
  ['0 9 30 2 *', 'none of its months has such a day'],
])('"%s" is refused: %s', (cron, reason) => {
  expect(() => dueTimes(cron, '2026-01-01', 1)).toThrow(reason);
});

test('every text that the parser takes by itself keeps its meaning', () => {
  const field = (items) =>
    fc.array(fc.constantFrom(...items.split(' ')), { minLength: 1, maxLength: 2, size: 'small' }).map(String);
  const shorthand = fc.constantFrom(
    ...'yearly annually monthly weekly daily hourly minutely secondly weekdays weekends'.split(' '),
  );
  const texts = fc.tuple(
    fc.constantFrom('', '*/20', 'H'),
    field('* 5 10-40/15 7/20 H H/15 H(0-9) */90'),
    field('* ? 0 9-17 */5 H'),
    field('* ? 1 31 L */2 1-31 H'),
    field('* 2 JAN jul-Sep */3 H'),
    field('* ? 0 7 0-7 5-7 1/2 */2 SUN-sun THU mon-fri 5L 7L FRIL 2#3 THU#5 H H/3'),
  );
  const anyText = fc.oneof(
    { arbitrary: texts.map((parts) => parts.join(' ')), weight: 9 },
    shorthand.map((name) => `@${name}`),
  );
  fc.assert(
    fc.property(anyText, (cron) => {
      let parsed;
      try {
        parsed = CronExpressionParser.parse(cron.trim(), {
          currentDate: '2026-01-01T00:00Z',
          tz: 'UTC',
          hashSeed: cron,
        });
      } catch {
        fc.pre(false);
      }
      expect(dueTimes(cron, '2026-01-01T00:00Z', 4, 'UTC')).toEqual(
        parsed.take(4).map((date) => date.getTime()),
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});
