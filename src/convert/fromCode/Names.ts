import { isInside, type Binding } from './Bindings.ts';
import { nameMaker } from './nameMaker.ts';
import type { ProgramAnalysis, Unit } from './ProgramAnalysis.ts';
import { isFunction } from './syntax.ts';

/** The names of one flow's variables. Two keep one name only if their scopes are apart and no function uses either. */
export class Names {
  private readonly names = new Map<Binding, string>();
  /** For each name in the source, the last variable to have each of the names that it can share. */
  private readonly sharers = new Map<string, Binding[]>();
  private readonly taken: Set<string>;
  private readonly freeName = nameMaker((name) => this.taken.has(name));
  private readonly plan: ProgramAnalysis;

  constructor(plan: ProgramAnalysis, unit: Unit) {
    this.plan = plan;
    this.taken = new Set([...[...unit.callees].map(({ name }) => name), ...(unit.hasTry ? ['error'] : [])]);
    // Outer scopes come first, and then inner ones in the order of the text.
    for (const binding of [
      ...unit.own.filter(({ kind, scope }) => kind === 'parameter' && scope === unit.node),
      ...unit.borrowed,
      ...(isFunction(unit.node) ? unit.constants : plan.constants),
      ...unit.own,
    ])
      this.of(binding);
  }

  of(binding: Binding): string {
    if (!this.names.has(binding)) this.names.set(binding, this.choose(binding));
    return this.names.get(binding)!;
  }

  temporary(stem: string): string {
    const name = this.freeName(stem);
    this.taken.add(name);
    return name;
  }

  /** Scopes are named in order, so of all the variables that have a name, only the last can overlap the next. */
  private choose(binding: Binding): string {
    if (binding.kind === 'function' || this.isCaptured(binding)) return this.temporary(binding.name);
    const sharers = this.sharers.get(binding.name) ?? [];
    this.sharers.set(binding.name, sharers);
    const index = sharers.findIndex(
      ({ scope }) => !isInside(scope, binding.scope) && !isInside(binding.scope, scope),
    );
    const name = index < 0 ? this.temporary(binding.name) : this.of(sharers[index]!);
    sharers[index < 0 ? sharers.length : index] = binding;
    return name;
  }

  /** An arrow function's own parameter is not the flow's variable, and so cannot be mixed up with another's. */
  private isCaptured({ scope, uses }: Binding): boolean {
    const { parents } = this.plan.source;
    if (isFunction(scope)) return false;
    return uses.some(({ at }) => {
      for (let node = parents.get(at); node && node !== scope; node = parents.get(node))
        if (isFunction(node)) return true;
      return false;
    });
  }
}
