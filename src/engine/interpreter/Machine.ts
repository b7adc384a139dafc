import { caughtValue, stopReason, toSteplineError } from '../../errors/failure.ts';
import { SteplineError, type Part } from '../../errors/SteplineError.ts';
import { evaluateOperand, NO_SLOT } from '../../expression/Operand.ts';
import { Runtime, type RecordedEnvironment } from '../../expression/Runtime.ts';
import type { Callable, Frame } from '../../expression/values.ts';
import type { NextStep } from '../../nodes/definition.ts';
import type { Effect } from '../../nodes/effects.ts';
import { fieldsOf } from '../../nodes/parseField.ts';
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
  /** Limits the count of list items and characters that are made or gone through. */
  maxWork?: number;
  /** Limits computing time only. Time spent waiting for the port does not count. */
  maxBusySeconds: number;
  write: (text: string) => void;
  signal?: AbortSignal;
  /** Called before the first step, then about once per time slice while the run computes, even inside a long step. */
  onProgress?: () => void;
  /**
   * The machine writes the current node's number to [0] and the step count to [1], for a watchdog on another
   * thread.
   */
  sharedProgress?: Float64Array;
  observer?: Observer;
  recordedEnvironment?: RecordedEnvironment;
}

/** One call of a flow that is in progress. */
export interface Call {
  flow: CompiledFlow;
  frame: Frame;
  /** The number of the node that made the call. It is meaningless for the outermost call. */
  caller: number;
}

/** A hook between steps, for the debugger. It costs nothing in a run that has none. */
export interface Observer {
  /** The step count from which `beforeStep` is called. */
  readonly from: number;
  /** The call stack, outermost first. The machine updates it in place, and leaves it as it is when the run ends. */
  readonly calls: Call[];
  /** Called before `next` is executed. It throws to end the run there. */
  beforeStep: (steps: number, next: Step) => void;
}

interface Suspension {
  compiledNode: CompiledNode;
  finish: () => Promise<NextStep>;
}

const suspended = new Step();

/**
 * The interpreter. It executes steps in a synchronous loop, and awaits only between time slices and where a node
 * waits or calls a flow.
 */
export class Machine {
  readonly settings: MachineSettings;
  readonly runtime: Runtime;
  steps = 0;
  /** The step count at the last checkpoint, which is always between two steps. */
  lastCheckpoint = -1;
  usedRandom = false;
  private nextCheckpoint = 0;
  private nextHeartbeatStep = 0;
  private readonly calls: Call[] | undefined;
  private readonly sharedProgress: Float64Array;
  private suspension: Suspension | undefined;
  /**
   * The number of flows in progress that were called from an expression. While there are any, nothing can be
   * awaited.
   */
  private nestedCalls = 0;
  private busyMilliseconds = 0;
  private lastHeartbeatTime: number | undefined;
  private lastProgress = -Infinity;
  private lastYield = 0;

  constructor(settings: MachineSettings) {
    this.settings = settings;
    this.sharedProgress = settings.sharedProgress ?? new Float64Array(2);
    this.calls = settings.observer?.calls;
    const random = seededRandom(settings.seed);
    this.runtime = new Runtime({
      random: () => {
        this.usedRandom = true;
        return random();
      },
      now: () => settings.port.now(),
      maxSteps: settings.maxSteps,
      maxWork: settings.maxWork,
      recordedEnvironment: settings.recordedEnvironment,
      heartbeat: () => this.heartbeat(),
    });
  }

  /** The index of the node that was executed last, among all of the project's nodes. */
  get nodeNumber(): number {
    return this.sharedProgress[0]!;
  }

