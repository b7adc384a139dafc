import { stopReason } from '../../errors/failure.ts';

/** A timer that is set for longer than about 24 days fires at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;

/** Settles as the work does, or rejects as soon as the signal fires. */
export function untilStopped<T>(work: () => Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(stopReason(signal));
    if (signal.aborted) return stop();
    signal.addEventListener('abort', stop);
    work()
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', stop));
  });
}

export async function sleepUntil(deadline: number, signal: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    do {
      const left = Math.min(Math.max(deadline - Date.now(), 0), LONGEST_TIMER);
      await untilStopped(() => new Promise((resolve) => (timer = setTimeout(resolve, left))), signal);
    } while (Date.now() < deadline);
  } finally {
    clearTimeout(timer);
  }
}

/** Yields to the event loop once. `setTimeout` would add up to four milliseconds each time. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if ('setImmediate' in globalThis) return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}
