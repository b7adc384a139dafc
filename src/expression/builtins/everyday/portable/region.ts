import { SteplineError } from '../../../../errors/SteplineError.ts';
import type { Runtime } from '../../../Runtime.ts';

let intlCache: Map<string, unknown> | undefined;

/** Making one of Intl's objects takes far longer than using it. */
export function cachedIntl<Made>(key: string, make: () => Made): Made {
  if (!intlCache || intlCache.size > 200) intlCache = new Map();
  if (!intlCache.has(key)) intlCache.set(key, make());
  return intlCache.get(key) as Made;
}

/** For a locale that it does not know, Intl would use the computer's own in silence. */
export function isKnownLocale(locale: string): boolean {
  try {
    return cachedIntl(`locale ${locale}`, () => Intl.NumberFormat.supportedLocalesOf(locale).length > 0);
  } catch {
    return false;
  }
}

/** Writes the day of the month in a time zone. It is undefined if there is no such zone. */
export function dayFormatIn(timeZone: string): Intl.DateTimeFormat | undefined {
  // Only some versions of JavaScript take an offset such as +01:00 for a zone.
  if (!/^[a-z]/i.test(timeZone)) return undefined;
  try {
    return cachedIntl(
      `zone ${timeZone}`,
      () => new Intl.DateTimeFormat('en-US', { timeZone, day: 'numeric' }),
    );
  } catch {
    return undefined;
  }
}

export function needLocale(runtime: Runtime, name: string): string {
  const value = runtime.region.locale;
  if (isKnownLocale(value)) return value;
  throw new SteplineError('everyday-locale', { name, value });
}
