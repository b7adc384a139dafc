import { oddValuesQuery } from '../../engine/debug/oddValues/oddValuesQuery.ts';
import { replayJob } from '../../engine/replay.ts';
import type { OddValue } from '../../engine/debug/DebugQuery.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import { runJob } from './spawnWorker.ts';
import type { RunState } from './state.ts';

/** Replays a run that has ended, if it showed something odd. It does not queue, so the debugger need not wait for it. */
export async function findOddValues(
  { setup, ending, output, recording }: RunState,
  types: NodeTypes,
  signal: AbortSignal,
): Promise<OddValue[]> {
  const query = ending && oddValuesQuery(setup, ending, output, types);
  if (!query || !recording) return [];
  const { queryResult } = await runJob(
    { ...replayJob(recording), query },
    { types, signal, write: () => undefined },
  );
  return queryResult?.oddValues ?? [];
}
