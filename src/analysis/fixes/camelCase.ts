/** `First name` and `first-name` become `firstName`. */
export function camelCase(words: string): string {
  const parts = words.split(/[^\p{L}\p{N}_$]+/u).filter(Boolean);
  return parts
    .map((part, index) => {
      const plain = part === part.toUpperCase() ? part.toLowerCase() : part;
      return (index === 0 ? plain[0]!.toLowerCase() : plain[0]!.toUpperCase()) + plain.slice(1);
    })
    .join('');
}
