import { coercible } from '../coercion.ts';
import { coercing, type Adapter } from './BuiltIn.ts';

// JavaScript cannot change its locale or time zone, so these adapters emulate those of a recording during its replay.

/** Defaults the locale argument at `index` to the recording's locale. */
export function withRecordedLocale<Self>(index: number, adapter: Adapter<Self> = coercing): Adapter<Self> {
  return (native) => {
    const call = adapter(native);
    return (self, args, runtime) => {
      const locale = runtime.settings.recordedEnvironment?.locale;
      if (locale === undefined || args[index] !== undefined) return call(self, args, runtime);
      return call(self, Object.assign([...args], { [index]: locale }), runtime);
    };
  };
}

/** For a function that works in local time. `inUtc` replaces it when the recording was made in UTC. */
export function withRecordedZone<Self>(inUtc: (self: Self, args: unknown[]) => unknown): Adapter<Self> {
  return (native) => {
    const call = coercing(native);
    return (self, args, runtime) =>
      runtime.settings.recordedEnvironment?.isUtc
        ? inUtc(self, args.map(coercible))
        : call(self, args, runtime);
  };
}

const INVALID = 'Invalid Date';

export function utcDateText(date: Date): string {
  const [weekday = '', day, month, year] = date.toUTCString().split(' ');
  return year === undefined ? INVALID : `${weekday.slice(0, 3)} ${month} ${day} ${year}`;
}

export function utcTimeText(date: Date): string {
  const time = date.toUTCString().split(' ')[4];
  return time === undefined ? INVALID : `${time} GMT+0000 (Coordinated Universal Time)`;
}

export function utcText(date: Date): string {
  return Number.isNaN(date.getTime()) ? INVALID : `${utcDateText(date)} ${utcTimeText(date)}`;
}

/** Overrides `toString`, which operators such as `+` call directly, bypassing the table of built-ins. */
export class UtcDate extends Date {
  override toString(): string {
    return utcText(this);
  }
}

/** `Date.parse`, with a text that names no zone read as UTC. */
export function parseInUtc(text: string): number {
  const namesZone = /\dZ\b|\b(Z|UTC?|GMT|[ECMP][SD]T)\b|:\d\d(\.\d+)?\s*([AP]M\s*)?[-+]\d/i.test(text);
  const isIsoDay = /^([-+]\d\d)?\d{4}(-\d\d){0,2}$/.test(text);
  if (namesZone || isIsoDay || Number.isNaN(Date.parse(text))) return Date.parse(text);
  return Date.parse(/\dT\d/i.test(text) ? `${text}Z` : `${text} UTC`);
}
