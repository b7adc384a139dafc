import { SteplineError } from '../../errors/SteplineError.ts';
import { copyData } from '../../expression/data.ts';
import { throwRefusal, type Effect, type HttpReply } from '../../nodes/effects.ts';
import type { Port } from './Port.ts';
import { startTime, type FlowTest } from '../../project/FlowTest.ts';

/**
 * A port that returns a test's canned answers and responses. It uses no network, and only `wait` advances its
 * clock.
 */
export function cannedPort(test: FlowTest): Port {
  let time = startTime(test);
  let [answers, requests, effects] = [0, 0, 0];

  function respond(): HttpReply {
    const response = test.responses?.[requests++];
    if (!response) throw new SteplineError('test-responses', { number: Math.max(1, requests) });
    if ('error' in response) throw new SteplineError('canned-failure', { message: response.error });
    const headers = Object.fromEntries(
      Object.entries(response.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value]),
    );
    // A real reply has both `cookies` and a Set-Cookie header, so each is derived from the other.
    const cookies = response.cookies ?? (headers['set-cookie'] === undefined ? [] : [headers['set-cookie']]);
    if (cookies.length > 0) headers['set-cookie'] ??= cookies.at(-1)!;
    return {
      status: response.status,
      headers,
      body: copyData(response.body ?? null),
      ...(cookies.length > 0 && { cookies: [...cookies] }),
    };
  }

  function outcomeOf(type: string): unknown {
    const outcome = test.effects?.[effects++];
    if (!outcome) throw new SteplineError('test-effects', { type });
    if ('error' in outcome) throw new SteplineError('node-failed', { message: outcome.error });
    return copyData(outcome);
  }

  function valueOf(effect: Effect): unknown {
    if (effect.kind === 'node') return outcomeOf(effect.type);
    if (effect.kind === 'http') {
      throwRefusal(effect);
      return respond();
    }
    if (effect.kind === 'wait') return void (time = Math.max(time, effect.until));
    const answer = test.answers?.[answers++];
    if (answer === undefined) throw new SteplineError('test-answers', { variable: effect.question.variable });
    return String(answer);
  }

  return { now: () => time, perform: async (effect) => ({ value: valueOf(effect) }) };
}
