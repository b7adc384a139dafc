import { SteplineError } from '../../errors/SteplineError.ts';
import { NO_SLOT, valueOf } from '../../expression/Operand.ts';
import type { Callable, Frame } from '../../expression/values.ts';
import { Runtime, type RecordedEnvironment } from '../../expression/Runtime.ts';
import type { NextStep } from '../../nodes/definition.ts';
import type { Effect } from '../../nodes/effects.ts';
import { asFailure, caughtValue, stopReason } from '../../errors/failure.ts';
import type { Port } from '../port/Port.ts';
import { nextTurn } from '../port/waiting.ts';
import { seededRandom } from './random.ts';
import { RESULT_SLOT, Step, type CompiledFlow, type CompiledNode } from './Step.ts';

const STEPS_PER_CHECKPOINT = 2048;
const MILLISECONDS_PER_SLICE = 25;

export interface MachineSettings {
  port: Port;
  seed: number;
  maxSteps: number;
  /** For computing alone. Time spent waiting for the port does not count. */
  maxBusySeconds: number;
  write: (text: string) => void;
  signal?: AbortSignal;
  /** Called before the first step, and about once a slice while the run computes, also inside a long step. */
  onProgress?: () => void;
  /** Receives the number of the node in progress and the count of steps, for a thread that watches this one. */
  sharedProgress?: Float64Array;
  observer?: Observer;
  recordedEnvironment?: RecordedEnvironment;
}

/** One call of a flow that is in progress. */
export interface Call {
  flow: CompiledFlow;
  frame: Frame;
  /** The number of the node that made the call. It means nothing for the first. */
  caller: number;
}

/** Looks on between steps. A run with none pays nothing for this. */
export interface Observer {
  /** It is shown each moment from this count of steps on. */
  readonly from: number;
  /** The machine keeps this up to date, outermost first. After the run it is as the run left it. */
  readonly calls: Call[];
  /** `next` is about to be executed. It throws to end the run there. */
  see: (steps: number, next: Step) => void;
}

interface Suspension {
  compiledNode: CompiledNode;
  finish: () => Promise<NextStep>;
}

const suspended = new Step();

/** Executes steps in a synchronous loop, and awaits only between slices and where a node waits or calls. */
export class Machine {
  readonly settings: MachineSettings;
  readonly runtime: Runtime;
  steps = 0;
  /** The last count of steps at which the run was seen between two steps. */
  checkedAt = -1;
  hasDrawn = false;
  private checkAt = 0;
  private heartbeatAt = 0;
  private readonly calls: Call[] | undefined;
  private readonly sharedProgress: Float64Array;
  private suspension: Suspension | undefined;
  /** Flows in progress that were called from an expression. While there is one, nothing can be awaited. */
  private nested = 0;
  private busy = 0;
  private lastHeartbeat: number | undefined;
  private lastProgress = -Infinity;
  private lastYield = 0;

  constructor(settings: MachineSettings) {
    this.settings = settings;
    this.sharedProgress = settings.sharedProgress ?? new Float64Array(2);
    this.calls = settings.observer?.calls;
    const random = seededRandom(settings.seed);
    this.runtime = new Runtime({
      random: () => {
        this.hasDrawn = true;
        return random();
      },
      now: () => settings.port.now(),
      maxSteps: settings.maxSteps,
      recordedEnvironment: settings.recordedEnvironment,
      heartbeat: () => this.heartbeat(),
    });
  }

  /** The result comes in a box: a promise would take a user's object with a `then` key for another promise. */
  async run(flow: CompiledFlow, args: Map<string, unknown>): Promise<{ result: unknown }> {
    const frame = frameFor(flow, args);
    const { runtime } = this;
    const { depth } = runtime;
    this.calls?.push({ flow, frame, caller: this.sharedProgress[0]! });
    for (let step = flow.entry; ;) {
      step = this.advance(step, frame);
      const { suspension } = this;
      if (suspension) {
        this.suspension = undefined;
        try {
          step = (await suspension.finish()) as Step;
        } catch (thrown) {
          runtime.depth = depth;
          step = this.recover(thrown, suspension.compiledNode, frame, undefined);
        }
      } else if (step.code === null) return { result: frame[RESULT_SLOT] };
      else await this.idle(nextTurn());
    }
  }

  /** A flow that never waits, as expressions call it. */
  asFunction(flow: CompiledFlow): Callable {
    const slots = flow.analysis.inputs.map(({ name }) => flow.slots.get(name)!);
    return (...args) => {
      const frame = flow.blank.slice();
      const given = Math.min(args.length, slots.length);
      for (let index = 0; index < given; index++) frame[slots[index]!] = args[index];
      return this.runNested(flow, frame);
    };
  }

  call(
    compiledNode: CompiledNode,
    flow: CompiledFlow,
    args: Map<string, unknown>,
    resume: (result: unknown) => NextStep,
  ): NextStep {
    if (this.nested > 0) return resume(this.runNested(flow, frameFor(flow, args)));
    return this.suspend(compiledNode, async () => {
      this.runtime.enterCall();
      // Awaiting first unwinds JavaScript's stack, so that only our own limit bounds the depth.
      await Promise.resolve();
      const { result } = await this.run(flow, args);
      this.runtime.depth--;
      this.calls?.pop();
      return resume(result);
    });
  }

