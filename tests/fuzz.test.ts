import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { Dice } from './support/fuzz/Dice.ts';
import { readers } from './support/fuzz/readers.ts';

const rounds = Number(process.env.FUZZ_ROUNDS ?? 100);
const firstSeed = Number(process.env.FUZZ_SEED ?? 1);

test.each(Object.entries(readers))(
  'the reader of %s answers odd input with a result or an error of ours',
  async (_name, { make, read }) => {
    let ran = 0;
    for (let seed = firstSeed; seed < firstSeed + rounds; seed++) {
      const input = make(new Dice(seed));
      const answer = await read(input).catch((cause) => {
        const shown = inspect(input, { maxStringLength: null, maxArrayLength: null });
        throw new Error(`FUZZ_ROUNDS=1 FUZZ_SEED=${seed} fails on ${shown}`, { cause });
      });
      if (answer.startsWith('ran')) ran++;
    }
    // Input that is all refused at the door would test nothing behind it.
    expect(ran).toBeGreaterThanOrEqual(Math.floor(rounds / 20));
  },
  180_000 + rounds * 200,
);
