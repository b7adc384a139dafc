import type { ReadNode } from '../../nodes/readNode.ts';

/** What a picture calls things. The editor gives its own, translated. */
export interface Words {
  title: (type: string, read: ReadNode) => string;
  exit: (read: ReadNode, exit: string) => string;
}

export const englishWords: Words = {
  title: (type, { definition }) => definition?.title ?? type,
  exit: ({ definition, data }, exit) => definition?.exitLabel?.(data, exit) ?? exit,
};
