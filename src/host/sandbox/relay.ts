// The main thread of a sandbox's process, which relays messages to and from the flow's thread. It stays responsive when
// that thread hangs, so it can report where, and exit with its parent.
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { limits } from '../../errors/limits.ts';
import type { FromRelay } from './Sandbox.ts';

const STACK_MEGABYTES = 32;
const PROGRESS_MILLISECONDS = 50;

// V8 lets these flags override a thread's limits, and NODE_OPTIONS may have set them. Zero unsets them.
setFlagsFromString('--max-old-space-size=0 --max-semi-space-size=0 --max-heap-size=0');

const [entry, data] = process.argv.slice(2) as [string, string];
const thread = new Worker(new URL(entry, import.meta.url), {
  workerData: JSON.parse(data),
  resourceLimits: { maxOldGenerationSizeMb: limits.memoryMegabytes, stackSizeMb: STACK_MEGABYTES },
});
const sharedProgress = new Float64Array(new SharedArrayBuffer(16));
let sentSteps = 0;

function send(more: Omit<FromRelay<unknown>, 'sharedProgress'>): void {
  sentSteps = sharedProgress[1]!;
  process.send?.({ sharedProgress: [...sharedProgress], ...more });
}

const sendCrash = ({ code, message }: NodeJS.ErrnoException): void => send({ crash: { code, message } });

thread.on('error', sendCrash).on('messageerror', sendCrash);
thread.on('message', (message: unknown) => send({ message }));
process.on('uncaughtException', sendCrash);
process.on('message', ({ message, hasSharedProgress }: { message: object; hasSharedProgress: boolean }) => {
  if (hasSharedProgress) sharedProgress.set([-1, (sentSteps = 0)]);
  thread.postMessage(hasSharedProgress ? { ...message, sharedProgress } : message);
});
setInterval(() => sharedProgress[1] !== sentSteps && send({}), PROGRESS_MILLISECONDS);

// Ctrl+C and service managers signal every process, but it is for the parent to decide when a run stops.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
const killSelf = (): void => void process.kill(process.pid, 'SIGKILL');
process.on('disconnect', killSelf);
if (!process.connected) killSelf();
