import { Command } from 'commander';
import type { QueryResult } from '../engine/debug/DebugQuery.ts';
import { describePlace } from '../project/describePlace.ts';
import { failedEnding } from '../engine/interpreter/Ending.ts';
import { environmentWarning, lastMoment, type Recording } from '../engine/journal/Recording.ts';
import { replayJob, verifyReplay } from '../engine/replay.ts';
import { parseRecording } from '../engine/journal/recordingFile.ts';
import { workerPool } from '../engine/worker/workerPool.ts';
import { runInWorker } from '../engine/worker/runInWorker.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import { typesWith } from '../nodes/defineNode.ts';
import { readBytes } from '../host/readFile.ts';
import { describeError } from './describeError.ts';
import { exitStatus } from './exitStatus.ts';
import { wholeNumber } from './options.ts';
import { RunPrinter } from './RunPrinter.ts';
import { spawnWorker } from '../host/sandbox/spawnWorker.ts';
import type { CapabilityOptions } from './capabilities.ts';

interface Options extends CapabilityOptions {
  step?: number;
  json?: boolean;
}

export const replayCommand = new Command('replay')
  .description('run a recording again; it sends no request, asks nothing and never waits')
  .argument('<recording>', 'a file from "stepline run --record" or from the editor')
  .option(
    '--step <n>',
    'show the node that is next, and the variables, after n steps',
    wholeNumber(0, Number.MAX_SAFE_INTEGER),
  )
  .option('--json', 'print one JSON object, as "run" does; --step adds flow, node and variables')
  .action(replay);

async function replay(file: string, { step, json, types }: Options): Promise<void> {
  const workers = workerPool(spawnWorker);
  const printer = new RunPrinter(json);
  let recording: Recording;
  try {
    recording = parseRecording(readBytes(file));
    const steps = lastMoment(recording.ending);
    if (step !== undefined && step > steps) throw new SteplineError('step-unknown', { step, steps });
  } catch (thrown) {
    if (!(thrown instanceof SteplineError)) throw thrown;
    printer.end(failedEnding(thrown), file, undefined);
    process.exitCode = exitStatus.unusable;
    return;
  }
  // A run that was cut short did not succeed, even if its recording gives no reason.
  if (recording.ending.cutAt !== undefined) recording.ending.error ??= new SteplineError('stopped').report();
  const warning = environmentWarning(recording);
  if (warning) process.stderr.write(`warning: ${describeError(file, warning.report())}\n`);

  // Replay and verify the whole run first, so that `--step` never shows the state of a run that has diverged.
  const job = replayJob(recording);
  const write = step === undefined ? printer.write : () => undefined;
  const whole = verifyReplay(recording, await runInWorker(workers.spawn, job, { types, write }));
  let succeeded: boolean;
  if (step === undefined || !whole.isSame) succeeded = printer.end(whole, file, recording.project);
  else {
    await runInWorker(workers.spawn, { ...job, until: step }, { types, write: printer.write });
    const { queryResult } = await runInWorker(
      workers.spawn,
      { ...job, query: { kind: 'dump', step } },
      { types, write },
    );
    const ending =
      step === recording.ending.steps ? whole : { status: 'ok' as const, steps: step, tallies: [] };
    succeeded = printer.end(ending, file, recording.project, queryResult?.dump);
    if (!json && queryResult?.dump) process.stdout.write(describeMoment(step, queryResult.dump, recording));
  }
  workers.close();
  process.exitCode = succeeded ? exitStatus.success : exitStatus.failed;
}

function describeMoment(
  step: number,
  { variables, ...place }: NonNullable<QueryResult['dump']>,
  { project, nodes, ending }: Recording,
): string {
  const where = describePlace(project, place, typesWith(nodes)).join(' › ');
  const lines = Object.entries(variables).map(([name, value]) => `  ${name} = ${JSON.stringify(value)}\n`);
  return `After ${step} of ${ending.steps} steps, at ${where}\n${lines.join('')}`;
}
