import { failedEnding } from '../../engine/interpreter/Ending.ts';
import type { Outcome } from '../../engine/Job.ts';
import { recordedEnding } from '../../engine/replay.ts';
import { freshSeed } from '../../engine/interpreter/random.ts';
import type { ListedRun, WaitingFor } from '../../protocol/serverApi.ts';
import type { ErrorReport } from '../../errors/SteplineError.ts';
import { toJson } from '../../expression/data.ts';
import { newId } from './ids.ts';
import { isoTime } from './paging.ts';
import type { RunRow } from './tables.ts';

type RunOrigin = Pick<
  RunRow,
  'project' | 'revision' | 'flow' | 'inputs' | 'token' | 'schedule' | 'request_key'
>;

export function queuedRun({
  project,
  revision,
  flow,
  inputs,
  token,
  schedule,
  request_key,
}: RunOrigin): RunRow {
  const now = Date.now();
  return {
    id: newId(),
    project,
    revision,
    flow,
    status: 'queued',
    token,
    schedule,
    request_key,
    seed: freshSeed(),
    created_at: now,
    ended_at: null,
    due_at: now,
    lease: 0,
    takeovers: 0,
    in_effect: 0,
    waiting_for: null,
    answer: null,
    error: null,
    ending: null,
    inputs,
    outcome: null,
  };
}

export type StoredOutcome = Pick<RunRow, 'error' | 'ending' | 'outcome'> & { status: 'ok' | 'error' };

/** A result that cannot be written as JSON fails the run, as it does under `--json`. */
export function storedOutcome(outcome: Outcome, logs: string[]): StoredOutcome {
  let { status, error } = outcome;
  let result = '';
  try {
    if (outcome.result !== undefined) result = `"result":${toJson(outcome.result, 'spelled-out')},`;
  } catch (thrown) {
    ({ status, error } = failedEnding(thrown));
  }
  return {
    status,
    error: error ? JSON.stringify(error) : null,
    ending: JSON.stringify(recordedEnding(outcome)),
    outcome: `{${result}"logs":${JSON.stringify(logs)},"steps":${outcome.steps}}`,
  };
}

export const listedColumns = [
  'id',
  'status',
  'project',
  'revision',
  'flow',
  'schedule',
  'created_at',
  'ended_at',
  'waiting_for',
  'error',
] as const;

export function waitingFor({ waiting_for }: Pick<RunRow, 'waiting_for'>): WaitingFor | undefined {
  return waiting_for === null ? undefined : (JSON.parse(waiting_for) as WaitingFor);
}

export function listedRun(row: Pick<RunRow, (typeof listedColumns)[number]>): ListedRun {
  const { id, status, project, revision, flow } = row;
  return {
    id,
    status,
    project,
    revision,
    flow,
    schedule: row.schedule ?? undefined,
    createdAt: isoTime(row.created_at),
    endedAt: row.ended_at === null ? undefined : isoTime(row.ended_at),
    waitingFor: waitingFor(row),
    error: row.error === null ? undefined : (JSON.parse(row.error) as ErrorReport),
  };
}

/** A `WholeRun` as JSON. Inputs and result are joined in as text: they may be too large or deep to parse here. */
export function wholeRunJson(row: RunRow): string {
  const outcome = row.outcome ?? '{"logs":[],"steps":0}';
  return `${JSON.stringify(listedRun(row)).slice(0, -1)},"inputs":${row.inputs},${outcome.slice(1)}`;
}
