import { stopReason } from '../../errors/failure.ts';
import { limits } from '../../errors/limits.ts';
import { serializeError } from '../../errors/SerializedError.ts';
import { messageOf, SteplineError } from '../../errors/SteplineError.ts';
import { describeTypes } from '../../nodes/defineNode.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import type { Job, Outcome } from '../Job.ts';
import type { JournalEntry } from '../journal/JournalledPort.ts';
import { placesByNumber } from '../placesByNumber.ts';
import { livePort, type PortOptions } from '../port/livePort.ts';
import type { Port } from '../port/Port.ts';
import type { SecretMemory } from '../port/Secrets.ts';
import { LONGEST_TIMER } from '../port/waiting.ts';
import type { FromWorker, Spawn } from './messages.ts';

/** How long a worker gets to stop by itself, and so report the path it took, before it is terminated. */
const GRACE_MILLISECONDS = 150;
const WATCHDOG_MILLISECONDS = 250;
/** Multiplies the time limit for a replay, which may be observed at every step or run on a slower computer. */
const REPLAY_ALLOWANCE = 4;

export interface WorkerRunOptions extends PortOptions {
  types: NodeTypes;
  write: (text: string) => void;
  onEntry?: (entry: JournalEntry) => void;
  /** Called before each effect is performed, with the number of the node that wants it. */
  onEffect?: (nodeNumber: number) => void;
  /** Wall-clock time, including waits. It replaces the default limits on computing time. */
  timeoutSeconds?: number;
  /** Lower limits on the computing time of the whole job, and of one step. */
  budget?: { seconds: number; stepSeconds: number };
  /** Shared between the jobs of one run, as when it is stepped. */
  secretMemory?: SecretMemory;
  /** Creates the port, instead of `livePort`. The signal fires when the run is over. */
  portFor?: (signal: AbortSignal) => Port;
}

/** Runs a job in a worker, which is terminated if it hangs, runs out of memory, or ignores Stop. */
export function runInWorker(
  spawn: Spawn,
  { project, ...job }: Job,
  options: WorkerRunOptions,
): Promise<Outcome> {
  const { write, onEntry, timeoutSeconds, budget, signal } = options;
  const stepSeconds = budget?.stepSeconds ?? limits.stepSeconds;
  const stop = new AbortController();
  const port = options.portFor?.(stop.signal) ?? livePort({ ...options, signal: stop.signal }, options.types);
  // Only a cross-origin isolated page may share memory. Elsewhere, a terminated worker's current node is unknown.
  const sharedProgress = new Float64Array(new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(16)).fill(
    -1,
    0,
    1,
  );
  const timers: ReturnType<typeof setTimeout>[] = [];
  /** Watchdog ticks since the worker's last message. Undefined before the first step and during an effect. */
  let silentTicks: number | undefined;
  let wasStopped = false;

  return new Promise((resolve) => {
    const relayStop = (): void => stop.abort(signal?.reason);

    function settle(outcome: Outcome, isReusable = false): void {
      signal?.removeEventListener('abort', relayStop);
      stop.signal.removeEventListener('abort', askToStop);
      stop.abort();
      timers.forEach(clearTimeout);
      // After a stop, the outcome of an effect may still be on its way to the worker.
      thread.end(isReusable && !wasStopped);
      resolve(outcome);
    }

    function askToStop(): void {
      wasStopped = true;
      thread.post({ kind: 'stop', fault: serializeError(stopReason(stop.signal)) });
      timers.push(setTimeout(() => terminate(stopReason(stop.signal)), GRACE_MILLISECONDS));
    }

    function terminate(error: SteplineError): void {
      const places = placesByNumber(project);
      settle({
        status: 'error',
        steps: sharedProgress[1] ?? 0,
        error: error.at(places[sharedProgress[0] ?? -1] ?? {}).report(),
        tallies: [],
      });
    }

    function onMessage(message: FromWorker): void {
      silentTicks = message.kind === 'effect' ? undefined : 0;
      if (message.kind === 'ended') settle(message.outcome, true);
      else if (message.kind === 'progress') {
        if (message.text !== '') write(message.text);
        if (message.entry) onEntry?.(message.entry);
      } else {
        options.onEffect?.(message.nodeNumber);
        void port
          .perform(message.effect)
          .catch((thrown: unknown) => ({ fault: serializeError(thrown) }))
          .then((outcome) => {
            silentTicks = 0;
            thread.post({ kind: 'outcome', ...outcome });
          });
      }
    }

    function onCrash(reason: unknown): void {
      const isMemory = (reason as { code?: string } | undefined)?.code === 'ERR_WORKER_OUT_OF_MEMORY';
      terminate(
        isMemory
          ? new SteplineError('limit-memory', { limit: limits.memoryMegabytes })
          : new SteplineError('worker-failed', { reason: messageOf(reason) }),
      );
    }

    // Counting ticks, not milliseconds, keeps a sleeping laptop or a throttled tab from looking like a hang.
    function checkForHang(): void {
      if (silentTicks === undefined || ++silentTicks * WATCHDOG_MILLISECONDS <= stepSeconds * 1000) return;
      terminate(new SteplineError('limit-step-time', { limit: stepSeconds }));
    }

    const thread = spawn(onMessage, onCrash);
    const isReplay = (job.past?.steps ?? 0) > 0;
    const maxBusySeconds =
      timeoutSeconds ?? budget?.seconds ?? limits.busySeconds * (isReplay ? REPLAY_ALLOWANCE : 1);
    const capabilities = job.nodes ? { nodes: job.nodes, locked: [] } : describeTypes(options.types);
    thread.post({ kind: 'run', job, project, capabilities, maxBusySeconds, sharedProgress });
    stop.signal.addEventListener('abort', askToStop);
    if (timeoutSeconds === undefined) timers.push(setInterval(checkForHang, WATCHDOG_MILLISECONDS));
    else {
      const timeLimit = new SteplineError('limit-time', { limit: timeoutSeconds });
      timers.push(setTimeout(() => stop.abort(timeLimit), Math.min(timeoutSeconds * 1000, LONGEST_TIMER)));
    }
    if (signal?.aborted) relayStop();
    signal?.addEventListener('abort', relayStop);
  });
}
