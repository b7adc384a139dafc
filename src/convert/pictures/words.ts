import { fill } from '../../errors/catalogue.ts';
import { cardMessages } from '../../nodes/cardMessages.ts';
import type { ReadNode } from '../../nodes/readNode.ts';

/** The labels of nodes and exits in a picture. The editor passes translated ones. */
export interface Words {
  title: (type: string, read: ReadNode) => string;
  summary: (read: ReadNode) => string;
  exit: (read: ReadNode, exit: string) => string;
}

export const englishWords: Words = {
  title: (type, { definition }) => definition?.title ?? type,
  summary({ definition, data }) {
    const words = definition?.cardWords?.(data);
    return words ? fill(cardMessages[words.id], words.params) : (definition?.summary(data) ?? '');
  },
  exit: ({ definition, data }, exit) => definition?.exitLabel?.(data, exit) ?? exit,
};
