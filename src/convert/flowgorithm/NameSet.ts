import { freeName } from '../freeName.ts';

/** Hands out names that differ from each other, and that a variable or a flow may have. */
export class NameSet {
  private readonly names: Set<string>;
  /** How often each name was wanted. Numbering goes on from there, so the thousandth is as quick as the second. */
  private readonly counts = new Map<string, number>();

  constructor(taken: string[] = []) {
    this.names = new Set(taken);
  }

  has(name: string): boolean {
    return this.names.has(name);
  }

  /** A free name like `wanted`, which is taken from now on. */
  claim(wanted: string, isTakenElsewhere: (name: string) => boolean = () => false): string {
    const stem = freeName(wanted, () => false);
    const count = (this.counts.get(stem) ?? 0) + 1;
    this.counts.set(stem, count);
    const name = freeName(wanted, (one) => this.has(one) || isTakenElsewhere(one), Math.max(2, count));
    this.names.add(name);
    return name;
  }
}
