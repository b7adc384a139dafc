import { SteplineError } from '../../errors/SteplineError.ts';

/** The offsets from UTC, in milliseconds, before and after the time `at`. */
export interface ClockChange {
  at: number;
  before: number;
  after: number;
}

/** An IANA time zone, as `Intl` knows it. */
export class TimeZone {
  private readonly format: Intl.DateTimeFormat;

  constructor(name: string) {
    try {
      this.format = new Intl.DateTimeFormat('en', { timeZone: name, timeZoneName: 'longOffset' });
    } catch {
      throw new SteplineError('timezone-unknown', { name });
    }
  }

  /** For a span too short to hold two changes. If it holds none, the two offsets are equal. */
  changeBetween(start: number, end: number): ClockChange {
    const [before, after] = [this.offsetAt(start), this.offsetAt(end)];
    let [earlier, at] = [start, before === after ? start : end];
    while (at - earlier > 1) {
      const middle = Math.floor((earlier + at) / 2);
      if (this.offsetAt(middle) === before) earlier = middle;
      else at = middle;
    }
    return { at, before, after };
  }

  private offsetAt(time: number): number {
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(this.format.format(time)) ?? [];
    return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  }
}
