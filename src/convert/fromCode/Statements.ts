import type { AnyNode, Expression } from 'acorn';
import { boundNames } from '../../expression/analyse.ts';
import type { OpenEnd } from '../FlowBuilder.ts';
import { contains, printExpression as print } from '../printExpression.ts';
import { isInside } from './Bindings.ts';
import { Effects, type Context } from './Effects.ts';
import { Failures } from './Failures.ts';
import { Loops, type Jumps } from './Loops.ts';
import { isFunction, lineOf, name, refusal, unsupported, type Of } from './syntax.ts';

/** A statement that `break` or `continue` can name, or a `finally` that they have to pass. */
type Enclosing =
  | (Jumps & { labels: string[]; kind: 'loop' | 'switch' | 'block' })
  | { kind: 'finally'; block: AnyNode; failures: OpenEnd[] | undefined };

/** Makes the nodes of one function's statements. */
export class Statements {
  readonly effects: Effects;
  private readonly context: Context;
  private readonly failures: Failures;
  private readonly loops: Loops;
  private enclosing: Enclosing[] = [];

  constructor(context: Context) {
    this.context = context;
    this.effects = new Effects(context);
    this.failures = new Failures(this.effects);
    this.loops = new Loops(this);
  }

  add(node: AnyNode, labels: string[] = []): void {
    const { builder } = this.context;
    if (!builder.isReachable) return;
    builder.line = lineOf(node);
    if (!this.isDeclaredApart(node)) this.note(node);
    switch (node.type) {
      case 'EmptyStatement':
      case 'DebuggerStatement':
      case 'FunctionDeclaration':
        return;
      case 'BlockStatement':
        this.holdFunctions(node);
        return node.body.forEach((statement) => this.add(statement));
      case 'ExpressionStatement':
        return this.effects.perform(node.expression);
      case 'VariableDeclaration':
        return node.declarations.forEach((declarator) => this.declare(declarator, node.kind));
      case 'IfStatement':
        return builder.branch(
          print(this.effects.value(node.test)),
          () => this.add(node.consequent),
          () => node.alternate && this.add(node.alternate),
        );
      case 'ReturnStatement':
        return this.return(node.argument ?? undefined);
      case 'ThrowStatement':
        return this.failures.throw(node);
      case 'TryStatement':
        return this.try(node);
      case 'BreakStatement':
      case 'ContinueStatement':
        return this.jump(node);
      case 'LabeledStatement':
        return this.within('block', [node.label.name], () =>
          this.add(node.body, [...labels, node.label.name]),
        );
      case 'SwitchStatement':
        return this.within('switch', [], () => this.switch(node));
      case 'WhileStatement':
      case 'DoWhileStatement':
      case 'ForStatement':
      case 'ForOfStatement':
      case 'ForInStatement':
        return this.within('loop', labels, (jumps) => this.loops.add(node, jumps));
      default:
        throw unsupported(node, node.type);
    }
  }

  /** Makes a note of the comment above a statement. */
  note(statement: AnyNode): void {
    const text = this.context.plan.source.comments.get(statement.start);
    if (text) this.context.builder.note('note', { text });
  }

  /** Makes the functions of a scope that are kept in a variable. */
  holdFunctions(scope: AnyNode): void {
    const { plan, builder, names, expressions } = this.context;
    for (const unit of plan.held.get(scope) ?? [])
      builder.add('assign', { variable: names.of(unit.holder!), value: print(expressions.arrowFor(unit)) });
  }

  /** Gives each boxed name of a pattern a fresh box, and gives the pattern as a target. */
  bind(pattern: AnyNode): AnyNode {
    const { plan, builder, expressions } = this.context;
    for (const binding of boundNames(pattern).map((identifier) => plan.bindings.of(identifier)!)) {
      // Any other box is made once, when the flow starts.
      if (plan.boxed.has(binding) && !plan.isBoxedFromStart(binding))
        builder.add('assign', { variable: print(expressions.holder(binding)), value: '{}' });
    }
    return expressions.rewrite(pattern);
  }

  return(argument: AnyNode | undefined): void {
    const { builder } = this.context;
    const hasFinally = this.enclosing.some(({ kind }) => kind === 'finally');
    let value: Expression | undefined = argument && this.effects.value(argument);
    // An End has no `error` exit, and a `finally` runs after the result has been worked out.
    const isSafe = value?.type === 'Literal' || (value?.type === 'Identifier' && !hasFinally);
    if (value && !isSafe && (builder.failures || hasFinally)) value = this.effects.keep(value, 'result');
    this.leave(0);
    if (builder.isReachable)
      builder.add('end', value && print(value) !== 'undefined' ? { value: print(value) } : {}, null);
  }

