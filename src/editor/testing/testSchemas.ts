import type { NodeTypes } from '../../nodes/types.ts';
import { DEFAULT_SEED } from '../../project/FlowTest.ts';
import { schemaOfInput, type FormSchema } from '../forms/FormSchema.ts';

const text: FormSchema = { type: 'string', isTypedAsText: true };
const anything: FormSchema = { hasJsonView: true };
const listOf = (items: FormSchema): FormSchema => ({ type: 'array', items });

/** What the form for each part of a test takes. The keys of a response are those that a flow reads from it. */
export function testSchemas(
  types: NodeTypes,
): Record<'answers' | 'responses' | 'effects' | 'seed' | 'result' | 'logs', FormSchema> {
  const exits = [...types.values()].flatMap(({ host }) => (host ? (host.exits ?? ['next']) : []));
  return {
    answers: listOf({ type: ['string', 'number', 'boolean'], isTypedAsText: true }),
    responses: listOf({
      type: 'object',
      initial: { status: 200 },
      properties: {
        status: { type: 'integer' },
        error: text,
        body: anything,
        headers: { type: 'object', otherKeys: text },
        cookies: listOf(text),
      },
    }),
    effects: listOf({
      type: 'object',
      properties: {
        exit: exits.length > 0 ? { enum: [...new Set(exits)] } : text,
        error: text,
        value: anything,
      },
    }),
    seed: schemaOfInput({
      name: 'seed',
      type: 'number',
      default: String(DEFAULT_SEED),
      schema: { type: 'integer' },
    }),
    result: anything,
    logs: listOf(text),
  };
}
