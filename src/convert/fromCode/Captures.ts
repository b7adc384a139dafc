import { SteplineError } from '../../errors/SteplineError.ts';
import type { Binding } from './Bindings.ts';
import type { FlowUnit } from './FlowUnit.ts';

/** Each of n functions can capture each of n variables, so a short program can produce a vast project. */
const CAPTURE_LIMIT = 500_000;

/**
 * Lambda lifting. Flows have no closures, so a captured variable is passed as an input from the flow that declares it,
 * through every caller on the way.
 */
export class Captures {
  private readonly callers = new Map<FlowUnit, FlowUnit[]>();
  private readonly ownerOf: (binding: Binding) => FlowUnit;
  private total = 0;

  constructor(ownerOf: (binding: Binding) => FlowUnit) {
    this.ownerOf = ownerOf;
  }

  /** Add all calls before the first `addCapture`. */
  addCall(caller: FlowUnit, callee: FlowUnit): void {
    if (caller.callees.has(callee)) return;
    caller.callees.add(callee);
    if (!this.callers.get(callee)?.push(caller)) this.callers.set(callee, [caller]);
  }

  callersOf(unit: FlowUnit): FlowUnit[] {
    return this.callers.get(unit) ?? [];
  }

  addCapture(binding: Binding, user: FlowUnit): void {
    const owner = this.ownerOf(binding);
    const pending = [user];
    for (const unit of pending) {
      if (unit === owner || unit.capturedVariables.has(binding)) continue;
      unit.capturedVariables.add(binding);
      this.count(Math.max(1, this.callersOf(unit).length));
      for (const caller of this.callersOf(unit)) pending.push(caller);
    }
  }

  count(added: number): void {
    this.total += added;
    if (this.total > CAPTURE_LIMIT) throw new SteplineError('import-borrowing', { limit: CAPTURE_LIMIT });
  }
}
