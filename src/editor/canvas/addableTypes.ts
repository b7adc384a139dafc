import type { NodeDefinition } from '../../nodes/definition.ts';
import { isStart } from '../../nodes/readNode.ts';
import { english, isMessageId } from '../../ui/messages/en.ts';
import type { Text } from '../../ui/useText.ts';
import { helpOf, titleOf } from '../nodeLook.tsx';
import { openScene, type EditorState } from '../store/Editor.ts';

/** People search without capitals, accents or vowel signs. */
const plain = (words: string): string => words.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().trim();

/** Its title, and then the other words that people have for it, likeliest first. English follows the user's language. */
function namesOf(definition: NodeDefinition, text: Text): string[] {
  const id = `node.${definition.type}.words`;
  const [own, inEnglish] = isMessageId(id) ? [text(id), english[id]] : ['', ''];
  const title = titleOf(definition.type, definition, text);
  return [title, ...own.split(','), definition.title, ...inEnglish.split(',')].map(plain).filter(Boolean);
}

export function isNameOf(definition: NodeDefinition, search: string, text: Text): boolean {
  return namesOf(definition, text).includes(plain(search));
}

/** Lower is better, and Infinity is no match. */
function rankOf(definition: NodeDefinition, wanted: string, text: Text): number {
  const names = namesOf(definition, text);
  const all = plain(`${names.join(' ')} ${definition.family} ${helpOf(definition, text)}`);
  const words = wanted.split(/\s+/);
  const tests: ((name: string, place: number) => boolean)[] = [
    (name, place) => place === 0 && name.startsWith(wanted),
    (name) => name === wanted,
    (name) => name.startsWith(wanted),
    // "print a text". Chinese and Japanese have no spaces, so there the name may be any part of the search.
    (name) => words.includes(name) || (/^[\u3040-\u9fff]{2}/.test(name) && wanted.includes(name)),
    (name) => name.includes(wanted),
    () => words.every((word) => all.includes(word)),
  ];
  for (const [tier, test] of tests.entries()) {
    const place = names.findIndex(test);
    if (place !== -1) return tier + place / 100;
  }
  return Infinity;
}

/** The types that fit a search, best first. Start is offered only to a flow that has none. */
export function addableTypes(state: EditorState, search: string, text: Text): NodeDefinition[] {
  if (state.readOnly) return [];
  const hasStart = openScene(state).cards.some(({ read }) => isStart(read));
  const addable = [...state.types.values()].filter(
    (definition) => !definition.isLocked && !(hasStart && 'inputs' in definition),
  );
  const wanted = plain(search);
  if (wanted === '') return addable;
  return addable
    .map((definition) => ({ definition, rank: rankOf(definition, wanted, text) }))
    .filter(({ rank }) => rank < Infinity)
    .toSorted((a, b) => a.rank - b.rank)
    .map(({ definition }) => definition);
}
