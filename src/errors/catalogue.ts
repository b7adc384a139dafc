import { checkMessages } from './checkMessages.ts';
import { convertMessages } from './convertMessages.ts';
import { everydayMessages } from './everydayMessages.ts';
import { fileMessages } from './fileMessages.ts';
import { isPhrase, spell, type Phrase, type PhraseId } from './Phrase.ts';
import { phraseMessages } from './phraseMessages.ts';
import { mistakeMessages } from './mistakeMessages.ts';
import { replayMessages } from './replayMessages.ts';
import { runMessages } from './runMessages.ts';
import { serverMessages } from './serverMessages.ts';
import { storageMessages } from './storageMessages.ts';

/**
 * The English message of every problem and error, by its stable code. They are ICU messages with plain `{name}`
 * arguments only, so the engine needs no ICU formatter and the UI can still translate them.
 */
export const catalogue = {
  ...fileMessages,
  ...checkMessages,
  ...mistakeMessages,
  ...runMessages,
  ...everydayMessages,
  ...replayMessages,
  ...convertMessages,
  ...serverMessages,
  ...storageMessages,
};

export type Code = keyof typeof catalogue;
export type Params = Record<string, string | number>;

export const SUGGESTION = 'Did you mean "{suggestion}"?';

/** `{name, number}` gets thousands separators. A plain `{name}`, such as a line or an HTTP status, does not. */
export function fill(message: string, params: Params): string {
  // A stack overflow error is built while the stack is still nearly full, and compiling a regular expression then
  // crashes V8.
  if (!message.includes('{')) return message;
  return message.replace(/\{(\w+)(, number)?\}/g, (_match, name: string, isCount: string | undefined) =>
    isCount ? String(params[name]).replace(/\B(?<!\.\d*)(?=(\d{3})+(?!\d))/g, ',') : String(params[name]),
  );
}

/** What people are told about an error beyond its code. Flows do not see it, and replays do not compare it. */
export interface Explained {
  /** It takes the place of the code's message. */
  explanation?: Phrase;
  /** What to do about it. */
  advice?: Phrase;
}

/** An error's sentences in one language. `format` fills in a phrase, `ofCode` is its code's message. */
export function sentencesOf(
  { params, explanation, advice }: Explained & { params: Params },
  format: (id: PhraseId | 'suggestion', params: Params) => string,
  ofCode: () => string,
): string {
  const sentences = [isPhrase(explanation) ? spell(explanation, format) : ofCode()];
  if (params.suggestion !== undefined) sentences.push(format('suggestion', params));
  if (isPhrase(advice)) sentences.push(spell(advice, format));
  return sentences.join(' ');
}

export function inEnglish(id: PhraseId | 'suggestion', params: Params): string {
  return fill(id === 'suggestion' ? SUGGESTION : phraseMessages[id], params);
}

export function describe(code: Code, params: Params, { explanation, advice }: Explained = {}): string {
  return sentencesOf({ params, explanation, advice }, inEnglish, () => fill(catalogue[code], params));
}
