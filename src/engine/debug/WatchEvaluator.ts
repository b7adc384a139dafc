import { toSteplineError } from '../../errors/failure.ts';
import { limits } from '../../errors/limits.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { copyData } from '../../expression/data.ts';
import { UNSET } from '../../expression/values.ts';
import { parseField } from '../../nodes/parseField.ts';
import { compileProject, type CompilerFor } from '../interpreter/compile.ts';
import { Machine, type Call } from '../interpreter/Machine.ts';
import type { CompiledFlow } from '../interpreter/Step.ts';
import type { ProbeContext } from './Probe.ts';

/** Without a call, a spread or `delete`, an expression only reads, and needs no copy of what it reads. */
const MAY_MUTATE = /\(|\.\.\.|\bdelete\b/;

interface WatchSettings {
  maxSteps?: number;
  maxWork?: number;
  now?: () => number;
  compilerFor?: CompilerFor;
}

/**
 * Evaluates watches and breakpoint conditions on a separate `Machine` and on copies of the variables, so that they
 * cannot affect the run: its random numbers, step count, output or values.
 */
export class WatchEvaluator {
  private readonly machine: Machine;
  private readonly context: ProbeContext;
  private readonly compilerFor: CompilerFor | undefined;
  private flows: Map<string, CompiledFlow> | undefined;
  private readonly compiled = new Map<string, (call: Call) => unknown>();

  constructor(
    context: ProbeContext,
    { maxSteps = limits.steps, maxWork, now, compilerFor }: WatchSettings = {},
  ) {
    this.context = context;
    this.compilerFor = compilerFor;
    const port = {
      now: now ?? (() => context.journalled?.time ?? Date.now()),
      perform: () => Promise.reject(new Error('Expressions do not wait.')),
    };
    const { onProgress, signal, recordedEnvironment } = context.host;
    this.machine = new Machine({
      port,
      seed: 1,
      maxSteps,
      maxWork,
      maxBusySeconds: Infinity,
      write: () => undefined,
      onProgress,
      signal,
      recordedEnvironment,
    });
  }

  /** Whether the last expression drew a random number. */
  get usedRandom(): boolean {
    return this.machine.usedRandom;
  }

  /** Throws a `SteplineError` if the expression fails. */
  valueOf(source: string, call: Call): unknown {
    const key = `${call.flow.analysis.name} ${source}`;
    this.machine.usedRandom = false;
    try {
      if (!this.compiled.has(key)) this.compiled.set(key, this.compile(source, call.flow.analysis.name));
      return this.compiled.get(key)!(call);
    } catch (thrown) {
      this.machine.runtime.depth = 0;
      const failure = toSteplineError(thrown);
      throw failure.code === 'not-data' ? new SteplineError('watch-function') : failure;
    }
  }

  private compile(source: string, flowName: string): (call: Call) => unknown {
    const { tree, uses, error } = parseField({ kind: 'expression', source, path: [] });
    if (error) throw error;
    const flow = (this.flows ??= compileProject(this.context.analysis(), this.machine, this.compilerFor)).get(
      flowName,
    )!;
    const evaluate = { ...flow.scope, field: { id: '', source } }.compile(tree!);
    if (!MAY_MUTATE.test(source)) return ({ frame }) => evaluate(frame);
    const used = [...new Set(uses.flatMap(({ name }) => flow.slots.get(name) ?? []))];
    return ({ frame }) => {
      const slots = used.filter((slot) => frame[slot] !== UNSET);
      // Copied together, so that two variables that hold the same list still do.
      const copies = copyData(slots.map((slot) => frame[slot])) as unknown[];
      const own = flow.emptyFrame.slice();
      slots.forEach((slot, index) => (own[slot] = copies[index]));
      return evaluate(own);
    };
  }
}
