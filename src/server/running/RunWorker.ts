import { EventEmitter } from 'node:events';
import { prepare } from '../../engine/interpreter/execute.ts';
import { failedEnding } from '../../engine/interpreter/Ending.ts';
import type { Job, Outcome } from '../../engine/Job.ts';
import { Output } from '../../engine/interpreter/Output.ts';
import type { Transport } from '../../engine/port/http/transport.ts';
import { livePort } from '../../engine/port/livePort.ts';
import type { WaitingFor } from '../../protocol/serverApi.ts';
import type { Spawn } from '../../engine/worker/messages.ts';
import { runInWorker } from '../../engine/worker/runInWorker.ts';
import { limits } from '../../errors/limits.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import type { Effect } from '../../nodes/effects.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import { log, logFault } from '../log.ts';
import { Lease, RENEWAL_MILLISECONDS } from '../storage/Lease.ts';
import { isoTime } from '../storage/paging.ts';
import type { Revision } from '../storage/Projects.ts';
import { storedOutcome } from '../storage/runRows.ts';
import type { Storage } from '../storage/Storage.ts';
import { StorageError } from '../storage/StorageError.ts';
import type { RunRow } from '../storage/tables.ts';
import { DurablePort } from './DurablePort.ts';
import { Quarantine, type QuarantinedTurn } from './Quarantine.ts';

/** A run that keeps crashing its process is abandoned after this many takeovers. */
const MAX_TAKEOVERS = 10;
const UNFIT_PAUSE_MILLISECONDS = 10_000;
const LAST_DATE = 8.64e15;

export interface WorkerSettings {
  storage: Storage;
  types: NodeTypes;
  spawn: Spawn;
  transport: Transport;
}

/**
 * Advances runs in turns. A turn replays the journal, and goes on until the run ends or is parked, so crash recovery
 * needs no code of its own.
 */
export class RunWorker {
  /** Emits a run's id when this process has released it. */
  readonly released = new EventEmitter().setMaxListeners(0);
  /** While this is set, each run is parked at its next effect. */
  isDraining = false;
  private readonly active = new Map<string, AbortController>();
  private readonly quarantine = new Quarantine();
  private readonly settings: WorkerSettings;

  constructor(settings: WorkerSettings) {
    this.settings = settings;
  }

  stop(id: string): void {
    this.active.get(id)?.abort();
  }

  stopAll(): void {
    for (const abortController of this.active.values()) abortController.abort();
  }

  /** Runs one turn. Returns when the run is next due, if it is. */
  async advance(id: string): Promise<number | undefined> {
    if (this.active.has(id)) return undefined;
    const abortController = new AbortController();
    this.active.set(id, abortController);
    try {
      const lease = await Lease.claim(this.settings.storage, id, () => !this.isDraining);
      return lease && (await this.runWithLease(lease, abortController));
    } finally {
      this.active.delete(id);
    }
  }

  /** Keeps the lease alive for one turn. */
  private async runWithLease(lease: Lease, abortController: AbortController): Promise<number | undefined> {
    const { id, project, flow, takeovers } = lease.run;
    const renew = (): void =>
      void lease.renew().then(
        (isHeld) => isHeld || abortController.abort(),
        (thrown: unknown) => logFault('renewing a lease', thrown),
      );
    const renewal = setInterval(renew, RENEWAL_MILLISECONDS);
    let quarantined: QuarantinedTurn | undefined;
    try {
      if (takeovers < MAX_TAKEOVERS) quarantined = await this.quarantine.admit(lease, abortController.signal);
      const changes = await this.takeTurn(lease, abortController.signal, quarantined).catch(
        (thrown: unknown) => failIfRefused(lease, thrown),
      );
      log('run', {
        id,
        project,
        flow,
        status: changes?.status ?? 'cancelled or taken over',
        takeovers: takeovers || undefined,
      });
      return changes?.due_at ?? undefined;
    } finally {
      clearInterval(renewal);
      quarantined?.release();
      this.released.emit(id);
    }
  }

