import { tryParse } from '../../../analysis/mistakes/syntax.ts';
import { literalIn } from '../../../expression/literalIn.ts';
import { field } from '../../../nodes/definition.ts';
import { parseField } from '../../../nodes/parseField.ts';
import { BLANK } from '../conditions/patterns.ts';

// Between a text with placeholders, as Log takes it, and an expression that gives the same.

export function expressionOfText(text: string): string {
  const { template } = parseField(field('text', text));
  if (!template) return `${JSON.stringify(text.slice(0, text.lastIndexOf('{{')))} + ${BLANK}`;
  if (template.every((part) => typeof part === 'string')) return JSON.stringify(text);
  const parts = template.map((part) =>
    typeof part === 'string'
      ? part.replace(/[\\`]|\$(?=\{)/g, '\\$&')
      : `\${${text.slice(part.start, part.end)}}`,
  );
  return `\`${parts.join('')}\``;
}

/** Undefined for any other expression, and for a text with braces that would turn into a placeholder. */
export function textOfExpression(source: string): string | undefined {
  const written = literalIn(source);
  if (typeof written === 'string') return written.includes('{{') ? undefined : written;
  const tree = tryParse(source);
  if (tree?.type !== 'TemplateLiteral') return undefined;
  const { quasis, expressions } = tree;
  const parts = quasis.map(({ value: { cooked }, tail }, index) => {
    const { start, end } = expressions[index] ?? { start: 0, end: 0 };
    if (typeof cooked !== 'string' || `${cooked}${tail ? '' : '{'}`.includes('{{')) return undefined;
    return tail ? cooked : `${cooked}{{ ${source.slice(start, end)} }}`;
  });
  return parts.includes(undefined) ? undefined : parts.join('');
}
