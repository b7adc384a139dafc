import type { AnyNode, Expression } from 'acorn';
import { staticKey } from '../../expression/analyse.ts';
import { printExpression as print } from '../printExpression.ts';
import { childrenOf, mapChildren } from '../walkAst.ts';
import { CallConverter } from './CallConverter.ts';
import { isRepeatable } from './ExpressionRewriter.ts';
import type { FlowContext } from './FlowContext.ts';
import { binary, call, isFunction, literal, createAst, name, importError, type Ast } from './syntax.ts';

const NOTHING = name('undefined');

/**
 * Moves assignments, logs and waits out of expressions into nodes of their own, in JavaScript's order of evaluation.
 */
export class EffectExtractor {
  readonly calls: CallConverter;
  private readonly context: FlowContext;

  constructor(context: FlowContext) {
    this.context = context;
    this.calls = new CallConverter(context, this);
  }

  /** Adds nodes for an expression's side effects, and returns the expression that remains. */
  value(node: AnyNode): Expression {
    const { analysis, expressions } = this.context;
    if (isFunction(node) || !analysis.hasEffect(node)) return expressions.rewrite(node);
    switch (node.type) {
      case 'AssignmentExpression':
        return this.assignment(node, true);
      case 'UpdateExpression':
        return this.update(node, true);
      case 'SequenceExpression':
        for (const part of node.expressions.slice(0, -1)) this.perform(part);
        return this.value(node.expressions.at(-1)!);
      case 'LogicalExpression':
      case 'ConditionalExpression':
        return this.choice(node);
      case 'ChainExpression':
        throw importError('import-effect', node);
      default:
        if (!analysis.isEffect(node)) return this.operation(node);
        return this.calls.add(node, () => this.context.names.temporary('result')) ?? NOTHING;
    }
  }

  /** Like `value`, for an expression whose result is unused. */
  perform(node: AnyNode): void {
    const { builder, analysis } = this.context;
    if (node.type === 'AssignmentExpression') this.assignment(node, false);
    else if (node.type === 'UpdateExpression') this.update(node, false);
    else if (node.type === 'SequenceExpression') node.expressions.forEach((part) => this.perform(part));
    else if (node.type === 'ConditionalExpression')
      builder.branch(
        print(this.value(node.test)),
        () => this.perform(node.consequent),
        () => this.perform(node.alternate),
      );
    else if (node.type === 'LogicalExpression')
      builder.branch(print(rightSideCondition(this.value(node.left), node.operator)), () =>
        this.perform(node.right),
      );
    else if (analysis.isEffect(node) || this.calls.fitsCallNode(node)) this.calls.add(node);
    else {
      const rest = this.value(node);
      if (rest.type !== 'Identifier' && rest.type !== 'Literal')
        builder.add('do', { expression: print(rest) });
    }
  }

  /** Assigns `source` to an already rewritten target. A call's node stores straight into a plain variable. */
  store(target: AnyNode, source: AnyNode): void {
    const { analysis, builder } = this.context;
    const isCall =
      source.start !== undefined &&
      (this.calls.fitsCallNode(source) || (analysis.isEffect(source) && /^(Call|Await)/.test(source.type)));
    const value =
      isCall && target.type === 'Identifier'
        ? (this.calls.add(source, () => target.name) ?? NOTHING)
        : this.value(source);
    if (!isCall || print(value) !== print(target))
      builder.add('assign', { variable: print(target), value: print(value) });
  }

  /** Converts operands from left to right. One that a later side effect could change is saved to a temporary. */
  values(nodes: AnyNode[]): Expression[] {
    const last = nodes.findLastIndex((node) => !isFunction(node) && this.context.analysis.hasEffect(node));
    const writes = this.lastWrites(last > 0 ? nodes : []);
    return nodes.map((node, index) => {
      if (node.type === 'SpreadElement') {
        const items = this.value(node.argument);
        const copy =
          this.context.analysis.source.parents.get(node)?.type === 'ObjectExpression'
            ? createAst('ObjectExpression', { properties: [{ ...node, argument: items }] })
            : createAst('ArrayExpression', { elements: [{ ...node, argument: items }] });
        return createAst('SpreadElement', { argument: index < last ? this.saveToTemporary(copy) : items });
      }
      const value = this.value(node);
      return index < last && !isStable(value, writes, index + 1) ? this.saveToTemporary(value) : value;
    });
  }

