import { isInside, type Binding } from './Bindings.ts';
import { nameMaker } from './nameMaker.ts';
import type { ProgramAnalysis } from './ProgramAnalysis.ts';
import type { FlowUnit } from './FlowUnit.ts';
import { isFunction } from './syntax.ts';

/** Names one flow's variables. Two share a name only if their scopes are disjoint and no function captures either. */
export class VariableNames {
  private readonly names = new Map<Binding, string>();
  /** By source name: for each flow variable made for that name, the last binding that used it. */
  private readonly sharers = new Map<string, Binding[]>();
  private readonly taken: Set<string>;
  private readonly freeName = nameMaker((name) => this.taken.has(name));
  private readonly analysis: ProgramAnalysis;

  constructor(analysis: ProgramAnalysis, unit: FlowUnit) {
    this.analysis = analysis;
    this.taken = new Set([
      ...[...unit.callees].map(({ name }) => name),
      ...unit.everyday,
      ...(unit.hasTry ? ['error'] : []),
    ]);
    // Outer scopes come first, and then inner ones in the order of the text.
    for (const binding of [
      ...unit.own.filter(({ kind, scope }) => kind === 'parameter' && scope === unit.node),
      ...unit.capturedVariables,
      ...(isFunction(unit.node) ? unit.constants : analysis.constants),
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

  /** Scopes are named in source order, so of the bindings that share a name, only the last can overlap the next. */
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
    const { parents } = this.analysis.source;
    if (isFunction(scope)) return false;
    return uses.some(({ at }) => {
      for (let node = parents.get(at); node && node !== scope; node = parents.get(node))
        if (isFunction(node)) return true;
      return false;
    });
  }
}
