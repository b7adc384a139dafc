import { seededRandom } from '../../../src/engine/interpreter/random.ts';

/** Random choices that a seed decides. */
export class Dice {
  private readonly random: () => number;

  constructor(seed: number) {
    this.random = seededRandom(seed);
  }

  below = (limit: number) => Math.floor(this.random() * limit);
  oneIn = (count: number) => this.below(count) === 0;
  pick = (options) => options[this.below(options.length)];
  /** Up to `most` results of `make`, and at least `least`. */
  some = (most: number, make, least = 0) =>
    Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
}
