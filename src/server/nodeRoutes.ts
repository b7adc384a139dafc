import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { limits } from '../errors/limits.ts';
import { messageOf } from '../errors/SteplineError.ts';
import { executeNode, type HostNode } from '../nodes/defineNode.ts';

/** Lets the editor execute the node types of `--nodes` in this process. Not a public API. */
export function nodeRoutes(nodes: readonly HostNode[]): Hono {
  return new Hono().post('/api/execute', bodyLimit({ maxSize: limits.fileBytes }), async (context) => {
    try {
      const { type, values, idempotencyKey } = await context.req.json<{
        type: string;
        values: Record<string, unknown>;
        idempotencyKey: string;
      }>();
      const node = nodes.find((candidate) => candidate.type === type);
      if (!node) throw new Error(`This editor was started without the node type "${type}". Reload the page.`);
      const { signal } = context.req.raw;
      return context.json(await executeNode(node, values, { signal, idempotencyKey }));
    } catch (thrown) {
      const name = thrown instanceof Error ? thrown.name : 'Error';
      return context.json({ name, message: messageOf(thrown) }, 422);
    }
  });
}
