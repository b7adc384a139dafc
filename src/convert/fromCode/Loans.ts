import { SteplineError } from '../../errors/SteplineError.ts';
import type { Binding } from './Bindings.ts';
import type { Unit } from './ProgramAnalysis.ts';

/** Each of n functions can borrow each of n variables, so a short program can ask for a vast project. */
const LOAN_LIMIT = 500_000;

/** Hands each borrowed variable down from the flow that owns it, through every caller on the way. */
export class Loans {
  private readonly callers = new Map<Unit, Unit[]>();
  private readonly ownerOf: (binding: Binding) => Unit;
  private total = 0;

  constructor(ownerOf: (binding: Binding) => Unit) {
    this.ownerOf = ownerOf;
  }

  /** All calls are added before anything is lent. */
  addCall(caller: Unit, callee: Unit): void {
    if (caller.callees.has(callee)) return;
    caller.callees.add(callee);
    if (!this.callers.get(callee)?.push(caller)) this.callers.set(callee, [caller]);
  }

  callersOf(unit: Unit): Unit[] {
    return this.callers.get(unit) ?? [];
  }

  lend(binding: Binding, user: Unit): void {
    const owner = this.ownerOf(binding);
    const pending = [user];
    for (const unit of pending) {
      if (unit === owner || unit.borrowed.has(binding)) continue;
      unit.borrowed.add(binding);
      this.count(Math.max(1, this.callersOf(unit).length));
      for (const caller of this.callersOf(unit)) pending.push(caller);
    }
  }

  count(loans: number): void {
    this.total += loans;
    if (this.total > LOAN_LIMIT) throw new SteplineError('import-borrowing', { limit: LOAN_LIMIT });
  }
}
