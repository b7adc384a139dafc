import type { Formula } from './parseFormula.ts';
import { declaredIn, formulasIn, type Program, type Routine } from './Program.ts';
import type { Shape } from './readXml.ts';

const namesIn = (parts: Formula[]): string[] =>
  parts.flatMap((part) => (part.kind === 'name' ? [part.name.toLowerCase()] : []));

const variableOf = ({ attributes }: Shape): string => attributes.variable?.trim().toLowerCase() ?? '';

function namesReadBy(shape: Shape): string[] {
  // The last part of a target is the name that it stores into.
  const inTarget = formulasIn(shape, ['variable']).slice(0, -1);
  return namesIn([...formulasIn(shape, ['expression', 'start', 'end', 'step', 'size']), ...inTarget]);
}

/**
 * The For shapes that can become a Count. A Count evaluates its end once, keeps a private counter, and stops at its
 * last value. So the body must change neither the end nor the counter, and nothing may read the counter afterwards.
 */
export function countableLoops(routine: Routine, program: Program): Set<Shape> {
  const isStable = (part: Formula): boolean =>
    part.kind === 'call'
      ? /^(size|len|sqrt|abs|int)$/i.test(part.name) && !program.calleeOf(part)
      : !(part.kind === 'name' && part.index);
  const undisturbed: Shape[] = [];
  const readOutsideItsLoops = new Set([variableOf(routine.shape)]);
  /** For each name, the number of the latest shape that stores into it. */
  const lastStored = new Map<string, number>();
  let visited = 0;

  const visit = (shape: Shape, counters: string[]): void => {
    const [number, variable] = [++visited, variableOf(shape)];
    for (const name of namesReadBy(shape)) if (!counters.includes(name)) readOutsideItsLoops.add(name);
    lastStored.set(variable, number);
    if (shape.name === 'declare')
      for (const name of declaredIn(shape)) lastStored.set(name.toLowerCase(), number);
    const inside = shape.name === 'for' ? [...counters, variable] : counters;
    for (const child of shape.children) visit(child, inside);
    if (shape.name !== 'for') return;
    const end = formulasIn(shape, ['end']);
    const isChanged = [variable, ...namesIn(end)].some((name) => (lastStored.get(name) ?? 0) > number);
    if (end.every(isStable) && !isChanged) undisturbed.push(shape);
  };
  for (const shape of routine.shape.children) visit(shape, []);
  return new Set(undisturbed.filter((loop) => !readOutsideItsLoops.has(variableOf(loop))));
}
