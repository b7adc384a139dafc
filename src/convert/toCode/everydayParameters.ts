import type { AnyNode } from 'acorn';
import type { EverydayName } from '../../expression/builtins/everyday/descriptions.ts';
import type { ValueType } from '../../nodes/code.ts';

/** `key` is a text or a function of one item, and `any` takes every value. */
type ParameterType = ValueType | 'key';

const listAndKey: ParameterType[] = ['list', 'key'];

const parameters: Record<EverydayName, ParameterType[]> = {
  round: ['number', 'number'],
  sum: listAndKey,
  average: listAndKey,
  min: listAndKey,
  max: listAndKey,
  sorted: listAndKey,
  unique: ['list'],
  range: ['number', 'number'],
  isEmpty: ['any'],
  isEqual: ['any', 'any'],
  randomInt: ['number', 'number'],
  formatNumber: ['number', 'number'],
  formatMoney: ['number', 'string'],
  formatDate: ['string'],
  today: [],
  addDays: ['string', 'number'],
  addMonths: ['string', 'number'],
  daysBetween: ['string', 'string'],
  weekday: ['string'],
};

/** What the exported function takes in the place of each argument of this call. */
export function everydayParameters(
  name: EverydayName,
  args: AnyNode[],
  typeOf: (node: AnyNode) => ValueType | undefined,
): ParameterType[] {
  const takesSeveral =
    (name === 'min' || name === 'max') &&
    (args.length > 2 || args.some((argument) => typeOf(argument) === 'number'));
  return takesSeveral ? args.map(() => 'number') : parameters[name];
}
