import { randomUUID } from 'node:crypto';

let last = { time: 0, count: 0 };

/** A lower bound for the ids created at or after `time`. */
export function idFloor(time: number): string {
  return Math.max(0, time).toString(16).padStart(12, '0');
}

/** 32 hex digits that sort in order of creation, so that an index on ids is also an index on time. */
export function newId(): string {
  const now = Date.now();
  last = now > last.time ? { time: now, count: 0 } : { time: last.time, count: last.count + 1 };
  const random = randomUUID();
  return `${idFloor(last.time)}${(last.count % 0x10000).toString(16).padStart(4, '0')}${random.slice(0, 4)}${random.slice(-12)}`;
}
