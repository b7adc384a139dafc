import { catalogue, SUGGESTION, type Code } from '../../errors/catalogue.ts';
import { phraseMessages } from '../../errors/phraseMessages.ts';
import { cardMessages } from '../../nodes/cardMessages.ts';
import { appMessages } from './app.ts';
import { debugMessages } from './debug.ts';
import { editorMessages } from './editor.ts';
import { everydayHelpMessages } from './everyday.ts';
import { liveMessages } from './live.ts';
import { nodeMessages } from './nodes.ts';
import { rowMessages } from './rows.ts';
import { serverPageMessages } from './server.ts';

const errorMessages = Object.fromEntries(
  Object.entries(catalogue).map(([code, message]) => [`error.${code}`, message]),
) as Record<`error.${Code}`, string>;

export const english = {
  ...nodeMessages,
  ...cardMessages,
  ...rowMessages,
  ...editorMessages,
  ...everydayHelpMessages,
  ...liveMessages,
  ...debugMessages,
  ...appMessages,
  ...serverPageMessages,
  ...errorMessages,
  ...phraseMessages,
  suggestion: SUGGESTION,
};

export type MessageId = keyof typeof english;

export function isMessageId(id: string): id is MessageId {
  return Object.hasOwn(english, id);
}

export function withEnglishFallback(translated: Record<string, string>): Record<string, string> {
  return { ...english, ...translated };
}
