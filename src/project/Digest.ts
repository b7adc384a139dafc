/**
 * A running fingerprint of a text: two lanes of multiplicative hashing. It is quick and synchronous, and
 * no defence against someone who seeks a collision. Recordings hold these, so it is fixed for good.
 */
export class Digest {
  private length = 0;
  private first = 0x811c9dc5 | 0;
  private second = 0x9e3779b9 | 0;

  add(text: string): this {
    let { first, second } = this;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      first = Math.imul(first ^ unit, 0x01000193);
      second = Math.imul(second ^ (second >>> 15) ^ unit, 0x85ebca6b);
    }
    this.first = first;
    this.second = second;
    this.length += text.length;
    return this;
  }

  toString(): string {
    return [this.length, this.first >>> 0, this.second >>> 0].map((part) => part.toString(36)).join('-');
  }
}

export function digestOf(text: string): string {
  return new Digest().add(text).toString();
}
