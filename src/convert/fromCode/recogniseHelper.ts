import { tokenizer, tokTypes, type AnyNode } from 'acorn';
import type { HelperName } from '../../nodes/code.ts';
import { digestOf } from '../../project/Digest.ts';
import { helperSources, helperText } from '../toCode/helpers.ts';

/** A function's tokens without its name, and without those that a formatter may add or drop. */
function normalise(source: string): string {
  const nameless = source.replace(/function\s+[^(]+/, 'function ');
  const tokens = [...tokenizer(nameless, { ecmaVersion: 2023 })];
  // Strings are compared by value, so that the kind of quotes does not matter.
  const spelled = tokens.map(({ type, start, end, ...rest }) =>
    JSON.stringify(type === tokTypes.string && 'value' in rest ? rest.value : nameless.slice(start, end)),
  );
  return spelled
    .join(' ')
    .replaceAll('"globalThis" "." ', '')
    .replace(/"[;,()]" /g, '');
}

/** The helpers of earlier releases, by the digest of their normalised source. Their exports must still import. */
const earlier: [string, HelperName][] = [
  ['1kv-1s1lyd2-m6uada', 'ask'],
  ['1eu-1843bqx-1lcj2gj', 'request'],
];

let known: Map<string, HelperName> | undefined;

/** If a declaration is one of the helpers that `toCode` appends to exported code, its name. */
export function recogniseHelper(declaration: AnyNode, text: string): HelperName | undefined {
  if (declaration.type !== 'FunctionDeclaration') return undefined;
  known ??= new Map([
    ...earlier,
    ...(Object.keys(helperSources) as HelperName[]).map((helper): [string, HelperName] => [
      digestOf(normalise(helperText(helper, helper, false, () => false))),
      helper,
    ]),
  ]);
  return known.get(digestOf(normalise(text.slice(declaration.start, declaration.end))));
}
