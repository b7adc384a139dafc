import type { Problem } from '../../../analysis/check/Problem.ts';
import { toSteplineError } from '../../../errors/failure.ts';
import { SteplineError, type ErrorReport } from '../../../errors/SteplineError.ts';
import { literalIn } from '../../../expression/literalIn.ts';
import { outlinesOf } from '../../../expression/outline.ts';
import { fieldsOf } from '../../../nodes/parseField.ts';
import type { GraphNode } from '../../../project/Graph.ts';
import type { Call } from '../../interpreter/Machine.ts';
import { variablesOf } from '../inspect.ts';
import type { Probe, ProbeContext } from '../Probe.ts';
import { WatchEvaluator } from '../WatchEvaluator.ts';
import { GuardedCompiler, type Guard } from './GuardedCompiler.ts';
import {
  liveBudget,
  type LiveNode,
  type LiveQuery,
  type LiveStop,
  type LiveValues,
  type Series,
} from '../LiveQuery.ts';
import { RecordingCompiler, type LiveContext } from './RecordingCompiler.ts';
import { SamplePort } from './SamplePort.ts';
import { SeriesRecorder } from './SeriesRecorder.ts';
import { Visits, type NodeRecord } from './Visits.ts';

const VARIABLE_PARTS = 1500;
const WATCH_PARTS = 300;
const MOST_VARIABLES = 500;

/** Evaluates a flow on a sample, with no effect, as far as its errors and the budget allow. */
export function liveProbe(query: LiveQuery, context: ProbeContext): Probe {
  const { graph } = context.analysis().flows.get(query.flow)!;
  const visits = new Visits(graph, query.round);
  const errors = errorsByPlace(context.errors());
  let stop: LiveStop | undefined;
  const guard: Guard = {
    errorsAt: (flow, node) => errors.get(`${flow} ${node}`) ?? [],
    halt(reason) {
      stop ??= reason;
      throw new SteplineError('stopped');
    },
  };
  const port = new SamplePort(query, guard.halt);
  const evaluator = new WatchEvaluator(context, {
    maxSteps: liveBudget.steps,
    maxWork: liveBudget.work,
    now: () => port.now(),
    compilerFor: (...parts) => new GuardedCompiler({ ...guard, halt: ({ error }) => fail(error!) }, ...parts),
  });

  function watch(source: string, call: Call, records: NodeRecord[]): void {
    const all = records.map(
      ({ watches }) => watches.get(source) ?? watches.set(source, new SeriesRecorder()).get(source)!,
    );
    try {
      const value = evaluator.valueOf(source, call);
      // The node itself draws other random numbers, so this value would say nothing about it.
      if (evaluator.usedRandom) return;
      for (const series of all) {
        series.outline ??= outlinesOf([['', value]], WATCH_PARTS)[0];
        series.add(value);
      }
    } catch (thrown) {
      const error = toSteplineError(thrown);
      if (!error.isCatchable) throw error;
      for (const series of all) series.error ??= error;
    }
  }

  const live: LiveContext = {
    ...guard,
    port,
    selected: query.node,
    visitsOf: (flow) => (flow === query.flow ? visits : undefined),
    onSelected(records, { flow }, frame) {
      const call = { flow, frame, caller: -1 };
      for (const record of records) {
        record.variables ??= outlinesOf(
          variablesOf(call)
            .slice(0, MOST_VARIABLES)
            .map(([name, value]) => [name, value]),
          VARIABLE_PARTS,
        );
      }
      for (const source of query.watches) watch(source, call, records);
    },
  };

  function liveValues(steps: number, error: ErrorReport | undefined): LiveValues {
    const [nodes, skipped] = [new Map<string, LiveNode>(), new Set<string>()];
    for (const node of visits.all.keys()) {
      const record = visits.shownOf(node);
      if (!record) skipped.add(node.node.id);
      else {
        const { fields, exits, isOld } = record;
        nodes.set(node.node.id, {
          fields: seriesOf(fields),
          exits,
          isOld,
          cardField: cardField(node, record),
        });
      }
    }
    const selected = graph.byId.get(query.node ?? '');
    const { variables, exchange, watches = new Map() } = (selected && visits.shownOf(selected)) ?? {};
    return {
      nodes,
      skipped,
      stop: stop ?? (error && stopFor(error, steps)),
      questions: [...port.questions.values()],
      selected: {
        rounds: selected && visits.roundsOf(selected),
        variables,
        exchange,
        watches: seriesOf(watches),
      },
    };
  }

  return {
    from: Infinity,
    beforeStep: () => false,
    port,
    maxWork: liveBudget.work,
    stopsAtErrors: true,
    compilerFor: (...parts) => new RecordingCompiler(live, ...parts),
    queryResult: (steps, error) => ({ live: liveValues(steps, error) }),
  };
}

function fail({ code, params }: ErrorReport): never {
  throw new SteplineError(code, params);
}

function errorsByPlace(errors: Problem[]): Map<string, Problem[]> {
  const byPlace = new Map<string, Problem[]>();
  for (const error of errors) {
    const place = `${error.flow} ${error.node}`;
    if (!byPlace.get(place)?.push(error)) byPlace.set(place, [error]);
  }
  return byPlace;
}

function seriesOf(recorders: Map<string, SeriesRecorder>): Map<string, Series> {
  return new Map([...recorders].map(([key, recorder]) => [key, recorder.series()]));
}

function stopFor(error: ErrorReport, steps: number): LiveStop {
  const { code, flow, node } = error;
  if (code === 'input-missing' && steps === 1) return { reason: 'input', flow, node };
  const isOverBudget = ['limit-steps', 'limit-time', 'limit-memory'].includes(code);
  return isOverBudget ? { reason: 'budget', flow, node } : { reason: 'error', flow, node, error };
}

/** What a node stores, or else the last thing that it works out. */
function cardField({ read }: GraphNode, { fields }: NodeRecord): string | undefined {
  const recorded = fieldsOf(read).filter(({ id }) => fields.get(id)?.count);
  const stored = recorded.find(({ kind }) => kind === 'target' || kind === 'name');
  if (stored) return stored.id;
  const last = recorded.at(-1);
  if (!last || last.use === 'discarded') return undefined;
  const isSpelledOut = last.template
    ? last.template.every((part) => typeof part === 'string')
    : literalIn(last.source) !== undefined;
  return isSpelledOut ? undefined : last.id;
}
