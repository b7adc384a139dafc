import type { AnyNode } from 'acorn';
import { SteplineError } from '../../errors/SteplineError.ts';
import { callsSynchronously } from '../walkAst.ts';
import { isInside, type Binding, type Bindings } from './Bindings.ts';
import { isFunction, importError, unsupported } from './syntax.ts';
import type { Source } from './Source.ts';
import type { TopLevel } from './topLevel.ts';

/** The search is quadratic: each of n variables can be traced through each of n functions. */
const VISIT_LIMIT = 5_000_000;

/** Finds the uses of a variable that can run before its declaration. */
export class EarlyUseFinder {
  private readonly source: Source;
  private readonly bindings: Bindings;
  private readonly statements: Set<AnyNode>;
  private readonly named = new Map<AnyNode, Binding>();
  private readonly mentions = new Map<Binding, AnyNode[]>();
  private readonly conditional = new Map<AnyNode, boolean>();
  private visits = 0;

  constructor(source: Source, bindings: Bindings, top: TopLevel) {
    this.source = source;
    this.bindings = bindings;
    this.statements = new Set(top.statements);
    for (const binding of bindings.all)
      if (binding.fn && binding.scope !== binding.fn) this.named.set(binding.fn, binding);
  }

  /** Conservative: a function that has escaped may be called at any time. */
  isPossible(binding: Binding): boolean {
    return this.find(binding, () => true) !== undefined;
  }

  /**
   * Rejects an early use of a `let`, a `const` or a function held in a `var`: JavaScript throws there, and a flow would
   * not.
   */
  rejectAny(): void {
    const { parents, program } = this.source;
    for (const binding of this.bindings.all) {
      const { kind, name, fn, scope, uses } = binding;
      if (kind === 'var' && !fn) continue;
      const early = this.find(binding, (node, inner) => {
        const above = parents.get(node)!;
        const isCalled =
          above.type === 'CallExpression' && (above.callee === node || callsSynchronously(above));
        // An inner function may well test whether the variable is ready.
        return isCalled && (scope === program || !this.isConditional(inner));
      });
      if (!early) continue;
      throw uses.some(({ at }) => at === early)
        ? unsupported(early, `${name} … ${kind} ${name}`)
        : importError('import-capture', early, { name });
    }
  }

  /**
   * Traces each use outward, through the references to the function that contains it. `runs` says whether such a
   * reference executes `inner`.
   */
  private find(binding: Binding, runs: (node: AnyNode, inner: AnyNode) => boolean): AnyNode | undefined {
    if (!binding.declarator) return undefined;
    const pending = new Set(this.mentionsOf(binding));
    const followed = new Set<AnyNode>();
    for (const node of pending) {
      let at = this.source.parents.get(node)!;
      let isRun = binding.scope !== this.source.program;
      // An export refers to a function, but does not run it.
      for (; !isInside(binding.scope, at) && !isFunction(at); at = this.source.parents.get(at)!)
        isRun ||= this.statements.has(at);
      if (at === binding.scope || !isFunction(at)) {
        if ((isRun || this.statements.has(at)) && this.comesBefore(node, binding)) return node;
        continue;
      }
      const functionBinding = this.named.get(at);
      if (followed.has(at)) continue;
      const outer = functionBinding ? this.mentionsOf(functionBinding) : [at];
      if ((this.visits += outer.length) > VISIT_LIMIT)
        throw new SteplineError('import-borrowing', { limit: VISIT_LIMIT });
      for (const next of outer) if (runs(next, node)) pending.add(next);
      // An unconditional use reaches everything that any other use in this function could.
      if (!this.isConditional(node)) followed.add(at);
    }
    return undefined;
  }

  private comesBefore(node: AnyNode, { declarator, at }: Binding): boolean {
    const { parents } = this.source;
    if (isInside(node, declarator!.id)) return node.start < at.start;
    const statement = parents.get(parents.get(declarator!)!)!;
    return (
      node.start < declarator!.end ||
      ('right' in statement && isInside(node, statement.right)) ||
      (statement.type === 'SwitchCase' && !isInside(node, statement))
    );
  }

  private mentionsOf(binding: Binding): AnyNode[] {
    let mentions = this.mentions.get(binding);
    if (!mentions)
      this.mentions.set(
        binding,
        (mentions = binding.uses.filter(({ isInit }) => !isInit).map(({ at }) => at)),
      );
    return mentions;
  }

  private isConditional(node: AnyNode): boolean {
    let isConditional = this.conditional.get(node);
    if (isConditional !== undefined) return isConditional;
    isConditional = false;
    for (let at: AnyNode | undefined = node; at && !isFunction(at); at = this.source.parents.get(at))
      isConditional ||= /^(If|Switch|Conditional|Logical)/.test(at.type);
    this.conditional.set(node, isConditional);
    return isConditional;
  }
}
