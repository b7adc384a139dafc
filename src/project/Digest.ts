/**
 * An incremental, non-cryptographic hash of a text: two 32-bit multiplicative hashes, fast and synchronous.
 * Recordings store these digests, so the algorithm must never change.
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
