/** XML cannot hold most control characters or half a surrogate pair, even as references, so those are spelled out. */
export function escapeXml(text: string): string {
  return text
    .replace(
      /[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
    .replace(/[&<>"\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
