import { SteplineError } from '../../errors/SteplineError.ts';
import type { NameUse } from '../../expression/analyse.ts';
import {
  argumentRange,
  everydayDescriptions,
  type EverydayName,
} from '../../expression/builtins/everyday/descriptions.ts';
import { dayFormatIn, isKnownLocale } from '../../expression/builtins/everyday/portable/region.ts';
import { defaultRegion, type Region } from '../../expression/Region.ts';
import type { Problem } from './Problem.ts';

/** What is wrong with a use of an everyday function that nothing hides. */
export function everydayUseError(name: EverydayName, use: NameUse): SteplineError | undefined {
  const { role, argumentCount: given } = use;
  if (role === 'mapper') return new SteplineError('everyday-in-array-from', { name }, use);
  if (role === undefined)
    return new SteplineError(
      'everyday-not-called',
      { name, example: everydayDescriptions[name].example },
      use,
    );
  if (given === undefined) return undefined;
  const [least, most] = argumentRange(name);
  if (given < least) return new SteplineError('everyday-too-few', { name, given, wanted: least }, use);
  return given > most
    ? new SteplineError('everyday-too-many', { name, given, wanted: most }, use)
    : undefined;
}

/** Only warnings: a run fails when a function needs the value, and not before. */
export function checkRegion({ timeZone, locale }: Region): Problem[] {
  const errors: SteplineError[] = [];
  // The defaults are skipped, because the first use of Intl takes longer than checking most projects.
  if (timeZone !== defaultRegion.timeZone && !dayFormatIn(timeZone))
    errors.push(new SteplineError('time-zone-unknown', { value: timeZone }));
  if (locale !== defaultRegion.locale && !isKnownLocale(locale))
    errors.push(new SteplineError('locale-unknown', { value: locale }));
  return errors.map((error) => ({ severity: 'warning', ...error.report() }));
}