  /**
   * The result is wrapped in an object, because a promise would treat a user's object with a `then` key as a
   * thenable.
   */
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
      else await this.awaitUntimed(nextTurn());
    }
  }

  /** Wraps a flow that never waits as a function that expressions can call. */
  asFunction(flow: CompiledFlow): Callable {
    const slots = flow.analysis.inputs.map(({ name }) => flow.slots.get(name)!);
    return (...args) => {
      const frame = flow.emptyFrame.slice();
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
    if (this.nestedCalls > 0) return resume(this.runNested(flow, frameFor(flow, args)));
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
      resume((await this.awaitUntimed(this.settings.port.perform(effect))).value),
    );
  }

  private suspend(compiledNode: CompiledNode, finish: Suspension['finish']): NextStep {
    this.suspension = { compiledNode, finish };
    return suspended;
  }

  private runNested(flow: CompiledFlow, frame: Frame): unknown {
    this.runtime.enterCall();
    this.nestedCalls++;
    const caller = this.sharedProgress[0]!;
    this.calls?.push({ flow, frame, caller });
    this.advance(flow.entry, frame);
    this.calls?.pop();
    this.sharedProgress[0] = caller;
    this.nestedCalls--;
    this.runtime.depth--;
    return frame[RESULT_SLOT];
  }

  /** Runs until the flow ends, a node suspends, or the time slice is over. Returns the step to continue with. */
  private advance(first: Step, frame: Frame): Step {
    const { sharedProgress, runtime, nestedCalls } = this;
    const { depth } = runtime;
    let step = first;
    for (;;) {
      try {
        for (let { code } = step; code !== null; { code } = step) {
          if (this.steps >= this.nextCheckpoint && this.checkpoint(step)) return step;
          sharedProgress[1] = ++this.steps;
          step.visits++;
          sharedProgress[0] = step.nodeNumber;
          if (typeof code === 'function') step = code(frame) as Step;
          else {
            const value = evaluateOperand(code, frame);
            if (code.slot !== NO_SLOT) frame[code.slot] = value;
            step = (value ? code.ifTrue : code.ifFalse) as Step;
          }
        }
        step.visits++;
        return step;
      } catch (thrown) {
        runtime.depth = depth;
        this.nestedCalls = nestedCalls;
        step = this.recover(thrown, step.compiledNode!, frame, step.compiledNode!.field);
      }
    }
  }

  /** Adds the flow and node to an error, then takes the node's `error` exit or rethrows to the caller. */
  private recover(
    thrown: unknown,
    compiledNode: CompiledNode,
    frame: Frame,
    field: string | undefined,
  ): Step {
    const { flow, node, onError } = compiledNode;
    const failure = toSteplineError(thrown);
    const isAboutTheRun = ['limit-steps', 'limit-time', 'stopped'].includes(failure.code);
    if (failure.part && failure.place.node === undefined) placePart(failure, failure.part, compiledNode);
    failure.at({
      flow: flow.analysis.name,
      node: node.node.id,
      ...(field !== undefined && !isAboutTheRun && { field }),
    });
    if (!onError || !failure.isCatchable) throw failure;
    this.calls?.splice(this.calls.findLastIndex((call) => call.frame === frame) + 1);
    frame[flow.slots.get('error')!] = caughtValue(failure);
    // Making an error costs as much as some hundreds of steps.
    this.runtime.countWork(5000);
    return onError;
  }

  /** Calls the observer and enforces the limits. Returns true if it is time to yield to the event loop. */
  private checkpoint(next: Step): boolean {
    const { maxSteps: limit, observer } = this.settings;
    const { steps } = this;
    // After a yield, this is called again for the same step.
    const isNew = this.lastCheckpoint !== steps;
    this.lastCheckpoint = steps;
    if (isNew && observer && steps >= observer.from) observer.beforeStep(steps, next);
    if (steps >= limit) throw new SteplineError('limit-steps', { limit });
    const isHeartbeatDue = steps >= this.nextHeartbeatStep;
    if (isHeartbeatDue) this.nextHeartbeatStep = steps + STEPS_PER_CHECKPOINT;
    this.nextCheckpoint = Math.min(this.nextHeartbeatStep, limit, observer?.from ?? limit);
    if (!isHeartbeatDue) return false;
    this.heartbeat();
    if (this.nestedCalls > 0 || this.busyMilliseconds - this.lastYield < MILLISECONDS_PER_SLICE) return false;
    this.lastYield = this.busyMilliseconds;
    return true;
  }

  private heartbeat(): void {
    const { signal, maxBusySeconds, onProgress } = this.settings;
    const now = performance.now();
    this.busyMilliseconds += now - (this.lastHeartbeatTime ?? now);
    this.lastHeartbeatTime = now;
    if (signal?.aborted) throw stopReason(signal);
    if (this.busyMilliseconds > maxBusySeconds * 1000)
      throw new SteplineError('limit-time', { limit: maxBusySeconds });
    if (this.busyMilliseconds - this.lastProgress < MILLISECONDS_PER_SLICE) return;
    this.lastProgress = this.busyMilliseconds;
    // Forces a checkpoint before the next step, so that slow steps cannot delay a yield for a whole batch.
    this.nextCheckpoint = this.nextHeartbeatStep = 0;
    onProgress?.();
  }

  /** Awaits a promise without counting the wait as computing time. */
  private async awaitUntimed<T>(waiting: Promise<T>): Promise<T> {
    this.busyMilliseconds += performance.now() - (this.lastHeartbeatTime ?? 0);
    try {
      return await waiting;
    } finally {
      this.lastHeartbeatTime = performance.now();
      this.nextCheckpoint = this.nextHeartbeatStep = 0;
    }
  }
}

/** An arrow function can fail in another node than the one that holds its text, which then has nothing to underline. */
function placePart(failure: SteplineError, { field, source }: Part, { node }: CompiledNode): void {
  if (fieldsOf(node.read).some((own) => own.id === field && own.source === source)) failure.at({ field });
  else failure.part = undefined;
}

function frameFor(flow: CompiledFlow, args: Map<string, unknown>): Frame {
  const frame = flow.emptyFrame.slice();
  for (const [name, value] of args) frame[flow.slots.get(name)!] = value;
  return frame;
}
