import { concatenatedParts, fixedText, partsOf, type Formula } from './parseFormula.ts';
import { formulaOf, formulasIn, isTrue, type Program, type Routine } from './Program.ts';
import type { Shape } from './readXml.ts';

/** An Output, the Input that comes next, and what runs just before the two in their block. */
interface Pair {
  before: Shape | undefined;
  output: Shape;
  input: Shape;
}

export const endsLine = ({ attributes }: Shape): boolean => attributes.newline?.toLowerCase() !== 'false';

const doesNothing = ({ name, attributes }: Shape): boolean =>
  name === 'comment' || name === 'breakpoint' || (name === 'declare' && !isTrue(attributes.array));

function pairsIn({ shapes }: Routine): Pair[] {
  return shapes.flatMap(({ children }) => {
    const steps = children.filter((child) => !doesNothing(child));
    return steps.flatMap((output, at) => {
      const input = steps[at + 1];
      return output.name === 'output' && input?.name === 'input'
        ? { before: steps[at - 1], output, input }
        : [];
    });
  });
}

const nameOf = (formula: Formula | undefined): string | undefined =>
  formula?.kind === 'name' && !formula.index ? formula.name.toLowerCase() : undefined;

/** The name in `i`, `i + 1` or `i - 1`. */
function counterIn(part: Formula): string | undefined {
  const isShifted = part.kind === 'binary' && /^[-+]$/.test(part.operator) && part.right.kind === 'number';
  return nameOf(isShifted ? part.left : part);
}

/** Whether an Output says no more than which answer is wanted. One that shows a result stays in the run's output. */
function onlyAsks(
  { before, output, input }: Pair,
  routine: Routine,
  counters: Set<string | undefined>,
): boolean {
  const [formula, target] = [formulaOf(output.attributes.expression), formulaOf(input.attributes.variable)];
  if (!formula || target?.kind !== 'name') return false;
  // A function that is handed its question.
  const variable = routine.variables.get(nameOf(formula) ?? '');
  if (variable) return variable.type === 'string' && routine.parameters.includes(variable);
  const parts = concatenatedParts(formula);
  const words = parts.map((part) => fixedText(part) ?? '').join('');
  const isMenuItem = before?.name === 'output' && /^\s*[[(]?\w ?[-.:)\]]\s*\p{L}/u.test(words);
  if (isMenuItem || !/\p{L}|[>?:]\s*$/u.test(words)) return false;
  const indexes = target.index ? partsOf(target.index).map(nameOf) : [];
  return parts.every((part) => {
    const counter = counterIn(part);
    return fixedText(part) !== undefined || (counter && (counters.has(counter) || indexes.includes(counter)));
  });
}

/** For each Input that has one, the Output that only prompts for it. */
export function findPrompts(program: Program): Map<Shape, Shape> {
  const routines = [...program.routines.values()];
  const pairs = routines.flatMap((routine) => {
    const loops = routine.shapes.filter(({ name }) => name === 'for');
    const counters = new Set(loops.map(({ attributes }) => nameOf(formulaOf(attributes.variable))));
    return pairsIn(routine).filter(
      (pair) =>
        onlyAsks(pair, routine, counters) &&
        // A call in the Input's index would run between the two.
        !formulasIn(pair.input).some((part) => program.calleeOf(part)),
    );
  });
  const prompts = new Set(pairs.map(({ output }) => output));
  const leavesLinesOpen = routines.some(({ shapes }) =>
    shapes.some((shape) => shape.name === 'output' && !endsLine(shape) && !prompts.has(shape)),
  );
  // An Output that goes on with a line, or may be the one to end it, has to stay where that line is.
  const standsAlone = ({ before, output }: Pair): boolean =>
    before?.name === 'output' ? endsLine(before) : !leavesLinesOpen || !endsLine(output);
  return new Map(pairs.filter(standsAlone).map(({ input, output }) => [input, output]));
}
