// The main thread of a sandbox. It stays free while the flow's thread hangs, to say where, and to end with its parent.
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { limits } from '../../errors/limits.ts';
import type { FromRelay } from './Sandbox.ts';

const STACK_MEGABYTES = 32;
const BEACON_MILLISECONDS = 50;

// V8 lets these flags override a thread's limits, and NODE_OPTIONS may have set them. Zero unsets them.
setFlagsFromString('--max-old-space-size=0 --max-semi-space-size=0 --max-heap-size=0');

const [entry, data] = process.argv.slice(2) as [string, string];
const thread = new Worker(new URL(entry, import.meta.url), {
  workerData: JSON.parse(data),
  resourceLimits: { maxOldGenerationSizeMb: limits.memoryMegabytes, stackSizeMb: STACK_MEGABYTES },
});
const sharedProgress = new Float64Array(new SharedArrayBuffer(16));
let saidSteps = 0;

function say(more: Omit<FromRelay<unknown>, 'sharedProgress'>): void {
  saidSteps = sharedProgress[1]!;
  process.send?.({ sharedProgress: [...sharedProgress], ...more });
}

const sayCrash = ({ code, message }: NodeJS.ErrnoException): void => say({ crash: { code, message } });

thread.on('error', sayCrash).on('messageerror', sayCrash);
thread.on('message', (message: unknown) => say({ message }));
process.on('uncaughtException', sayCrash);
process.on('message', ({ message, hasSharedProgress }: { message: object; hasSharedProgress: boolean }) => {
  if (hasSharedProgress) sharedProgress.set([-1, (saidSteps = 0)]);
  thread.postMessage(hasSharedProgress ? { ...message, sharedProgress } : message);
});
setInterval(() => sharedProgress[1] !== saidSteps && say({}), BEACON_MILLISECONDS);

// Ctrl+C and service managers signal every process, but it is for the parent to decide when a run stops.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
const vanish = (): void => void process.kill(process.pid, 'SIGKILL');
process.on('disconnect', vanish);
if (!process.connected) vanish();
