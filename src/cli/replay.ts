import { Command } from 'commander';
import type { Finding } from '../engine/debug/Inquiry.ts';
import { describePlace } from '../engine/describePlace.ts';
import { failedEnding } from '../engine/execute.ts';
import {
  environmentWarning,
  lastMoment,
  replayJob,
  verified,
  type Recording,
} from '../engine/journal/Recording.ts';
import { parseRecording } from '../engine/journal/recordingFile.ts';
import { reusing } from '../engine/worker/reusing.ts';
import { runInWorker } from '../engine/worker/runInWorker.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import { typesWith } from '../nodes/defineNode.ts';
import { readBytes } from '../server/readFile.ts';
import { describeError } from './describeError.ts';
import { exitStatus } from './exitStatus.ts';
import { wholeNumber } from './options.ts';
import { Printer } from './Printer.ts';
import { spawnWorker } from '../server/sandbox/spawnWorker.ts';
import type { LanguageOptions } from './language.ts';

interface Options extends LanguageOptions {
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
  const workers = reusing(spawnWorker);
  const printer = new Printer(json);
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

  // The whole of it is replayed first, so that no moment of a different run is ever shown.
  const job = replayJob(recording);
  const write = step === undefined ? printer.write : () => undefined;
  const whole = verified(recording, await runInWorker(workers.spawn, job, { types, write }));
  let isFine: boolean;
  if (step === undefined || !whole.isSame) isFine = printer.end(whole, file, recording.project);
  else {
    await runInWorker(workers.spawn, { ...job, until: step }, { types, write: printer.write });
    const { finding } = await runInWorker(
      workers.spawn,
      { ...job, inquiry: { kind: 'dump', step } },
      { types, write },
    );
    const ending =
      step === recording.ending.steps ? whole : { status: 'ok' as const, steps: step, tallies: [] };
    isFine = printer.end(ending, file, recording.project, finding?.dump);
    if (!json && finding?.dump) process.stdout.write(describeMoment(step, finding.dump, recording));
  }
  workers.close();
  process.exitCode = isFine ? exitStatus.fine : exitStatus.failed;
}

function describeMoment(
  step: number,
  { variables, ...place }: NonNullable<Finding['dump']>,
  { project, nodes, ending }: Recording,
): string {
  const where = describePlace(project, place, typesWith(nodes)).join(' › ');
  const lines = Object.entries(variables).map(([name, value]) => `  ${name} = ${JSON.stringify(value)}\n`);
  return `After ${step} of ${ending.steps} steps, at ${where}\n${lines.join('')}`;
}
