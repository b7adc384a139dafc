import type { Formula } from './parseFormula.ts';
import { allIn, declaredIn, formulasIn, type Program, type Routine } from './Program.ts';
import type { Shape } from './readXml.ts';

/** A Count reads its end once, keeps its own place, and stops at its last value. Whether none of that could show. */
export function isPlainCount(loop: Shape, routine: Routine, program: Program): boolean {
  const namesIn = (parts: Formula[]): string[] =>
    parts.flatMap((part) => (part.kind === 'name' ? [part.name.toLowerCase()] : []));
  const counterOf = ({ attributes }: Shape): string => attributes.variable?.trim().toLowerCase() ?? '';
  const inside = allIn(loop);
  const end = formulasIn(loop, ['end']);
  const isSteady = (part: Formula): boolean =>
    part.kind === 'call'
      ? /^(size|len|sqrt|abs|int)$/i.test(part.name) && !program.calleeOf(part)
      : !(part.kind === 'name' && part.index);
  const watched = new Set([counterOf(loop), ...namesIn(end)]);
  const isChanged = inside.some(
    (shape) =>
      watched.has(counterOf(shape)) ||
      (shape.name === 'declare' && declaredIn(shape).some((name) => watched.has(name.toLowerCase()))),
  );
  const counting = new Set(
    routine.shapes
      .filter((shape) => shape.name === 'for' && counterOf(shape) === counterOf(loop))
      .flatMap(allIn),
  );
  // The last part of a target is the name that it stores into.
  const reads = (shape: Shape): string[] =>
    namesIn([
      ...formulasIn(shape, ['expression', 'start', 'end', 'step', 'size']),
      ...formulasIn(shape, ['variable']).slice(0, -1),
    ]);
  const isReadElsewhere =
    counterOf(routine.shape) === counterOf(loop) ||
    routine.shapes.some((shape) => !counting.has(shape) && reads(shape).includes(counterOf(loop)));
  return end.every(isSteady) && !isChanged && !isReadElsewhere;
}
