import { messageOf, SteplineError } from '../../errors/SteplineError.ts';
import { executeNode, type HostNode } from '../../nodes/defineNode.ts';
import { throwRefusal, type Effect, type NodeOutcome, type Question } from '../../nodes/effects.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import { sendRequest } from './http/sendRequest.ts';
import type { Transport } from './http/transport.ts';
import type { SecretEcho, Port } from './Port.ts';
import { Secrets, type SecretMemory, type SecretSource } from './Secrets.ts';
import { sleepUntil, untilStopped } from './waiting.ts';

export interface Connections {
  /** Gives the answer as a person would type it, or nothing when there are no more answers. */
  ask?: (question: Question) => unknown;
  secrets?: SecretSource;
  signal?: AbortSignal;
}

/** What the server changes about the port. */
export interface Durability {
  /** The key of the effect in progress, which is the same when it is tried again. Requests then carry it too. */
  currentKey: () => string;
  transport: Transport;
  /** The names of the secrets that an earlier part of the run may have sent, and that a reply may still repeat. */
  sentSecrets: string[];
  echoes: SecretEcho[];
}

/** The port to the real world. `types` are those whose host's code it may call. */
export function livePort(
  connections: Connections & { secretMemory?: SecretMemory },
  types: NodeTypes,
  durability?: Durability,
): Port {
  const { ask, signal = new AbortController().signal } = connections;
  const secrets = new Secrets(connections.secrets, connections.secretMemory);
  if (durability) secrets.recall(durability.sentSecrets, durability.echoes);

  async function answer(question: Question): Promise<string> {
    let given: unknown;
    try {
      given = await ask?.(question);
    } catch (thrown) {
      throw thrown instanceof SteplineError
        ? thrown
        : new SteplineError('answer-failed', { reason: messageOf(thrown) });
    }
    if (given === undefined || given === null)
      throw new SteplineError('answer-missing', { variable: question.variable });
    return typeof given === 'string' ? given : JSON.stringify(given);
  }

  const runKey = crypto.getRandomValues(new Uint32Array(3)).join('-');
  let executions = 0;

  async function execute(type: string, values: Record<string, unknown>): Promise<NodeOutcome> {
    try {
      const node = types.get(type)?.host as HostNode;
      const idempotencyKey = durability?.currentKey() ?? `${runKey}-${++executions}`;
      return await executeNode(node, values, { signal, idempotencyKey });
    } catch (thrown) {
      // This refusal is the page's own and not the host's, so it keeps its code and can be translated.
      if (thrown instanceof SteplineError && thrown.code === 'node-on-server') throw thrown;
      throw new SteplineError('node-failed', { message: messageOf(thrown) }).with(
        thrown instanceof Error ? { name: thrown.name } : {},
      );
    }
  }

  function begin(effect: Effect): Promise<unknown> {
    switch (effect.kind) {
      case 'ask':
        return answer(effect.question);
      case 'http':
        throwRefusal(effect);
        return sendRequest(effect.request, {
          secrets,
          signal,
          transport: durability?.transport,
          idempotencyKey: durability?.currentKey(),
        });
      case 'node':
        return execute(effect.type, effect.values);
      case 'wait':
        return sleepUntil(effect.until, signal);
    }
  }

  return {
    now: Date.now,
    async perform(effect) {
      const value = await untilStopped(() => begin(effect), signal);
      const echoes = secrets.takeNewEchoes();
      return { value, ...(echoes.length > 0 && { echoes }) };
    },
  };
}
