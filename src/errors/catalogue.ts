import { checkMessages } from './checkMessages.ts';
import { convertMessages } from './convertMessages.ts';
import { everydayMessages } from './everydayMessages.ts';
import { fileMessages } from './fileMessages.ts';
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
function fill(message: string, params: Params): string {
  // A stack overflow error is built while the stack is still nearly full, and compiling a regular expression then
  // crashes V8.
  if (!message.includes('{')) return message;
  return message.replace(/\{(\w+)(, number)?\}/g, (_match, name: string, isCount: string | undefined) =>
    isCount ? String(params[name]).replace(/\B(?<!\.\d*)(?=(\d{3})+(?!\d))/g, ',') : String(params[name]),
  );
}

export function describe(code: Code, params: Params): string {
  return fill(params.suggestion === undefined ? catalogue[code] : `${catalogue[code]} ${SUGGESTION}`, params);
}
