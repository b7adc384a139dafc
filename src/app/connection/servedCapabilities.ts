import type { Capabilities } from '../../nodes/plans.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import type { HostNode } from '../../nodes/defineNode.ts';
import type { NodeShape } from '../../nodes/NodeShape.ts';
import type { NodeOutcome } from '../../nodes/effects.ts';
import { hasServer } from './account.ts';

const executeViaCli =
  (type: string): HostNode['execute'] =>
  async (values, { signal, idempotencyKey }) => {
    // The page of `stepline serve` loads without a token, so it must not be able to run a host's nodes.
    if (hasServer()) throw new SteplineError('node-on-server', { type });
    const reply = await fetch('/api/execute', {
      method: 'POST',
      body: JSON.stringify({ type, values, idempotencyKey }),
      signal,
    });
    if (reply.ok) return (await reply.json()) as NodeOutcome;
    throw Object.assign(new Error(), await reply.json());
  };

/** The `--nodes` and `--plan` of the command that serves this page. */
export function servedCapabilities(): Capabilities {
  const json = document.querySelector<HTMLMetaElement>('meta[name="stepline-language"]')?.content ?? '{}';
  const { nodes, plan } = JSON.parse(json) as { nodes?: NodeShape[]; plan?: string };
  return { plan, nodes: nodes?.map((shape) => ({ ...shape, execute: executeViaCli(shape.type) })) };
}