  saveToTemporary(value: Expression, stem = 'kept'): Expression {
    const variable = this.context.names.temporary(stem);
    this.context.builder.add('assign', { variable, value: print(value) });
    return name(variable);
  }

  /** For each variable that these operands assign, the index of the last one that does. */
  private lastWrites(operands: AnyNode[]): Map<string, number> {
    const { analysis, names } = this.context;
    const writes = new Map<string, number>();
    const visit = (node: AnyNode, index: number): void => {
      if (analysis.bindings.isWrite(node)) writes.set(names.of(analysis.bindings.of(node)!), index);
      if (!isFunction(node)) for (const child of childrenOf(node)) visit(child, index);
    };
    operands.forEach(visit);
    return writes;
  }

  /** An operator, a literal or a call, some of whose operands have effects. */
  private operation(node: AnyNode): Expression {
    const { analysis, expressions } = this.context;
    const isWrapper = (part: AnyNode, parent: AnyNode): boolean =>
      part.type === 'Property' ||
      (part.type === 'MemberExpression' &&
        ((parent.type === 'CallExpression' && parent.callee === part) ||
          (parent.type === 'UnaryExpression' && parent.operator === 'delete')));
    const isOperand = (part: AnyNode, parent: AnyNode): boolean => {
      const isKey =
        (parent.type === 'MemberExpression' && parent.property === part) ||
        (parent.type === 'Property' && parent.key === part && parent.value !== part);
      const isNamed = part.type === 'Identifier' && !analysis.bindings.of(part);
      const isFlow =
        parent.type === 'CallExpression' && parent.callee === part && analysis.unitFor(part) !== undefined;
      return !(isKey && !parent.computed) && !isNamed && !isFlow && part.type !== 'TemplateElement';
    };
    const operandsOf = (parent: AnyNode): AnyNode[] =>
      childrenOf(parent)
        .filter((part) => isOperand(part, parent))
        .toSorted((a, b) => a.start - b.start)
        .flatMap((part) => (isWrapper(part, parent) ? operandsOf(part) : [part]));
    // A template converts each part to a string at once, before a later part can change it.
    const operands = operandsOf(node);
    const asked = operands.map((part, index) =>
      node.type === 'TemplateLiteral' && index < operands.length - 1 && !analysis.types.is('primitive', part)
        ? { ...call(name('String'), part), start: part.start, end: part.end }
        : part,
    );
    const values = new Map(
      this.values(asked).map((value, index) => [
        operands[index]!,
        { ...value, start: undefined } as unknown as AnyNode,
      ]),
    );
    const rebuilt = (parent: AnyNode): AnyNode =>
      mapChildren(parent, (part, role) =>
        role === 'key' && !('computed' in parent && parent.computed)
          ? part
          : (values.get(part) ?? (isWrapper(part, parent) ? rebuilt(part) : part)),
      );
    return expressions.rewrite(rebuilt(node));
  }

  private choice(node: Ast<'LogicalExpression' | 'ConditionalExpression'>): Expression {
    const { builder, analysis, names, expressions } = this.context;
    const [first, ...rest] =
      node.type === 'LogicalExpression'
        ? [node.left, node.right]
        : [node.test, node.consequent, node.alternate];
    const test = this.value(first);
    if (!rest.some((part) => analysis.hasEffect(part)))
      return mapChildren(node, (part) => (part === first ? test : expressions.rewrite(part)));
    if (node.type === 'LogicalExpression') {
      const result = this.saveToTemporary(test, 'result');
      builder.branch(print(rightSideCondition(result, node.operator)), () => this.store(result, node.right));
      return result;
    }
    const result = name(names.temporary('result'));
    builder.branch(
      print(test),
      () => this.store(result, node.consequent),
      () => this.store(result, node.alternate),
    );
    return result;
  }

