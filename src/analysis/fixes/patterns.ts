// The pieces of the regular expressions that read text which does not parse.

/** A character that no one types marks where a text in quotes has been taken out. */
export const MASK = '\ue000';
/** Ranges, because a pattern with many `\p{L}` takes long to compile. */
export const LETTER = String.raw`A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u1fff\u3040-\ud7ff`;
export const WORD = String.raw`[${LETTER}_$][${LETTER}\d_$]*`;
/** A value with no operator outside its brackets. */
export const ATOM = String.raw`(?:(?:${WORD}|\d+(?:\.\d+)?|${MASK}\d+${MASK}|(?=[(\[]))(?:\.${WORD}|\((?:[^()]|\([^()]*\))*\)|\[[^\[\]]*\])*)`;
/** One side of a comparison. */
export const SIDE = String.raw`(?:-?${ATOM}(?:\s*[-+*/%]\s*${ATOM})*)`;

export const pattern = (source: string, flags = ''): RegExp => new RegExp(source, `g${flags}`);
export const words = (phrases: string): RegExp =>
  pattern(
    String.raw`(?<![${LETTER}\d_$.])(?:${phrases.replaceAll(' ', String.raw`\s+`)})(?![${LETTER}\d_$])`,
    'i',
  );
