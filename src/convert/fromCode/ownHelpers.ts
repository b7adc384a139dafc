import { tokenizer, type AnyNode } from 'acorn';
import type { HelperName } from '../../nodes/code.ts';
import { helperSources, helperText } from '../toCode/helpers.ts';

/** A function's tokens without its name, and without those that a formatter may add or drop. */
function essenceOf(source: string): string {
  const tokens = [...tokenizer(source.replace(/function\s+[^(]+/, 'function '), { ecmaVersion: 2023 })];
  const spelled = tokens.map((token) =>
    JSON.stringify((token as { value?: unknown }).value ?? token.type.label, (_key, value: unknown) =>
      value instanceof RegExp ? undefined : value,
    ),
  );
  return spelled
    .join(' ')
    .replaceAll('"globalThis" "." ', '')
    .replace(/"[;,()]" /g, '');
}

let known: Map<string, HelperName> | undefined;

/** Which of the helpers that exported code carries a declaration is, if any. */
export function helperOf(declaration: AnyNode, text: string): HelperName | undefined {
  if (declaration.type !== 'FunctionDeclaration') return undefined;
  known ??= new Map(
    (Object.keys(helperSources) as HelperName[]).map((helper) => [
      essenceOf(helperText(helper, helper, false, () => false)),
      helper,
    ]),
  );
  return known.get(essenceOf(text.slice(declaration.start, declaration.end)));
}
