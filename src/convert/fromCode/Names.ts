import { freeName } from '../freeName.ts';
import { isInside, type Binding } from './Bindings.ts';
import type { Plan, Unit } from './Plan.ts';
import { isFunction } from './syntax.ts';

/** The names of one flow's variables. Two keep one name only if their scopes are apart and no function uses either. */
export class Names {
  private readonly names = new Map<Binding, string>();
  private readonly holders = new Map<string, Binding[]>();
  /** How many temporaries each stem has had, so that the search for a number need not start over. */
  private readonly counts = new Map<string, number>();
  private readonly reserved: Set<string>;
  private readonly plan: Plan;

  constructor(plan: Plan, unit: Unit) {
    this.plan = plan;
    const catches = plan.source.nodes.some(
      (node) => node.type === 'TryStatement' && isInside(node, unit.node),
    );
    this.reserved = new Set([...[...unit.callees].map(({ name }) => name), ...(catches ? ['error'] : [])]);
    const own = plan.bindings.all.filter(
      (binding) =>
        plan.ownerOf(binding) === unit && !plan.unitFor(binding.at) && !plan.constants.has(binding),
    );
    for (const binding of [
      ...own.filter(({ kind, scope }) => kind === 'parameter' && scope === unit.node),
      ...unit.borrowed,
      ...unit.constants,
      ...own,
    ])
      this.of(binding);
  }

  of(binding: Binding): string {
    if (!this.names.has(binding)) {
      const clashes = (other: Binding): boolean =>
        isInside(other.scope, binding.scope) ||
        isInside(binding.scope, other.scope) ||
        this.isCaptured(other) ||
        this.isCaptured(binding);
      const name = freeName(
        binding.name,
        (candidate) => this.reserved.has(candidate) || (this.holders.get(candidate)?.some(clashes) ?? false),
      );
      this.names.set(binding, name);
      if (!this.holders.get(name)?.push(binding)) this.holders.set(name, [binding]);
    }
    return this.names.get(binding)!;
  }

  temporary(stem: string): string {
    const count = (this.counts.get(stem) ?? 0) + 1;
    this.counts.set(stem, count);
    const isTaken = (candidate: string): boolean =>
      this.reserved.has(candidate) || this.holders.has(candidate);
    const name = freeName(stem, isTaken, Math.max(2, count));
    this.reserved.add(name);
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
