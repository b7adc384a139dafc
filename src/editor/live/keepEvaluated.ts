import { shallow } from 'zustand/shallow';
import { liveBudget, type LiveValues } from '../../engine/debug/LiveQuery.ts';
import type { Outcome } from '../../engine/Job.ts';
import type { Port } from '../../engine/port/Port.ts';
import { runInWorker } from '../../engine/worker/runInWorker.ts';
import { workerPool } from '../../engine/worker/workerPool.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { knownVariablesField } from '../fields/knownVariables.ts';
import { spawnWorker } from '../running/spawnWorker.ts';
import { runField } from '../running/state.ts';
import { openFlow, soleSelected, type Editor, type EditorState } from '../store/Editor.ts';
import { changesLogic } from '../store/sameLogic.ts';
import { isLarge } from '../store/summaries.ts';
import { adoptRun, sampleOf } from './sample.ts';
import {
  evaluationField,
  exampleGivenField,
  exampleInputsField,
  isHeldField,
  roundField,
  sampleVersionField,
  watchesField,
} from './state.ts';

/** Evaluating a large project takes a while, so it waits for a pause in the typing. */
const PAUSE_MILLISECONDS = 200;

/** The worker answers every effect from the sample. Should one get out all the same, it goes nowhere. */
const closedPort: Port = { now: Date.now, perform: () => Promise.reject(new SteplineError('stopped')) };

/** All that the values depend on, apart from the project's logic. */
function causesOf(state: EditorState): unknown[] {
  const flow = openFlow(state);
  return [
    state.types,
    flow.name,
    soleSelected(state),
    // In a large project, which flow calls which is known only after the first check.
    isLarge(state.project) && state.checked === undefined,
    isHeldField.get(state),
    watchesField.get(state),
    sampleVersionField.get(state),
    roundField.get(state, { flow: flow.name }),
    ...state.project.flows.map(({ tests }) => tests),
    ...exampleInputsField.all(state),
    ...exampleGivenField.all(state),
  ];
}

/** A worker that had to be ended, or that never began, has nothing but its error to tell. */
function valuesOf({ queryResult, error }: Outcome): LiveValues {
  return (
    queryResult?.live ?? {
      nodes: new Map(),
      skipped: new Set(),
      stop: error?.code === 'limit-step-time' ? { reason: 'budget' } : { reason: 'error', error },
      questions: [],
      selected: { watches: new Map() },
    }
  );
}

/** Keeps an editor's live values up to date, in a worker of their own. Returns the function that stops it. */
export function keepEvaluated(editor: Editor): () => void {
  const workers = workerPool(spawnWorker);
  const stopper = new AbortController();
  let [isWanted, isBusy] = [false, false];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let adopted: symbol | undefined;

  async function evaluate(state: EditorState): Promise<void> {
    const { project, types } = state;
    const [flow, node] = [openFlow(state).name, soleSelected(state)];
    const { flow: root, inputs, seed, given, test, now } = sampleOf(state);
    const round = roundField.get(state, { flow });
    const watches = [...new Set(watchesField.get(state))];
    const query = { kind: 'live' as const, flow, node, round, watches, given, test, now };
    if (isLarge(project)) await workers.preload(project);
    if (stopper.signal.aborted) return;
    const outcome = await runInWorker(
      workers.spawn,
      { project, flow: root, inputs, seed, maxSteps: liveBudget.steps, query },
      {
        types,
        budget: liveBudget,
        signal: stopper.signal,
        write: () => undefined,
        portFor: () => closedPort,
      },
    );
    if (stopper.signal.aborted) return;
    const values = valuesOf(outcome);
    knownVariablesField.set(editor, { flow, node, variables: values.selected.variables });
    evaluationField.set(editor, { ...values, project, flow, node, round });
  }

  /** One at a time, so the versions that come and go meanwhile are never evaluated. */
  async function catchUp(): Promise<void> {
    isWanted = true;
    if (isBusy) return;
    isBusy = true;
    try {
      while (isWanted && !stopper.signal.aborted && !isHeldField.current(editor)) {
        isWanted = false;
        await evaluate(editor.getState());
      }
    } finally {
      isBusy = false;
    }
  }

  function onChange(state: EditorState, before?: EditorState): void {
    const run = runField.get(state);
    if (run?.ending && run.ending.steps > 0 && run.id !== adopted) {
      adopted = run.id;
      isHeldField.set(editor, false);
      adoptRun(editor, run);
    }
    const isEdited = before && changesLogic(state, before);
    if (before && !isEdited && shallow(causesOf(state), causesOf(before))) return;
    clearTimeout(timer);
    const waits = isLarge(state.project);
    // An edit goes out before the page is drawn, so that the worker works meanwhile. Other changes often come in a row.
    if (isEdited && !waits) void catchUp();
    else timer = setTimeout(() => void catchUp(), waits ? PAUSE_MILLISECONDS : 0);
  }

  const unsubscribe = editor.subscribe(onChange);
  onChange(editor.getState());
  return () => {
    unsubscribe();
    clearTimeout(timer);
    stopper.abort();
    workers.close();
  };
}
