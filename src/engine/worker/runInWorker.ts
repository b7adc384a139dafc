import { limits } from '../../errors/limits.ts';
import { messageOf, SteplineError } from '../../errors/SteplineError.ts';
import type { Ending, RunRequest } from '../execute.ts';
import { stopReason } from '../failure.ts';
import { livePort, type Connections } from '../port/livePort.ts';
import { LONGEST_TIMER } from '../port/waiting.ts';
import { freshSeed } from '../random.ts';
import { toFault } from './faults.ts';
import type { FromWorker, Spawn } from './messages.ts';

/** How long a worker gets to stop by itself, which lets it report its path, before it is ended. */
const GRACE_MILLISECONDS = 150;
const WATCH_MILLISECONDS = 250;

export interface WorkerRunOptions extends Connections {
  write: (text: string) => void;
  seed?: number;
  maxSteps?: number;
  /** By the clock, waits included. It replaces the default limits on computing time. */
  timeoutSeconds?: number;
}

/** Runs a flow in a worker that is ended if it hangs, fills its memory, or does not heed Stop. */
export function runInWorker(spawn: Spawn, request: RunRequest, options: WorkerRunOptions): Promise<Ending> {
  const { write, seed = freshSeed(), maxSteps = limits.steps, timeoutSeconds, signal } = options;
  const stop = new AbortController();
  const port = livePort({ ...options, signal: stop.signal });
  // Only a cross-origin isolated page may share memory. Elsewhere the node of an ended worker stays unknown.
  const beacon = new Int32Array(new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(8)).fill(-1, 0, 1);
  const timers: ReturnType<typeof setTimeout>[] = [];
  /** Undefined while silence means nothing: before the first step, and during an effect. */
  let silentWatches: number | undefined;

  return new Promise((resolve) => {
    const relayStop = (): void => stop.abort(signal?.reason);

    function settle(ending: Ending): void {
      signal?.removeEventListener('abort', relayStop);
      stop.abort();
      timers.forEach(clearTimeout);
      thread.end();
      resolve(ending);
    }

    function cutShort(error: SteplineError): void {
      const places = request.project.flows.flatMap(({ name, nodes }) =>
        nodes.map(({ id }) => ({ flow: name, node: id })),
      );
      settle({
        status: 'error',
        steps: beacon[1] ?? 0,
        error: error.at(places[beacon[0] ?? -1] ?? {}).report(),
        path: [],
      });
    }

    function onMessage(message: FromWorker): void {
      silentWatches = message.kind === 'effect' ? undefined : 0;
      if (message.kind === 'ended') settle(message.ending);
      else if (message.kind === 'progress') {
        if (message.text !== '') write(message.text);
      } else {
        void port
          .perform(message.effect)
          .catch((thrown: unknown) => ({ fault: toFault(thrown) }))
          .then((outcome) => {
            silentWatches = 0;
            thread.post({ kind: 'outcome', ...outcome });
          });
      }
    }

    function onCrash(reason: unknown): void {
      const isMemory = (reason as { code?: string } | undefined)?.code === 'ERR_WORKER_OUT_OF_MEMORY';
      cutShort(
        isMemory
          ? new SteplineError('limit-memory', { limit: limits.memoryMegabytes })
          : new SteplineError('worker-failed', { reason: messageOf(reason) }),
      );
    }

    // Counting watches, not milliseconds, keeps a sleeping laptop or a throttled tab from looking like a hang.
    function watch(): void {
      if (silentWatches === undefined || ++silentWatches * WATCH_MILLISECONDS <= limits.stepSeconds * 1000)
        return;
      cutShort(new SteplineError('limit-step-time', { limit: limits.stepSeconds }));
    }

    const thread = spawn(onMessage, onCrash);
    thread.post({
      kind: 'run',
      job: { ...request, seed, maxSteps, maxBusySeconds: timeoutSeconds ?? limits.busySeconds },
      beacon,
    });
    stop.signal.addEventListener('abort', () => {
      thread.post({ kind: 'stop', fault: toFault(stopReason(stop.signal)) });
      timers.push(setTimeout(() => cutShort(stopReason(stop.signal)), GRACE_MILLISECONDS));
    });
    if (timeoutSeconds === undefined) timers.push(setInterval(watch, WATCH_MILLISECONDS));
    else {
      const late = new SteplineError('limit-time', { limit: timeoutSeconds });
      timers.push(setTimeout(() => stop.abort(late), Math.min(timeoutSeconds * 1000, LONGEST_TIMER)));
    }
    if (signal?.aborted) relayStop();
    signal?.addEventListener('abort', relayStop);
  });
}