  /**
   * An assignment target that can be read and then written, and that still refers to the same place after `later` runs.
   */
  private stableTarget(target: AnyNode, later: AnyNode[], isUsedTwice: boolean): Expression {
    if (target.type !== 'MemberExpression') return this.context.expressions.rewrite(target);
    const parts =
      target.computed && staticKey(true, target.property) === undefined
        ? [target.object, target.property]
        : [target.object];
    const mayChange = later.some((node) => this.context.analysis.hasEffect(node));
    const hasCall = parts.some((part) => !isRepeatable(part));
    const [object, property = target.property] = this.values(parts).map((value) => {
      const isPlain = value.type === 'Identifier' || value.type === 'Literal';
      return (mayChange && !isStable(value, this.lastWrites(later))) || (isUsedTwice && hasCall && !isPlain)
        ? this.saveToTemporary(value)
        : value;
    });
    // A target has to begin with a variable.
    return createAst('MemberExpression', {
      ...target,
      start: undefined,
      object: /^(Identifier|Member|Call)/.test(object!.type) ? object : this.saveToTemporary(object!),
      property,
    });
  }

  private assignment({ left, operator, right }: Ast<'AssignmentExpression'>, isUsed: boolean): Expression {
    const { builder } = this.context;
    const sign = operator.slice(0, -1);
    const target = this.stableTarget(left, [right], sign !== '');
    const set = (value: Expression): Expression => {
      const result = isUsed && target.type !== 'Identifier' ? this.saveToTemporary(value, 'result') : value;
      builder.add('assign', { variable: print(target), value: print(result) });
      return target.type === 'Identifier' ? target : result;
    };
    if (sign === '' && (!isUsed || target.type === 'Identifier')) this.store(target, right);
    else if (sign === '') return set(this.value(right));
    else if (['&&', '||', '??'].includes(sign))
      builder.branch(print(rightSideCondition(target, sign)), () => this.store(target, right));
    else {
      const before =
        this.context.analysis.hasEffect(right) && !isStable(target, this.lastWrites([right]))
          ? this.saveToTemporary(target)
          : target;
      return set(binary(before, sign, this.value(right)));
    }
    return target;
  }

  private update({ argument, operator, prefix }: Ast<'UpdateExpression'>, isUsed: boolean): Expression {
    const { builder, analysis } = this.context;
    const target = this.stableTarget(argument, [], true);
    const isNumber = analysis.types.is('number', argument);
    // `++` converts a string to a number, where `+ 1` would concatenate. Negating twice converts too, and keeps a
    // BigInt.
    const negated = (value: Expression): Expression =>
      createAst('UnaryExpression', { operator: '-', prefix: true, argument: value });
    const numeric = isNumber
      ? target
      : analysis.types.usesBigInt
        ? negated(negated(target))
        : createAst('UnaryExpression', { operator: '+', prefix: true, argument: target });
    const old =
      isUsed && !prefix ? this.saveToTemporary(numeric, 'before') : operator === '--' ? target : numeric;
    const isBig = binary(
      createAst('UnaryExpression', { operator: 'typeof', prefix: true, argument: target }),
      '===',
      literal('bigint'),
    );
    const one =
      isNumber || !analysis.types.usesBigInt
        ? literal(1)
        : createAst('ConditionalExpression', {
            test: isBig,
            consequent: createAst('Literal', { bigint: '1', raw: '1n' }),
            alternate: literal(1),
          });
    const changed = binary(old, operator[0]!, one);
    const result =
      isUsed && prefix && target.type !== 'Identifier' ? this.saveToTemporary(changed, 'result') : undefined;
    builder.add('assign', { variable: print(target), value: print(result ?? changed) });
    return prefix ? (result ?? target) : old;
  }
}

/** Whether a value stays the same while the operands from the index `first` on are evaluated. */
function isStable(value: Expression, lastWrites: Map<string, number>, first = 0): boolean {
  if (value.type === 'Identifier') return (lastWrites.get(value.name) ?? -1) < first;
  return (value.type === 'Literal' && !value.regex) || value.type === 'ArrowFunctionExpression';
}

/** The condition under which the right side of a logical operator is evaluated. */
function rightSideCondition(left: Expression, operator: string): Expression {
  if (operator === '??') return binary(left, '==', createAst('Literal', { value: null, raw: 'null' }));
  return operator === '&&'
    ? left
    : createAst('UnaryExpression', { operator: '!', prefix: true, argument: left });
}