  /** A function, which adds no node where it stands. */
  private isDeclaredApart(node: AnyNode): boolean {
    const { plan } = this.context;
    if (node.type === 'VariableDeclaration')
      return node.declarations.every((one) => this.isDeclaredApart(one));
    if (node.type !== 'VariableDeclarator') return node.type === 'FunctionDeclaration';
    return plan.unitFor(node.id) !== undefined;
  }

  private declare(declarator: Of<'VariableDeclarator'>, kind: string): void {
    const { id, init } = declarator;
    if (this.isDeclaredApart(declarator) || (kind === 'var' && !init)) return;
    this.effects.store(this.bind(id), init ?? name('undefined'));
  }

  private within(kind: 'loop' | 'switch' | 'block', labels: string[], inside: (jumps: Jumps) => void): void {
    const own = { kind, labels, breaks: [], continues: [] };
    this.enclosing.push(own);
    inside(own);
    this.enclosing.pop();
    this.context.builder.open.push(...own.breaks);
  }

  private jump({ type, label }: Of<'BreakStatement' | 'ContinueStatement'>): void {
    const index = this.enclosing.findLastIndex((one) => {
      if (one.kind === 'finally' || (type === 'ContinueStatement' && one.kind !== 'loop')) return false;
      return label ? one.labels.includes(label.name) : one.kind !== 'block';
    });
    const target = this.enclosing[index] as Jumps;
    this.leave(index);
    target[type === 'BreakStatement' ? 'breaks' : 'continues'].push(...this.context.builder.take());
  }

  /** Runs each `finally` between here and the enclosing statement at this depth. */
  private leave(depth: number): void {
    const { builder } = this.context;
    const [all, { failures }] = [this.enclosing, builder];
    for (let index = all.length - 1; index >= depth; index--) {
      const one = all[index]!;
      if (one.kind !== 'finally') continue;
      [this.enclosing, builder.failures] = [all.slice(0, index), one.failures];
      this.add(one.block);
    }
    [this.enclosing, builder.failures] = [all, failures];
  }

  private switch({ discriminant, cases }: Of<'SwitchStatement'>): void {
    const { builder, expressions } = this.context;
    const value = print(this.effects.value(discriminant));
    const exits = cases.map(({ test }, index) => (test ? `case${index + 1}` : 'default'));
    const tested = cases.flatMap(({ test }, index) =>
      test ? [{ id: exits[index], value: print(expressions.rewrite(test)) }] : [],
    );
    const id = builder.add('switch', { value, cases: tested }, 'default');
    builder.take();
    cases.forEach(({ consequent }, index) => {
      builder.open.push([id, exits[index]!]);
      consequent.forEach((statement) => this.add(statement));
    });
    if (!exits.includes('default')) builder.open.push([id, 'default']);
  }

  private try({ block, handler, finalizer }: Of<'TryStatement'>): void {
    const { builder } = this.context;
    const outer = builder.failures;
    const guarded = (inside: () => void): OpenEnd[] => {
      const [around, failures] = [builder.failures, [] as OpenEnd[]];
      builder.failures = failures;
      inside();
      builder.failures = around;
      return failures;
    };
    const tryAndCatch = (): void => {
      if (!handler) return this.add(block);
      const failures = guarded(() => this.add(block));
      const ends = builder.take();
      builder.open = failures;
      if (builder.isReachable) this.catch(handler);
      builder.open = [...ends, ...builder.open];
    };
    if (!finalizer) return tryAndCatch();

    this.enclosing.push({ kind: 'finally', block: finalizer, failures: outer });
    const failures = guarded(tryAndCatch);
    this.enclosing.pop();
    this.add(finalizer);
    const ends = builder.take();
    builder.open = failures;
    if (builder.isReachable) {
      const pending = print(this.effects.keep(name('error'), 'pending'));
      this.add(finalizer);
      if (builder.isReachable) this.failures.rethrow(pending);
    }
    builder.open = ends;
  }

  private catch(clause: Of<'CatchClause'>): void {
    const { param, body } = clause;
    const { plan } = this.context;
    const isUsed = (param ? boundNames(param) : []).some((identifier) =>
      plan.bindings.of(identifier)!.uses.some(({ at }) => isInside(at, body)),
    );
    const isOwnKey = (part: AnyNode): boolean =>
      part.type !== 'Property' ||
      (!part.computed && part.key.type === 'Identifier' && /^(name|message)$/.test(part.key.name));
    if (
      param &&
      (contains(param, (part) => !isOwnKey(part) || part.type === 'RestElement', isFunction) ||
        param.type === 'ArrayPattern')
    )
      throw refusal('import-error-value', param);
    if (param && isUsed) this.effects.store(this.bind(param), name('error'));
    this.add(body);
  }
}
