/**
 * Mulberry32. Recordings and flow tests store only their seed, so this sequence must never change. Two outputs
 * make one number, so that all 53 bits of it are random.
 */
export function seededRandom(seed: number): () => number {
  let state = seed >>> 0;
  const next = (): number => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (mixed ^ (mixed >>> 14)) >>> 0;
  };
  return () => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
}

export function freshSeed(): number {
  return Math.floor(Math.random() * 2 ** 32);
}
