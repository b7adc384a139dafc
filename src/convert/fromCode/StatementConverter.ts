import type { AnyNode, Expression } from 'acorn';
import { boundNames } from '../../expression/analyse.ts';
import type { OpenExit } from '../FlowBuilder.ts';
import { printExpression as print } from '../printExpression.ts';
import { contains } from '../walkAst.ts';
import { isInside } from './Bindings.ts';
import { EffectExtractor } from './EffectExtractor.ts';
import { ThrowConverter } from './ThrowConverter.ts';
import type { FlowContext } from './FlowContext.ts';
import { LoopConverter, type Jumps } from './LoopConverter.ts';
import { isFunction, lineOf, name, importError, unsupported, type Ast } from './syntax.ts';

/** A statement that `break` or `continue` can target, or a `finally` that they must run on the way. */
type Enclosing =
  | (Jumps & { labels: string[]; kind: 'loop' | 'switch' | 'block' })
  | { kind: 'finally'; block: AnyNode; errorExits: OpenExit[] | undefined };

/** Converts one function's statements to nodes. */
export class StatementConverter {
  readonly effects: EffectExtractor;
  private readonly context: FlowContext;
  private readonly throws: ThrowConverter;
  private readonly loops: LoopConverter;
  private enclosing: Enclosing[] = [];

  constructor(context: FlowContext) {
    this.context = context;
    this.effects = new EffectExtractor(context);
    this.throws = new ThrowConverter(context, this.effects);
    this.loops = new LoopConverter(context, this.effects, this);
  }

