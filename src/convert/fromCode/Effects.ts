import type { AnyNode, Expression } from 'acorn';
import { staticKey } from '../../expression/analyse.ts';
import type { FlowBuilder } from '../FlowBuilder.ts';
import { childrenOf, mapChildren, printExpression as print } from '../printExpression.ts';
import { Calls } from './Calls.ts';
import { isRepeatable, type Expressions } from './Expressions.ts';
import type { Names } from './Names.ts';
import type { ProgramAnalysis, Unit } from './ProgramAnalysis.ts';
import { binary, call, isFunction, literal, made, name, refusal, type Of } from './syntax.ts';

export interface Context {
  plan: ProgramAnalysis;
  names: Names;
  expressions: Expressions;
  builder: FlowBuilder;
  inputsOf: (unit: Unit) => string[];
}

const NOTHING = name('undefined');

/** Takes the assignments, logs and waits out of expressions and makes nodes of them, in JavaScript's order. */
export class Effects {
  readonly context: Context;
  readonly calls = new Calls(this);

  constructor(context: Context) {
    this.context = context;
  }

  /** Adds the nodes for an expression's effects, and gives what is then left to evaluate. */
  value(node: AnyNode): Expression {
    const { plan, expressions } = this.context;
    if (isFunction(node) || !plan.hasEffect(node)) return expressions.rewrite(node);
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
        throw refusal('import-effect', node);
      default:
        if (!plan.isEffect(node)) return this.operation(node);
        return this.calls.add(node, () => this.context.names.temporary('result')) ?? NOTHING;
    }
  }

  /** The same for an expression whose value nothing uses. */
  perform(node: AnyNode): void {
    const { builder, plan } = this.context;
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
      builder.branch(print(goesOn(this.value(node.left), node.operator)), () => this.perform(node.right));
    else if (plan.isEffect(node) || this.calls.fitsNode(node)) this.calls.add(node);
    else {
      const rest = this.value(node);
      if (rest.type !== 'Identifier' && rest.type !== 'Literal')
        builder.add('do', { expression: print(rest) });
    }
  }

  /** Stores a value in a target that has been rewritten. A call goes straight into a plain name. */
  store(target: AnyNode, source: AnyNode): void {
    const { plan, builder } = this.context;
    const isCall =
      source.start !== undefined &&
      (this.calls.fitsNode(source) || (plan.isEffect(source) && /^(Call|Await)/.test(source.type)));
    const value =
      isCall && target.type === 'Identifier'
        ? (this.calls.add(source, () => target.name) ?? NOTHING)
        : this.value(source);
    if (!isCall || print(value) !== print(target))
      builder.add('assign', { variable: print(target), value: print(value) });
  }

  /** Several operands in order. One is put aside when the effects of a later one could change it. */
  values(nodes: AnyNode[]): Expression[] {
    const last = nodes.findLastIndex((node) => !isFunction(node) && this.context.plan.hasEffect(node));
    const writes = this.lastWrites(last > 0 ? nodes : []);
    return nodes.map((node, index) => {
      if (node.type === 'SpreadElement') {
        const items = this.value(node.argument);
        const copy =
          this.context.plan.source.parents.get(node)?.type === 'ObjectExpression'
            ? made('ObjectExpression', { properties: [{ ...node, argument: items }] })
            : made('ArrayExpression', { elements: [{ ...node, argument: items }] });
        return made('SpreadElement', { argument: index < last ? this.keep(copy) : items });
      }
      const value = this.value(node);
      return index < last && !isSteady(value, writes, index + 1) ? this.keep(value) : value;
    });
  }

  keep(value: Expression, stem = 'kept'): Expression {
    const variable = this.context.names.temporary(stem);
    this.context.builder.add('assign', { variable, value: print(value) });
    return name(variable);
  }

  /** For each variable that these operands assign, the index of the last one that does. */
  private lastWrites(operands: AnyNode[]): Map<string, number> {
    const { plan, names } = this.context;
    const writes = new Map<string, number>();
    const visit = (node: AnyNode, index: number): void => {
      if (plan.bindings.isWrite(node)) writes.set(names.of(plan.bindings.of(node)!), index);
      if (!isFunction(node)) for (const child of childrenOf(node)) visit(child, index);
    };
    operands.forEach(visit);
    return writes;
  }

  /** An operator, a literal or a call, some of whose operands have effects. */
  private operation(node: AnyNode): Expression {
    const { plan, expressions } = this.context;
    const isShell = (part: AnyNode, parent: AnyNode): boolean =>
      part.type === 'Property' ||
      (part.type === 'MemberExpression' &&
        ((parent.type === 'CallExpression' && parent.callee === part) ||
          (parent.type === 'UnaryExpression' && parent.operator === 'delete')));
    const isOperand = (part: AnyNode, parent: AnyNode): boolean => {
      const isKey =
        (parent.type === 'MemberExpression' && parent.property === part) ||
        (parent.type === 'Property' && parent.key === part && parent.value !== part);
      const isNamed = part.type === 'Identifier' && !plan.bindings.of(part);
      const isFlow =
        parent.type === 'CallExpression' && parent.callee === part && plan.unitFor(part) !== undefined;
      return !(isKey && !parent.computed) && !isNamed && !isFlow && part.type !== 'TemplateElement';
    };
    const operandsOf = (parent: AnyNode): AnyNode[] =>
      childrenOf(parent)
        .filter((part) => isOperand(part, parent))
        .toSorted((a, b) => a.start - b.start)
        .flatMap((part) => (isShell(part, parent) ? operandsOf(part) : [part]));
    // A part of a template becomes text at once, before a later part can change it.
    const operands = operandsOf(node);
    const asked = operands.map((part, index) =>
      node.type === 'TemplateLiteral' && index < operands.length - 1 && !plan.kinds.is('plain', part)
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
          : (values.get(part) ?? (isShell(part, parent) ? rebuilt(part) : part)),
      );
    return expressions.rewrite(rebuilt(node));
  }

  private choice(node: Of<'LogicalExpression' | 'ConditionalExpression'>): Expression {
    const { builder, plan, names, expressions } = this.context;
    const [first, ...rest] =
      node.type === 'LogicalExpression'
        ? [node.left, node.right]
        : [node.test, node.consequent, node.alternate];
    const test = this.value(first);
    if (!rest.some((part) => plan.hasEffect(part)))
      return mapChildren(node, (part) => (part === first ? test : expressions.rewrite(part)));
    if (node.type === 'LogicalExpression') {
      const result = this.keep(test, 'result');
      builder.branch(print(goesOn(result, node.operator)), () => this.store(result, node.right));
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

  /** A name or a path that can be read and then written, and that still means the same place after `later`. */
  private place(target: AnyNode, later: AnyNode[], isUsedTwice: boolean): Expression {
    if (target.type !== 'MemberExpression') return this.context.expressions.rewrite(target);
    const parts =
      target.computed && staticKey(true, target.property) === undefined
        ? [target.object, target.property]
        : [target.object];
    const mayChange = later.some((node) => this.context.plan.hasEffect(node));
    const hasCall = parts.some((part) => !isRepeatable(part));
    const [object, property = target.property] = this.values(parts).map((value) => {
      const isPlain = value.type === 'Identifier' || value.type === 'Literal';
      return (mayChange && !isSteady(value, this.lastWrites(later))) || (isUsedTwice && hasCall && !isPlain)
        ? this.keep(value)
        : value;
    });
    // A target has to begin with a variable.
    return made('MemberExpression', {
      ...target,
      start: undefined,
      object: /^(Identifier|Member|Call)/.test(object!.type) ? object : this.keep(object!),
      property,
    });
  }

  private assignment({ left, operator, right }: Of<'AssignmentExpression'>, isUsed: boolean): Expression {
    const { builder } = this.context;
    const sign = operator.slice(0, -1);
    const target = this.place(left, [right], sign !== '');
    const set = (value: Expression): Expression => {
      const result = isUsed && target.type !== 'Identifier' ? this.keep(value, 'result') : value;
      builder.add('assign', { variable: print(target), value: print(result) });
      return target.type === 'Identifier' ? target : result;
    };
    if (sign === '' && (!isUsed || target.type === 'Identifier')) this.store(target, right);
    else if (sign === '') return set(this.value(right));
    else if (['&&', '||', '??'].includes(sign))
      builder.branch(print(goesOn(target, sign)), () => this.store(target, right));
    else {
      const before =
        this.context.plan.hasEffect(right) && !isSteady(target, this.lastWrites([right]))
          ? this.keep(target)
          : target;
      return set(binary(before, sign, this.value(right)));
    }
    return target;
  }

  private update({ argument, operator, prefix }: Of<'UpdateExpression'>, isUsed: boolean): Expression {
    const { builder, plan } = this.context;
    const target = this.place(argument, [], true);
    const isNumber = plan.kinds.is('number', argument);
    // `++` makes a number of text, where `+ 1` would join. Negating twice does so too, and leaves a BigInt one.
    const negated = (value: Expression): Expression =>
      made('UnaryExpression', { operator: '-', prefix: true, argument: value });
    const numeric = isNumber
      ? target
      : plan.kinds.usesBigInt
        ? negated(negated(target))
        : made('UnaryExpression', { operator: '+', prefix: true, argument: target });
    const old = isUsed && !prefix ? this.keep(numeric, 'before') : operator === '--' ? target : numeric;
    const isBig = binary(
      made('UnaryExpression', { operator: 'typeof', prefix: true, argument: target }),
      '===',
      literal('bigint'),
    );
    const one =
      isNumber || !plan.kinds.usesBigInt
        ? literal(1)
        : made('ConditionalExpression', {
            test: isBig,
            consequent: made('Literal', { bigint: '1', raw: '1n' }),
            alternate: literal(1),
          });
    const changed = binary(old, operator[0]!, one);
    const result =
      isUsed && prefix && target.type !== 'Identifier' ? this.keep(changed, 'result') : undefined;
    builder.add('assign', { variable: print(target), value: print(result ?? changed) });
    return prefix ? (result ?? target) : old;
  }
}

/** Whether a value stays the same while the operands from the index `first` on are evaluated. */
function isSteady(value: Expression, lastWrites: Map<string, number>, first = 0): boolean {
  if (value.type === 'Identifier') return (lastWrites.get(value.name) ?? -1) < first;
  return (value.type === 'Literal' && !value.regex) || value.type === 'ArrowFunctionExpression';
}

/** The condition under which the right side of a logical operator is evaluated. */
function goesOn(left: Expression, operator: string): Expression {
  if (operator === '??') return binary(left, '==', made('Literal', { value: null, raw: 'null' }));
  return operator === '&&' ? left : made('UnaryExpression', { operator: '!', prefix: true, argument: left });
}
