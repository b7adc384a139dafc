import { SteplineError } from '../errors/SteplineError.ts';
import { globals } from './builtins/table.ts';

const reservedWords = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof var void while with yield`.split(
    /\s+/,
  ),
);

const identifier = /^[$_\p{ID_Start}][$\u200c\u200d\p{ID_Continue}]*$/u;

export function isReserved(word: string): boolean {
  return reservedWords.has(word);
}

export function isIdentifier(text: string): boolean {
  return identifier.test(text);
}

/** Why `name` cannot name a variable, an input or a flow, if it cannot. */
export function nameError(name: string): SteplineError | undefined {
  if (name === '') return new SteplineError('name-missing');
  if (!isIdentifier(name)) return new SteplineError('name-invalid', { name });
  // Exported code reaches its host through `globalThis`.
  if (reservedWords.has(name) || name === 'secrets' || name === 'globalThis')
    return new SteplineError('name-reserved', { name });
  return globals.has(name) ? new SteplineError('name-built-in', { name }) : undefined;
}

/** The expression that reads a key or an item of `owner`. */
export function memberSource(owner: string, key: string | number): string {
  return typeof key === 'string' && isIdentifier(key)
    ? `${owner}.${key}`
    : `${owner}[${JSON.stringify(key)}]`;
}
