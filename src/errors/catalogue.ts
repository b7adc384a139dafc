import { checkMessages } from './checkMessages.ts';
import { convertMessages } from './convertMessages.ts';
import { fileMessages } from './fileMessages.ts';
import { replayMessages } from './replayMessages.ts';
import { runMessages } from './runMessages.ts';
import { serverMessages } from './serverMessages.ts';
import { storageMessages } from './storageMessages.ts';

/**
 * The English words of every problem and error, by its stable code. They are ICU messages that use
 * plain `{name}` arguments only, so that the engine needs no formatter and an interface can translate them.
 */
export const catalogue = {
  ...fileMessages,
  ...checkMessages,
  ...runMessages,
  ...replayMessages,
  ...convertMessages,
  ...serverMessages,
  ...storageMessages,
};

export type Code = keyof typeof catalogue;
export type Params = Record<string, string | number>;

export const SUGGESTION = 'Did you mean "{suggestion}"?';

/** Numbers that count things are grouped in thousands; those that name a place or a status are not. */
function fill(message: string, params: Params): string {
  // The error for a full stack is made on that stack, where compiling a regular expression aborts V8's process.
  if (!message.includes('{')) return message;
  return message.replace(/\{(\w+)(, number)?\}/g, (_match, name: string, isCount: string | undefined) =>
    isCount ? String(params[name]).replace(/\B(?<!\.\d*)(?=(\d{3})+(?!\d))/g, ',') : String(params[name]),
  );
}

export function describe(code: Code, params: Params): string {
  return fill(params.suggestion === undefined ? catalogue[code] : `${catalogue[code]} ${SUGGESTION}`, params);
}
