import { asJson } from '../../expression/data.ts';
import { UNSET } from '../../expression/values.ts';
import { toSteplineError } from '../../errors/failure.ts';
import type { Call } from '../interpreter/Machine.ts';
import type { Step } from '../interpreter/Step.ts';
import { ValueSnapshot } from './ValueSnapshot.ts';
import type { InspectOptions, Moment, NodePlace, ValueRow } from './DebugQuery.ts';
import { childrenOf, preview, sizeOf } from '../../expression/preview.ts';
import { placesOf, type Probe, type ProbeContext } from './Probe.ts';
import { WatchEvaluator } from './WatchEvaluator.ts';

const MAX_CALLS = 100;
const MAX_VARIABLES = 500;
const MAX_WATCH_STEPS = 10_000_000;
const PREVIEW_LENGTH = 100;
/** A text is shown at greater length, because it cannot be unfolded. */
const TEXT_PREVIEW_LENGTH = 2000;

export function variablesOf({ flow, frame }: Call): [name: string, value: unknown, slot: number][] {
  return [...flow.slots].flatMap(([name, slot]) =>
    frame[slot] === UNSET ? [] : [[name, frame[slot], slot]],
  );
}

/** Pauses after `step` steps. If the run ends sooner, the stack shows the node at which each call was last seen. */
function pauseAt(
  step: number,
  { calls }: ProbeContext,
): Pick<Probe, 'from' | 'beforeStep'> & { stack: () => NodePlace[]; cameBy: () => Step['from'] } {
  let places: NodePlace[] = [];
  let cameBy: Step['from'];
  return {
    from: step - 1,
    beforeStep(steps, next) {
      [places, cameBy] = [placesOf(calls, next), next.from];
      return steps >= step;
    },
    stack: () => places.slice(0, calls.length).reverse(),
    cameBy: () => (places.length === calls.length ? cameBy : undefined),
  };
}

export function inspectProbe(step: number, inspectOptions: InspectOptions, context: ProbeContext): Probe {
  const { calls, output } = context;
  const pause = pauseAt(step, context);
  let snapshot = new ValueSnapshot([]);

  function rowOf(path: string[], label: string, value: unknown, isReplaced: boolean): ValueRow {
    const row: ValueRow = {
      path: JSON.stringify(path),
      label,
      preview: preview(value, typeof value === 'string' ? TEXT_PREVIEW_LENGTH : PREVIEW_LENGTH),
      size: sizeOf(value),
      isChanged: isReplaced || snapshot.isChangedInside(value),
    };
    const wanted = inspectOptions.expanded[row.path] ?? 0;
    if (wanted === 0 || row.size === 0) return row;
    const children: ValueRow[] = [];
    for (const [key, child] of childrenOf(value)) {
      const name = value instanceof Map ? preview(key, 40) : String(key);
      const own = value instanceof Map ? String(children.length) : name;
      if (
        children.push(rowOf([...path, own], name, child, snapshot.isReplaced(value as object, key, child))) >=
        wanted
      )
        break;
    }
    return { ...row, children };
  }

  function momentAt(steps: number): Moment {
    const call = calls.at(-1 - inspectOptions.level) ?? calls[0];
    const evaluator = new WatchEvaluator(context, { maxSteps: MAX_WATCH_STEPS });
    const watch = (source: string): ValueRow => {
      try {
        return rowOf(['watch', source], source, call && evaluator.valueOf(source, call), false);
      } catch (thrown) {
        return {
          ...rowOf(['watch', source], source, undefined, false),
          error: toSteplineError(thrown).report(),
        };
      }
    };
    const variables = (call ? variablesOf(call) : [])
      .slice(0, MAX_VARIABLES)
      .map(([name, value, slot]) => ({
        ...rowOf([name], name, value, snapshot.isReplaced(call!.frame, slot, value)),
        isInput: call!.flow.analysis.inputs.some((input) => input.name === name),
      }));
    return {
      step: steps,
      depth: calls.length,
      stack: pause.stack().slice(0, MAX_CALLS),
      cameBy: pause.cameBy(),
      variables,
      watches: inspectOptions.watches.map(watch),
      lineCount: output.lineCount,
      lastLine: output.lineAt(output.lineCount - 1),
      answerCount: context.answered.length,
    };
  }

  return {
    from: pause.from,
    beforeStep(steps, next) {
      // The step may return from many calls at once, so any of these frames may be the one that is inspected.
      if (steps < step)
        snapshot = new ValueSnapshot(
          calls
            .slice(-MAX_CALLS)
            .map(({ frame }) => frame)
            .reverse(),
        );
      return pause.beforeStep(steps, next);
    },
    queryResult: (steps) => ({ moment: momentAt(steps) }),
  };
}

export function dumpProbe(step: number, context: ProbeContext): Probe {
  const { from, beforeStep, stack } = pauseAt(step, context);
  const dumped = (value: unknown): unknown => {
    try {
      return typeof value === 'function' ? preview(value, 0) : asJson(value);
    } catch {
      return preview(value, TEXT_PREVIEW_LENGTH);
    }
  };
  return {
    from,
    beforeStep,
    queryResult() {
      const call = context.calls.at(-1);
      const variables = (call ? variablesOf(call) : []).map(([name, value]) => [name, dumped(value)]);
      return { dump: { ...stack()[0], variables: Object.fromEntries(variables) as Record<string, unknown> } };
    },
  };
}
