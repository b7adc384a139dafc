import type { AnyNode } from 'acorn';
import { UNSET } from '../../expression/values.ts';
import { fieldsOf } from '../../nodes/parseField.ts';
import { isLoop } from '../../nodes/readNode.ts';
import { toSteplineError } from '../../errors/failure.ts';
import type { Call } from '../interpreter/Machine.ts';
import type { Step } from '../interpreter/Step.ts';
import type { Breakpoint, QueryResult, DebugQuery } from './DebugQuery.ts';
import type { Probe, ProbeContext } from './Probe.ts';
import { WatchEvaluator } from './WatchEvaluator.ts';

type QueryOf<Kind> = Extract<DebugQuery, { kind: Kind }>;

/**
 * Makes a function that returns a result at a breakpoint. A condition that throws counts as a hit, so that it is
 * noticed.
 */
function breakpointTest(
  breakpoints: Breakpoint[],
  context: ProbeContext,
): (steps: number, next: Step) => QueryResult | undefined {
  const evaluator = new WatchEvaluator(context);
  let conditions: Map<number, string> | undefined;
  const byNodeNumber = (): Map<number, string> => {
    const wanted = new Map(
      breakpoints.map(({ flow, node, condition }) => [`${flow} ${node}`, condition.trim()]),
    );
    const keys = [...context.analysis().flows.values()].flatMap(({ name, graph }) =>
      graph.nodes.map(({ node }) => `${name} ${node.id}`),
    );
    return new Map(keys.flatMap((key, number) => (wanted.has(key) ? [[number, wanted.get(key)!]] : [])));
  };
  return (step, next) => {
    const condition = (conditions ??= byNodeNumber()).get(next.nodeNumber);
    if (condition === undefined) return undefined;
    try {
      return condition === '' || evaluator.valueOf(condition, context.calls.at(-1)!) ? { step } : undefined;
    } catch (thrown) {
      return { step, fault: toSteplineError(thrown).report() };
    }
  };
}

export function forwardProbe(
  { after, depth, breakpoints, frontier = Infinity }: QueryOf<'forward'>,
  context: ProbeContext,
): Probe {
  const test = breakpointTest(breakpoints, context);
  const mayWait = context.analysis().waiting.size > 0 && frontier < Infinity;
  const onTheWay = (step: number, next: Step): QueryResult | undefined =>
    step >= frontier && next.compiledNode?.node.read.definition?.waits
      ? { step, isIntermediate: true }
      : undefined;
  let found: QueryResult | undefined;
  return {
    from: breakpoints.length === 0 && depth === 0 && !mayWait ? Infinity : after + 1,
    beforeStep: (step, next) =>
      (found = context.calls.length <= depth ? { step } : (test(step, next) ?? onTheWay(step, next))) !==
      undefined,
    queryResult: () => found ?? {},
  };
}

export function backwardProbe({ before, breakpoints }: QueryOf<'backward'>, context: ProbeContext): Probe {
  const test = breakpointTest(breakpoints, context);
  let found: QueryResult = {};
  return {
    from: 0,
    beforeStep(step, next) {
      if (step < before) found = test(step, next) ?? found;
      return step >= before;
    },
    queryResult: () => found,
  };
}

export function writerProbe(line: number, { calls, output }: ProbeContext): Probe {
  /** By call depth: the moment at which the current step began. A Log may run other flows before it writes. */
  const stepStart: number[] = [];
  let step: number | undefined;
  return {
    from: 0,
    beforeStep(steps) {
      stepStart[calls.length] = steps;
      return step !== undefined;
    },
    onWrite() {
      if (output.lineCount > line) step ??= stepStart[calls.length];
    },
    queryResult: () => ({ step }),
  };
}

const rootOf = (tree: AnyNode): AnyNode => (tree.type === 'MemberExpression' ? rootOf(tree.object) : tree);

/** Whether a target stores into a variable or, by a path, into a part of it. */
function storesIn(tree: AnyNode | null | undefined, name: string): boolean {
  if (tree?.type === 'ArrayPattern') return tree.elements.some((part) => storesIn(part, name));
  if (tree?.type === 'ObjectPattern')
    return tree.properties.some((part) => storesIn(part.type === 'Property' ? part.value : part, name));
  if (tree?.type === 'RestElement') return storesIn(tree.argument, name);
  if (tree?.type === 'AssignmentPattern') return storesIn(tree.left, name);
  const root = tree && rootOf(tree);
  return root?.type === 'Identifier' && root.name === name;
}

export function assignerProbe(
  { step: lastStep, level, name }: QueryOf<'assigner'>,
  { calls }: ProbeContext,
): Probe {
  /** By call depth: the moments at which the current step began, and the last step that assigned the variable. */
  const progressByDepth: { call: Call; stepStart: number; assigned: number | undefined }[] = [];
  const assigning = new Map<Step, boolean>();
  const hasAssigned = (call: Call, { from }: Step): boolean => {
    const read = from && call.flow.analysis.graph.byId.get(from.node)?.read;
    if (!read || from.exit === 'error') return from !== undefined && name === 'error';
    const stores = fieldsOf(read).some(
      ({ kind, tree }) => (kind === 'target' || kind === 'name') && storesIn(tree, name),
    );
    return stores && !(isLoop(read) && from.exit === 'done');
  };
  return {
    from: 0,
    beforeStep(steps, next) {
      const call = calls.at(-1)!;
      const progress = progressByDepth[calls.length];
      if (progress?.call !== call) {
        // An input has its value from the call's first moment.
        const isGiven = call.frame[call.flow.slots.get(name) ?? -1] !== UNSET;
        progressByDepth[calls.length] = { call, stepStart: steps, assigned: isGiven ? steps : undefined };
      } else {
        if (!assigning.has(next)) assigning.set(next, hasAssigned(call, next));
        if (assigning.get(next)) progress.assigned = progress.stepStart;
        progress.stepStart = steps;
      }
      return steps >= lastStep;
    },
    queryResult: () => ({ step: progressByDepth[calls.length - level]?.assigned }),
  };
}
