import { phraseMessages } from './phraseMessages.ts';

export type PhraseId = keyof typeof phraseMessages;

/** Words as plain data, so that they can be stored and translated. An argument may be another phrase. */
export interface Phrase {
  id: PhraseId;
  params: Record<string, string | number | Phrase>;
}

export function phrase(id: PhraseId, params: Phrase['params'] = {}): Phrase {
  return { id, params };
}

/** Whether it can be put into words. One that was stored by a later version may not be. */
export function isPhrase(value: unknown): value is Phrase {
  const { id, params } = Object(value) as Partial<Phrase>;
  if (typeof id !== 'string' || !Object.hasOwn(phraseMessages, id) || !params) return false;
  return Object.values(params).every((param) => typeof param !== 'object' || isPhrase(param));
}

/** Puts a phrase into words, from the inside out. `format` fills in one message, in some language. */
export function spell(
  { id, params }: Phrase,
  format: (id: PhraseId, params: Record<string, string | number>) => string,
): string {
  const spelled = Object.entries(params).map(([name, param]): [string, string | number] => [
    name,
    typeof param === 'object' ? spell(param, format) : param,
  ]);
  return format(id, Object.fromEntries(spelled));
}
