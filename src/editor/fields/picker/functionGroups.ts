import {
  everydayDescriptions,
  exampleText,
  type EverydayName,
} from '../../../expression/builtins/everyday/descriptions.ts';
import type { Text } from '../../../ui/useText.ts';
import { openFlow, type EditorState } from '../../store/Editor.ts';
import { callableEveryday, callableFlows } from '../callable.ts';

const purposes = ['numbers', 'lists', 'texts', 'days', 'tests'] as const;

const purposeOf: Record<EverydayName, (typeof purposes)[number]> = {
  round: 'numbers',
  min: 'numbers',
  max: 'numbers',
  randomInt: 'numbers',
  sum: 'lists',
  average: 'lists',
  sorted: 'lists',
  unique: 'lists',
  range: 'lists',
  formatNumber: 'texts',
  formatMoney: 'texts',
  formatDate: 'texts',
  today: 'days',
  addDays: 'days',
  addMonths: 'days',
  daysBetween: 'days',
  weekday: 'days',
  isEmpty: 'tests',
  isEqual: 'tests',
};

export interface OfferedFunction {
  name: string;
  parameters: string;
  help: string;
  example?: string;
}

/** The everyday functions by purpose, and then the project's flows that an expression can call. */
export function functionGroups(
  state: EditorState,
  text: Text,
): { title: string; functions: OfferedFunction[] }[] {
  const everyday = purposes.map((purpose) => ({
    title: text(`pick.${purpose}`),
    functions: callableEveryday(state)
      .filter((name) => purposeOf[name] === purpose)
      .map((name) => ({
        name,
        parameters: everydayDescriptions[name].parameters,
        help: text(`everyday.${name}`),
        example: exampleText(name),
      })),
  }));
  const callable = callableFlows(state)
    .filter(({ name }) => name !== openFlow(state).name)
    .map(({ name, parameters }) => ({ name, parameters, help: text('variables.flowHelp') }));
  return [...everyday, { title: text('pick.flows'), functions: callable }];
}
