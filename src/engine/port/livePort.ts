import { messageOf, SteplineError } from '../../errors/SteplineError.ts';
import { executeNode, type HostNode } from '../../nodes/defineNode.ts';
import { throwRefusal, type Effect, type NodeOutcome, type Question } from '../../nodes/effects.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import { sendRequest } from './http/sendRequest.ts';
import type { Transport } from './http/transport.ts';
import type { SecretEcho, Port } from './Port.ts';
import { Secrets, type SecretMemory, type SecretSource } from './Secrets.ts';
import { sleepUntil, untilStopped } from './waiting.ts';

export interface PortOptions {
  /** Gives the answer as a person would type it, or nothing when there are no more answers. */
  ask?: (question: Question) => unknown;
  secrets?: SecretSource;
  signal?: AbortSignal;
}

/** The options that the server adds for a durable run, which may be resumed in another process. */
export interface DurableRunOptions {
  /** The idempotency key of the current effect, which is the same on a retry. HTTP requests send it as a header. */
  currentKey: () => string;
  transport: Transport;
  /** The names of the secrets that an earlier part of the run may have sent, and that a reply may still repeat. */
  sentSecrets: string[];
  echoes: SecretEcho[];
}

/** The port to the real world. `types` supplies the `execute` functions of the host's nodes. */
export function livePort(
  options: PortOptions & { secretMemory?: SecretMemory },
  types: NodeTypes,
  durable?: DurableRunOptions,
): Port {
  const { ask, signal = new AbortController().signal } = options;
  const secrets = new Secrets(options.secrets, options.secretMemory);
  if (durable) secrets.resume(durable.sentSecrets, durable.echoes);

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
      const idempotencyKey = durable?.currentKey() ?? `${runKey}-${++executions}`;
      return await executeNode(node, values, { signal, idempotencyKey });
    } catch (thrown) {
      // This error comes from the app, not from the host's code, so it keeps its code and can be translated.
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
          transport: durable?.transport,
          idempotencyKey: durable?.currentKey(),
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
