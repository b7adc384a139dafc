import { messageOf, SteplineError } from '../../errors/SteplineError.ts';
import type { Effect, Question } from '../../nodes/effects.ts';
import { sendRequest } from './http.ts';
import type { Port } from './Port.ts';
import { Secrets, type SecretSource } from './Secrets.ts';
import { sleepUntil, untilStopped } from './waiting.ts';

export interface Connections {
  /** Gives the answer as a person would type it, or nothing when there are no more answers. */
  ask?: (question: Question) => unknown;
  secrets?: SecretSource;
  signal?: AbortSignal;
}

/** The port to the real world. */
export function livePort({ ask, secrets: source, signal = new AbortController().signal }: Connections): Port {
  const secrets = new Secrets(source);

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

  function begin(effect: Effect): Promise<unknown> {
    switch (effect.kind) {
      case 'ask':
        return answer(effect.question);
      case 'http':
        return sendRequest(effect.request, secrets, signal);
      case 'wait':
        return sleepUntil(effect.until, signal);
    }
  }

  return {
    now: Date.now,
    perform: async (effect) => ({ value: await untilStopped(() => begin(effect), signal) }),
  };
}
