import type { Family } from '../nodes/definition.ts';
import type { ReadNode } from '../nodes/readNode.ts';

/** Mid tones, which stand out on light and dark backgrounds alike. */
const familyColours: Record<Family, string> = {
  terminal: '#7c8494',
  data: '#3b82f6',
  talk: '#10a37a',
  decision: '#d9820b',
  loop: '#9a63f0',
  outside: '#0e9fbd',
  failure: '#e5484d',
  note: '#b8960c',
};

export function colourOf(definition: ReadNode['definition']): string {
  return familyColours[definition?.family ?? 'terminal'];
}
