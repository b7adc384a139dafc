import { isIdentifier, nameError } from '../expression/names.ts';

/** A name like `wanted` that a variable or a flow may have, and that is not taken. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  const stem = isIdentifier(wanted) ? wanted : `_${wanted.replace(/\P{ID_Continue}/gu, '_')}`;
  let name = stem;
  for (let number = 2; isTaken(name) || nameError(name); number++) name = `${stem}${number}`;
  return name;
}
