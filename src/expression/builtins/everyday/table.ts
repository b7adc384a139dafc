import type { Runtime } from '../../Runtime.ts';
import type { BuiltIn, Members } from '../BuiltIn.ts';
import { everydayDescriptions, everydayNames, type EverydayName } from './descriptions.ts';
import { addDays, addMonths, daysBetween, today, weekday } from './portable/days.ts';
import { isEqual } from './portable/equality.ts';
import { formatDate, formatMoney, formatNumber } from './portable/formats.ts';
import { isEmpty, range, sorted, unique } from './portable/lists.ts';
import { average, max, min, randomInt, round, sum } from './portable/numbers.ts';

// Exported code holds copies of the functions in `portable/`: see "Everyday functions" in docs/architecture.md.
const implementations: Record<EverydayName, (runtime: Runtime, ...args: never[]) => unknown> = {
  round,
  sum,
  average,
  min,
  max,
  sorted,
  unique,
  range,
  isEmpty,
  isEqual,
  randomInt,
  formatNumber,
  formatMoney,
  formatDate,
  today,
  addDays,
  addMonths,
  daysBetween,
  weekday,
};

/** The everyday functions. Unlike `globals`, each is hidden by a variable, an input, a parameter or a flow of its name. */
export const everydayFunctions: Members = new Map(
  everydayNames.map((name): [string, BuiltIn] => {
    const { parameters, help } = everydayDescriptions[name];
    const implementation = implementations[name];
    // The cast is safe: each function checks its arguments, whatever its signature tells TypeScript.
    return [
      name,
      { parameters, help, call: (_self, args, runtime) => implementation(runtime, ...(args as never[])) },
    ];
  }),
);
