import { LRUCache } from 'lru-cache';
import { SteplineError } from '../../errors/SteplineError.ts';

const MINUTE = 60_000;

/** A fixed-window rate limit: a caller's first request starts a window of one minute. */
export class RateLimit {
  private readonly windows = new LRUCache<string, { end: number; requests: number }>({ max: 10_000 });
  private readonly limit: number;

  constructor(limit: number) {
    this.limit = limit;
  }

  count(caller: string, now = Date.now()): void {
    let window = this.windows.get(caller);
    if (!window || window.end <= now) this.windows.set(caller, (window = { end: now + MINUTE, requests: 0 }));
    if (++window.requests <= this.limit) return;
    throw new SteplineError('request-rate', {
      limit: this.limit,
      seconds: Math.ceil((window.end - now) / 1000),
    });
  }
}