  add(node: AnyNode, labels: string[] = []): void {
    const { builder } = this.context;
    if (!builder.isReachable) return;
    builder.line = lineOf(node);
    if (!this.declaresOnlyFlows(node)) this.note(node);
    switch (node.type) {
      case 'EmptyStatement':
      case 'DebuggerStatement':
      case 'FunctionDeclaration':
        return;
      case 'BlockStatement':
        this.createClosures(node);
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
        return this.throws.throw(node);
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

  /** Adds a Note node for the comment above a statement. */
  note(statement: AnyNode): void {
    const text = this.context.analysis.source.comments.get(statement.start);
    if (text) this.context.builder.addUnconnected('note', { text });
  }

  /** Assigns the closure variables of a scope. */
  createClosures(scope: AnyNode): void {
    const { analysis, builder, names, expressions } = this.context;
    for (const unit of analysis.closuresByScope.get(scope) ?? [])
      builder.add('assign', {
        variable: names.of(unit.closureVariable!),
        value: print(expressions.arrowFor(unit)),
      });
  }

  /** Creates a fresh box for each boxed name in a pattern, and returns the pattern as an assignment target. */
  bind(pattern: AnyNode): AnyNode {
    const { analysis, builder, expressions } = this.context;
    for (const binding of boundNames(pattern).map((identifier) => analysis.bindings.of(identifier)!)) {
      // Any other box is made once, when the flow starts.
      if (analysis.boxed.has(binding) && !analysis.isBoxedFromStart(binding))
        builder.add('assign', { variable: print(expressions.variableOf(binding)), value: '{}' });
    }
    return expressions.rewrite(pattern);
  }

  return(argument: AnyNode | undefined): void {
    const { builder } = this.context;
    const hasFinally = this.enclosing.some(({ kind }) => kind === 'finally');
    let value: Expression | undefined = argument && this.effects.value(argument);
    // An End has no `error` exit, and a `finally` runs after the result has been worked out.
    const isSafe = value?.type === 'Literal' || (value?.type === 'Identifier' && !hasFinally);
    if (value && !isSafe && (builder.errorExits || hasFinally))
      value = this.effects.saveToTemporary(value, 'result');
    this.leave(0);
    if (builder.isReachable)
      builder.add('end', value && print(value) !== 'undefined' ? { value: print(value) } : {}, null);
  }

  /** Whether this only declares functions that become flows, and so adds no node here. */
  private declaresOnlyFlows(node: AnyNode): boolean {
    const { analysis } = this.context;
    if (node.type === 'VariableDeclaration')
      return node.declarations.every((one) => this.declaresOnlyFlows(one));
    if (node.type !== 'VariableDeclarator') return node.type === 'FunctionDeclaration';
    return analysis.unitFor(node.id) !== undefined;
  }

  private declare(declarator: Ast<'VariableDeclarator'>, kind: string): void {
    const { id, init } = declarator;
    if (this.declaresOnlyFlows(declarator) || (kind === 'var' && !init)) return;
    this.effects.store(this.bind(id), init ?? name('undefined'));
  }

  private within(kind: 'loop' | 'switch' | 'block', labels: string[], inside: (jumps: Jumps) => void): void {
    const own = { kind, labels, breaks: [], continues: [] };
    this.enclosing.push(own);
    inside(own);
    this.enclosing.pop();
    this.context.builder.open.push(...own.breaks);
  }

  private jump({ type, label }: Ast<'BreakStatement' | 'ContinueStatement'>): void {
    const index = this.enclosing.findLastIndex((one) => {
      if (one.kind === 'finally' || (type === 'ContinueStatement' && one.kind !== 'loop')) return false;
      return label ? one.labels.includes(label.name) : one.kind !== 'block';
    });
    const target = this.enclosing[index] as Jumps;
    this.leave(index);
    target[type === 'BreakStatement' ? 'breaks' : 'continues'].push(...this.context.builder.takeOpen());
  }

  /** Runs each `finally` between here and the enclosing statement at this depth. */
  private leave(depth: number): void {
    const { builder } = this.context;
    const [all, { errorExits }] = [this.enclosing, builder];
    for (let index = all.length - 1; index >= depth; index--) {
      const one = all[index]!;
      if (one.kind !== 'finally') continue;
      [this.enclosing, builder.errorExits] = [all.slice(0, index), one.errorExits];
      this.add(one.block);
    }
    [this.enclosing, builder.errorExits] = [all, errorExits];
  }

  private switch({ discriminant, cases }: Ast<'SwitchStatement'>): void {
    const { builder, expressions } = this.context;
    const value = print(this.effects.value(discriminant));
    const exits = cases.map(({ test }, index) => (test ? `case${index + 1}` : 'default'));
    const tested = cases.flatMap(({ test }, index) =>
      test ? [{ id: exits[index], value: print(expressions.rewrite(test)) }] : [],
    );
    const id = builder.add('switch', { value, cases: tested }, 'default');
    builder.takeOpen();
    cases.forEach(({ consequent }, index) => {
      builder.open.push([id, exits[index]!]);
      consequent.forEach((statement) => this.add(statement));
    });
    if (!exits.includes('default')) builder.open.push([id, 'default']);
  }

  private try({ block, handler, finalizer }: Ast<'TryStatement'>): void {
    const { builder } = this.context;
    const outer = builder.errorExits;
    const guarded = (inside: () => void): OpenExit[] => {
      const [around, errorExits] = [builder.errorExits, [] as OpenExit[]];
      builder.errorExits = errorExits;
      inside();
      builder.errorExits = around;
      return errorExits;
    };
    const tryAndCatch = (): void => {
      if (!handler) return this.add(block);
      const errorExits = guarded(() => this.add(block));
      const ends = builder.takeOpen();
      builder.open = errorExits;
      if (builder.isReachable) this.catch(handler);
      builder.open = [...ends, ...builder.open];
    };
    if (!finalizer) return tryAndCatch();

    this.enclosing.push({ kind: 'finally', block: finalizer, errorExits: outer });
    const errorExits = guarded(tryAndCatch);
    this.enclosing.pop();
    this.add(finalizer);
    const ends = builder.takeOpen();
    builder.open = errorExits;
    if (builder.isReachable) {
      const pending = print(this.effects.saveToTemporary(name('error'), 'pending'));
      this.add(finalizer);
      if (builder.isReachable) this.throws.rethrow(pending);
    }
    builder.open = ends;
  }

  private catch(clause: Ast<'CatchClause'>): void {
    const { param, body } = clause;
    const { analysis } = this.context;
    const isUsed = (param ? boundNames(param) : []).some((identifier) =>
      analysis.bindings.of(identifier)!.uses.some(({ at }) => isInside(at, body)),
    );
    const isOwnKey = (part: AnyNode): boolean =>
      part.type !== 'Property' ||
      (!part.computed && part.key.type === 'Identifier' && /^(name|message)$/.test(part.key.name));
    if (
      param &&
      (contains(param, (part) => !isOwnKey(part) || part.type === 'RestElement', isFunction) ||
        param.type === 'ArrayPattern')
    )
      throw importError('import-error-value', param);
    if (param && isUsed) this.effects.store(this.bind(param), name('error'));
    this.add(body);
  }
}
