import { isIdentifier, nameError } from '../expression/names.ts';

/** A valid variable or flow name based on `wanted` that is not taken. Numeric suffixes start at `first`. */
export function freeName(wanted: string, isTaken: (name: string) => boolean, first = 2): string {
  const stem = isIdentifier(wanted) ? wanted : `_${wanted.replace(/\P{ID_Continue}/gu, '_')}`;
  let name = stem;
  for (let number = first; isTaken(name) || nameError(name); number++) name = `${stem}${number}`;
  return name;
}
