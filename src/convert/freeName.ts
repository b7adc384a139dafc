import { isIdentifier, nameError } from '../expression/names.ts';

/** A name like `wanted` that a variable or a flow may have, and that is not taken. A number that it needs is `first` or higher. */
export function freeName(wanted: string, isTaken: (name: string) => boolean, first = 2): string {
  const stem = isIdentifier(wanted) ? wanted : `_${wanted.replace(/\P{ID_Continue}/gu, '_')}`;
  let name = stem;
  for (let number = first; isTaken(name) || nameError(name); number++) name = `${stem}${number}`;
  return name;
}
