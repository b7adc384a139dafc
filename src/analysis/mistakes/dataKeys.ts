import { suggest } from '../../errors/suggest.ts';
import type { GraphNode } from '../../project/Graph.ts';
import { mistake, type Mistake } from './Mistake.ts';

/** Groups of words that people use for the same key. */
const synonyms = [
  'message text value expression expr code',
  'variable name target var into',
  'condition test when expression',
  'prompt question message text',
  'list items array in',
  'seconds duration delay time',
  'url uri address',
  'from start',
  'to end until',
  'step by',
  'args arguments inputs params',
  'body data json payload',
  'flow name',
  'basicAuth auth',
  'redirects followRedirects',
  'newline newLine lineBreak',
].map((group) => group.split(' '));

/** A key in a node's data that its type does not have, where one that it has was most likely meant. */
export function unknownDataKeys({ node, read: { definition } }: GraphNode): Mistake[] {
  const shape = definition?.data.shape;
  const found: Mistake[] = [];
  for (const name in node.data) {
    const value = node.data[name];
    if (
      !shape ||
      Object.hasOwn(shape, name) ||
      name === 'label' ||
      name === 'allow' ||
      value === null ||
      value === undefined
    )
      continue;
    const keys = Object.keys(shape);
    const isUnset = (key: string): boolean => (node.data[key] ?? '') === '';
    const sharesStem = (key: string): boolean =>
      key.length > 3 && key.slice(0, 4).toLowerCase() === name.slice(0, 4).toLowerCase();
    const suggestion =
      suggest(name, keys).suggestion ??
      keys.find(
        (key) =>
          isUnset(key) &&
          (sharesStem(key) || synonyms.some((group) => group.includes(name) && group.includes(key))),
      );
    if (suggestion === undefined) continue;
    const title = { code: 'fix-rename' as const, params: { from: name, to: suggestion } };
    found.push(
      mistake(
        'data-key-unknown',
        { name, suggestion },
        undefined,
        isUnset(suggestion) && {
          kind: 'change',
          title,
          node: node.id,
          changes: { [name]: undefined, [suggestion]: value },
        },
      ),
    );
  }
  return found;
}
