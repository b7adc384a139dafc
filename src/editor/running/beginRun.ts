import { failedEnding } from '../../engine/interpreter/Ending.ts';
import { Output } from '../../engine/interpreter/Output.ts';
import type { Job, Outcome } from '../../engine/Job.ts';
import { lastMoment, thisEnvironment, type RunSetup } from '../../engine/journal/Recording.ts';
import { placesByNumber } from '../../engine/placesByNumber.ts';
import { recordedEnding, replayJob } from '../../engine/replay.ts';
import type { WorkerRunOptions } from '../../engine/worker/runInWorker.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { describeTypes } from '../../nodes/defineNode.ts';
import type { Editor } from '../store/Editor.ts';
import { dismissLastingNotice } from '../store/overlays.ts';
import { askingForSecrets } from './askingForSecrets.ts';
import { runJob } from './spawnWorker.ts';
import { lastInputsField, pauseField, runField, secretsField, type Prompt, type RunState } from './state.ts';

export interface RunHandle {
  readonly run: RunState;
  /** Whether no later run has taken its place. */
  readonly isCurrent: boolean;
  update: (changes: Partial<RunState>) => void;
}

/** Makes a run the editor's own, in place of the last. Nothing is executed until its `perform` is called. */
export function beginRun(editor: Editor, setup: RunSetup): RunHandle {
  runField.current(editor)?.stop();
  const { types } = editor.getState();
  let stopper = new AbortController();
  let queue: Promise<unknown> = Promise.resolve();
  let run: RunState = {
    id: Symbol('run'),
    setup,
    journal: [],
    effectNodes: [],
    output: new Output(),
    answered: [],
    prompt: undefined,
    frontier: 0,
    ending: undefined,
    recording: undefined,
    oddValues: [],
    warning: undefined,
    perform(parts) {
      const { signal } = stopper;
      return (queue = queue.then(() => perform(parts, signal))) as Promise<Outcome>;
    },
    stop() {
      stopper.abort();
      stopper = new AbortController();
      queue = queue.then(
        () =>
          run.ending ??
          end({ ...failedEnding(new SteplineError('stopped'), run.frontier), isBetweenSteps: true }),
      );
    },
  };
  const handle: RunHandle = {
    get run() {
      return run;
    },
    get isCurrent() {
      return runField.current(editor)?.id === run.id;
    },
    update(changes) {
      run = { ...run, ...changes };
      if (!handle.isCurrent) return;
      if (changes.ending) void lookForOddValues(stopper.signal);
      dismissLastingNotice(editor);
      runField.set(editor, run);
      if (changes.prompt) editor.setState({ tab: 'output' });
    },
  };
  const host = hostFor(editor, handle);

  function end(outcome: Outcome): void {
    // It was stopped while it replayed its past, and so had got further than this job.
    const ending =
      outcome.steps < run.frontier ? { ...outcome, steps: run.frontier, isBetweenSteps: true } : outcome;
    const recording = {
      nodes: describeTypes(types).nodes,
      ...setup,
      environment: thisEnvironment(),
      journal: run.journal,
      ending: recordedEnding(ending),
    };
    handle.update({ ending, recording, frontier: lastMoment(recording.ending), prompt: undefined });
    // A server that refuses a secret must not leave the user stuck with it.
    if (ending.error?.code === 'http-status') secretsField.set(editor, new Map());
  }

  async function lookForOddValues(signal: AbortSignal): Promise<void> {
    // Without this script, as without the worker's, the run is still shown as it was.
    const loaded = await import('./findOddValues.ts').catch(() => undefined);
    const oddValues = (await loaded?.findOddValues(run, types, signal)) ?? [];
    if (oddValues.length > 0) handle.update({ oddValues });
  }

  async function perform(parts: Partial<Job>, signal: AbortSignal): Promise<Outcome> {
    const { recording, journal, frontier } = run;
    if (signal.aborted) return failedEnding(new SteplineError('stopped'));
    const job = recording ? replayJob(recording) : { ...setup, past: { journal, steps: frontier } };
    const outcome = await runJob({ ...job, ...parts }, { ...host, types, signal });
    // A recording and a test bring their own answers, which the page has not seen being asked for.
    if (!parts.query && outcome.answered) handle.update({ answered: outcome.answered });
    const { effectNodes = [] } = outcome;
    if (effectNodes.length > run.effectNodes.length) handle.update({ effectNodes });
    if (recording) return outcome;
    if (outcome.isPaused) handle.update({ frontier: Math.max(frontier, outcome.steps) });
    else end(outcome);
    return outcome;
  }

  // They may be a test's or a recording's.
  if (Object.keys(setup.inputs).length > 0) lastInputsField.set(editor, { flow: setup.flow }, setup.inputs);
  dismissLastingNotice(editor);
  pauseField.set(editor, undefined);
  runField.set(editor, run);
  editor.setState({ pinnedVersion: setup.project, tab: 'output' });
  return handle;
}

/** The page's side of a run: its output, its questions and its journal. */
function hostFor(editor: Editor, handle: RunHandle): Omit<WorkerRunOptions, 'types'> {
  const { output, journal } = handle.run;
  let frame = 0;
  let nodeNumber = -1;
  const show = (prompt: Prompt | undefined): void =>
    handle.update({
      prompt: prompt && { ...prompt, place: placesByNumber(handle.run.setup.project)[nodeNumber] },
    });
  return {
    onEffect: (number) => (nodeNumber = number),
    onEntry: (entry) => journal.push(entry),
    secretMemory: { known: new Map(), echoes: [] },
    write(text) {
      output.write(text);
      frame ||= requestAnimationFrame(() => {
        frame = 0;
        handle.update({});
      });
    },
    ask: (question) =>
      new Promise((resolve) => {
        const reply = (answer: string): void => {
          const exchange = { line: output.lineCount, prompt: question.prompt || question.variable, answer };
          handle.update({ prompt: undefined, answered: [...handle.run.answered, exchange] });
          resolve(answer);
        };
        show({ kind: 'answer', question, reply });
      }),
    secrets: askingForSecrets(editor, show),
  };
}
