import { freeName } from '../freeName.ts';

/** `freeName` for names that stay taken. It remembers the number that each stem has reached, so no search starts over. */
export function nameMaker(isTaken: (name: string) => boolean): (stem: string) => string {
  const numbers = new Map<string, number>();
  return (stem) => {
    const name = freeName(stem, isTaken, numbers.get(stem));
    numbers.set(stem, Number(name.slice(stem.length)) || 2);
    return name;
  };
}
