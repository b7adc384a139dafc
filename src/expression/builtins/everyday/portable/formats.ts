import { SteplineError } from '../../../../errors/SteplineError.ts';
import type { Runtime } from '../../../Runtime.ts';
import { needNumber, needWholeNumber, quoteValue, takeArguments } from './arguments.ts';
import { needDay } from './days.ts';
import { roundDecimal } from './numbers.ts';
import { cachedIntl, needLocale } from './region.ts';

/** A number as a text in the project's locale: with exactly `digits` decimals, or else with those that it has. */
export function formatNumber(runtime: Runtime, x: number, digits?: number): string;
export function formatNumber(runtime: Runtime, ...given: unknown[]): string {
  const name = 'formatNumber';
  const [x, wanted] = takeArguments(name, given, 1, 2);
  const number = needNumber(name, x);
  const digits = wanted === undefined ? undefined : needWholeNumber(name, wanted);
  if (digits !== undefined && digits > 20)
    throw new SteplineError('everyday-digits', { name, value: digits });
  const locale = needLocale(runtime, name);
  const decimals = Math.max(digits ?? 0, 0);
  const options =
    digits === undefined
      ? { maximumSignificantDigits: 21 }
      : { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const format = cachedIntl(`number ${locale} ${digits}`, () => new Intl.NumberFormat(locale, options));
  runtime.countWork(500);
  return format.format(roundDecimal(name, number, digits ?? Infinity));
}

/** An amount as a text in the project's locale, with as many decimals as the currency has. */
export function formatMoney(runtime: Runtime, x: number, currency: string): string;
export function formatMoney(runtime: Runtime, ...given: unknown[]): string {
  const name = 'formatMoney';
  const [x, currency] = takeArguments(name, given, 2, 2);
  const amount = needNumber(name, x);
  if (typeof currency !== 'string' || !/^[a-z]{3}$/i.test(currency)) {
    throw new SteplineError('everyday-currency', { name, value: quoteValue(currency) });
  }
  const locale = needLocale(runtime, name);
  const { format, digits } = cachedIntl(`money ${locale} ${currency}`, () => {
    const made = new Intl.NumberFormat(locale, { style: 'currency', currency });
    return { format: made, digits: made.resolvedOptions().maximumFractionDigits ?? 2 };
  });
  runtime.countWork(500);
  return format.format(roundDecimal(name, amount, digits));
}

/** A day as a text in the project's locale. */
export function formatDate(runtime: Runtime, day: string | Date): string;
export function formatDate(runtime: Runtime, ...given: unknown[]): string {
  const [day] = takeArguments('formatDate', given, 1, 1);
  const date = needDay(runtime, 'formatDate', day);
  const locale = needLocale(runtime, 'formatDate');
  const options = { dateStyle: 'medium', timeZone: 'UTC' } as const;
  runtime.countWork(1000);
  return cachedIntl(`date ${locale}`, () => new Intl.DateTimeFormat(locale, options)).format(date);
}