  perform(compiledNode: CompiledNode, effect: Effect, resume: (value: unknown) => NextStep): NextStep {
    return this.suspend(compiledNode, async () =>
      resume((await this.idle(this.settings.port.perform(effect))).value),
    );
  }

  private suspend(compiledNode: CompiledNode, finish: Suspension['finish']): NextStep {
    this.suspension = { compiledNode, finish };
    return suspended;
  }

  private runNested(flow: CompiledFlow, frame: Frame): unknown {
    this.runtime.enterCall();
    this.nested++;
    const caller = this.sharedProgress[0]!;
    this.calls?.push({ flow, frame, caller });
    this.advance(flow.entry, frame);
    this.calls?.pop();
    this.sharedProgress[0] = caller;
    this.nested--;
    this.runtime.depth--;
    return frame[RESULT_SLOT];
  }

  /** Runs until the flow ends, a node suspends, or the slice is over. Returns the step to go on with. */
  private advance(first: Step, frame: Frame): Step {
    const { sharedProgress, runtime, nested } = this;
    const { depth } = runtime;
    let step = first;
    for (;;) {
      try {
        for (let { code } = step; code !== null; { code } = step) {
          if (this.steps >= this.checkAt && this.checkpoint(step)) return step;
          sharedProgress[1] = ++this.steps;
          step.visits++;
          sharedProgress[0] = step.nodeNumber;
          if (typeof code === 'function') step = code(frame) as Step;
          else {
            const value = valueOf(code, frame);
            if (code.slot !== NO_SLOT) frame[code.slot] = value;
            step = (value ? code.ifTrue : code.ifFalse) as Step;
          }
        }
        step.visits++;
        return step;
      } catch (thrown) {
        runtime.depth = depth;
        this.nested = nested;
        step = this.recover(thrown, step.compiledNode!, frame, step.compiledNode!.field);
      }
    }
  }

  /** Places an error, and either takes the node's `error` exit or throws the error on to the caller. */
  private recover(
    thrown: unknown,
    compiledNode: CompiledNode,
    frame: Frame,
    field: string | undefined,
  ): Step {
    const { flow, node, onError } = compiledNode;
    const failure = asFailure(thrown);
    const isAboutTheRun = ['limit-steps', 'limit-time', 'stopped'].includes(failure.code);
    failure.at({
      flow: flow.analysis.name,
      node: node.node.id,
      ...(field !== undefined && !isAboutTheRun && { field }),
    });
    if (!onError || !failure.isCatchable) throw failure;
    this.calls?.splice(this.calls.findLastIndex((call) => call.frame === frame) + 1);
    frame[flow.slots.get('error')!] = caughtValue(failure);
    // Making an error costs as much as some hundreds of steps.
    this.runtime.work(5000);
    return onError;
  }

  /** Shows the observer the moment, and enforces the limits. Says whether to let the event loop have a turn. */
  private checkpoint(next: Step): boolean {
    const { maxSteps: limit, observer } = this.settings;
    const { steps } = this;
    // After a turn of the event loop, the same moment comes by a second time.
    const isNew = this.checkedAt !== steps;
    this.checkedAt = steps;
    if (isNew && observer && steps >= observer.from) observer.see(steps, next);
    if (steps >= limit) throw new SteplineError('limit-steps', { limit });
    const isHeartbeatDue = steps >= this.heartbeatAt;
    if (isHeartbeatDue) this.heartbeatAt = steps + STEPS_PER_CHECKPOINT;
    this.checkAt = Math.min(this.heartbeatAt, limit, observer?.from ?? limit);
    if (!isHeartbeatDue) return false;
    this.heartbeat();
    if (this.nested > 0 || this.busy - this.lastYield < MILLISECONDS_PER_SLICE) return false;
    this.lastYield = this.busy;
    return true;
  }

  private heartbeat(): void {
    const { signal, maxBusySeconds, onProgress } = this.settings;
    const now = performance.now();
    this.busy += now - (this.lastHeartbeat ?? now);
    this.lastHeartbeat = now;
    if (signal?.aborted) throw stopReason(signal);
    if (this.busy > maxBusySeconds * 1000) throw new SteplineError('limit-time', { limit: maxBusySeconds });
    if (this.busy - this.lastProgress < MILLISECONDS_PER_SLICE) return;
    this.lastProgress = this.busy;
    // Slow steps must not put off the next turn of the event loop for a whole batch of them.
    this.checkAt = this.heartbeatAt = 0;
    onProgress?.();
  }

  private async idle<T>(waiting: Promise<T>): Promise<T> {
    this.busy += performance.now() - (this.lastHeartbeat ?? 0);
    try {
      return await waiting;
    } finally {
      this.lastHeartbeat = performance.now();
      this.checkAt = this.heartbeatAt = 0;
    }
  }
}

function frameFor(flow: CompiledFlow, args: Map<string, unknown>): Frame {
  const frame = flow.blank.slice();
  for (const [name, value] of args) frame[flow.slots.get(name)!] = value;
  return frame;
}