  /** Returns the changes that it stored, or undefined if the run was cancelled or taken over meanwhile. */
  private async takeTurn(
    lease: Lease,
    signal: AbortSignal,
    quarantined?: QuarantinedTurn,
  ): Promise<Partial<RunRow> | undefined> {
    const { storage, types, transport } = this.settings;
    const spawn = onFirstMessage(this.settings.spawn, () => quarantined?.startsWork());
    const { run } = lease;
    const [revision, past] = await storage.retries.untilDone('reading a run', () =>
      Promise.all([storage.projects.revision(run.project, run.revision), storage.runs.journalOf(run.id)]),
    );
    const port = new DurablePort(lease, past, () => this.isDraining, quarantined);
    const finishTurn = async (changes: Partial<RunRow>): Promise<Partial<RunRow> | undefined> =>
      (await port.write(changes)) ? changes : undefined;

    const [problem] = prepare(revision.parsed, types).errors;
    if (problem) {
      // It passed the checker when it was published, so a worker with the right --nodes and --plan can run it.
      log('unfit', { id: run.id, project: run.project, reason: problem.message });
      return finishTurn({ status: 'queued', due_at: Date.now() + UNFIT_PAUSE_MILLISECONDS });
    }
    if (run.takeovers >= MAX_TAKEOVERS) {
      return finishTurn(abandoned(run, new SteplineError('run-abandoned', { limit: MAX_TAKEOVERS })));
    }

    const output = new Output();
    const echoes = past.journal.flatMap((entry) => ('echoes' in entry && entry.echoes) || []);
    const durability = {
      currentKey: port.currentKey,
      transport,
      sentSecrets: secretsNamedIn(revision),
      echoes,
    };
    const outcome = await runInWorker(spawn, jobOf(run, revision, past), {
      types,
      signal,
      write: (text) => output.write(text),
      onEntry: port.onEntry,
      portFor: (over) => port.around(livePort({ signal: over }, types, durability)),
    });
    // The flow is not to blame, so let the lease expire: the run is then taken over, as after any crash.
    if (outcome.error?.code === 'worker-failed') throw new Error(outcome.error.message);
    if (outcome.error?.code !== 'stopped') return finishTurn(ended(outcome, output.lines));
    const { ending, outcome: soFar } = storedOutcome(outcome, output.lines);
    // A run can resume only from a journal that ends at an effect. This one was stopped between two, so it is just
    // requeued.
    if (!port.parkedAt && (await lease.write({ status: 'queued', due_at: Date.now() })))
      return { status: 'queued', due_at: Date.now() };
    return finishTurn({ ending, outcome: soFar, in_effect: 1, ...parked(port.parkedAt, outcome.steps) });
  }
}

/** A sandbox sends its first message when it has started and the flow begins. */
function onFirstMessage(spawn: Spawn, notify: () => void): Spawn {
  let isFirst = true;
  return (onMessage, onCrash) =>
    spawn((message) => {
      if (isFirst) notify();
      isFirst = false;
      onMessage(message);
    }, onCrash);
}

/**
 * Fails a run whose values the database rejects. Another turn would send its last request again, and fail the same way.
 */
async function failIfRefused(lease: Lease, thrown: unknown): Promise<Partial<RunRow> | undefined> {
  if (!(thrown instanceof StorageError)) throw thrown;
  logFault('writing to a run', thrown);
  const changes = abandoned(lease.run, new SteplineError('run-not-stored', { reason: thrown.message }));
  return (await lease.writeAfterRefusal(changes)) ? changes : undefined;
}

/** The run fails, and keeps the logs of its last whole turn. */
function abandoned({ ending, outcome }: RunRow, error: SteplineError): Partial<RunRow> {
  return { ...ended(failedEnding(error), []), ending, outcome };
}

function jobOf(run: RunRow, revision: Revision, { journal }: Pick<NonNullable<Job['past']>, 'journal'>): Job {
  const liveFrom = run.in_effect ? 'effect' : 'end';
  const isFresh = journal.length === 0 && !run.in_effect;
  return {
    project: revision.parsed,
    flow: run.flow,
    inputs: JSON.parse(run.inputs) as Job['inputs'],
    seed: run.seed,
    maxSteps: limits.steps,
    past: isFresh ? { journal, steps: 0 } : { journal, steps: Infinity, liveFrom },
  };
}

function secretsNamedIn({ file }: Revision): string[] {
  return [...file.matchAll(/secrets\s*\.\s*([\p{ID_Continue}$]+)/gu)].map(([, name]) => name!);
}

function ended(outcome: Outcome, logs: string[]): Partial<RunRow> {
  return { ...storedOutcome(outcome, logs), ended_at: Date.now(), due_at: null };
}

function parked(effect: Effect | undefined, step: number): Partial<RunRow> {
  const waiting = (what: WaitingFor, due: number | null): Partial<RunRow> => ({
    status: 'waiting',
    waiting_for: JSON.stringify(what),
    due_at: due,
  });
  if (effect?.kind === 'ask') return waiting({ kind: 'ask', ...effect.question, step }, null);
  if (effect?.kind !== 'wait') return { status: 'queued', due_at: Date.now() };
  const until = Math.min(effect.until, LAST_DATE);
  return waiting({ kind: 'wait', until: isoTime(until) }, until);
}
