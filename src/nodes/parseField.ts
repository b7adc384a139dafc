import type { AnyNode } from 'acorn';
import { SteplineError } from '../errors/SteplineError.ts';
import { analyse, type ExpressionAnalysis } from '../expression/analyse.ts';
import { nameError } from '../expression/names.ts';
import { parseExpression, parseTarget } from '../expression/parse.ts';
import { parseTemplate, secretName, type TemplatePart } from '../expression/template.ts';
import type { Field } from './definition.ts';
import type { ReadNode } from './readNode.ts';

export interface ParsedField extends Field, ExpressionAnalysis {
  /** The path joined with dots, as problems and errors name it. */
  id: string;
  tree?: AnyNode;
  template?: TemplatePart[];
  error?: SteplineError;
}

export function parseField(field: Field): ParsedField {
  const { kind, source, path, use } = field;
  const parsed: ParsedField = { kind, source, path, use, id: path.join('.'), uses: [], warnings: [] };
  try {
    if (kind === 'text' || kind === 'secretText') {
      parsed.template = parseTemplate(source);
      for (const part of parsed.template) {
        const isSecret = kind === 'secretText' && secretName(part) !== undefined;
        if (typeof part !== 'string' && !isSecret) analyse(part, 'value', parsed);
      }
    } else if (kind !== 'flow') {
      const error = kind === 'name' ? nameError(source.trim()) : undefined;
      if (error) throw error;
      parsed.tree = kind === 'expression' ? parseExpression(source) : parseTarget(source);
      analyse(parsed.tree, kind === 'expression' ? 'value' : 'target', parsed);
    }
  } catch (thrown) {
    if (!(thrown instanceof SteplineError)) throw thrown;
    parsed.error = thrown;
  }
  return parsed;
}

const cache = new WeakMap<ReadNode, ParsedField[]>();

export function fieldsOf(node: ReadNode): ParsedField[] {
  let fields = cache.get(node);
  if (!fields) cache.set(node, (fields = node.definition?.fields(node.data).map(parseField) ?? []));
  return fields;
}
