import type { Formula } from './parseFormula.ts';
import { allIn, declaredIn, formulasIn, type Program, type Routine } from './Program.ts';
import type { Shape } from './readXml.ts';

const namesIn = (parts: Formula[]): string[] =>
  parts.flatMap((part) => (part.kind === 'name' ? [part.name.toLowerCase()] : []));

// Every loop asks about every shape of its function.
const reads = new WeakMap<Shape, string[]>();

function namesReadBy(shape: Shape): string[] {
  if (!reads.has(shape)) {
    // The last part of a target is the name that it stores into.
    const inTarget = formulasIn(shape, ['variable']).slice(0, -1);
    reads.set(
      shape,
      namesIn([...formulasIn(shape, ['expression', 'start', 'end', 'step', 'size']), ...inTarget]),
    );
  }
  return reads.get(shape)!;
}

/** A Count reads its end once, keeps its own place, and stops at its last value. Whether none of that could show. */
export function isPlainCount(loop: Shape, routine: Routine, program: Program): boolean {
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
  const isReadElsewhere =
    counterOf(routine.shape) === counterOf(loop) ||
    routine.shapes.some((shape) => !counting.has(shape) && namesReadBy(shape).includes(counterOf(loop)));
  return end.every(isSteady) && !isChanged && !isReadElsewhere;
}
