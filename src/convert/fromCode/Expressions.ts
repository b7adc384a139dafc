import type { AnyNode, Expression } from 'acorn';
import { globals } from '../../expression/builtins/table.ts';
import { contains, mapChildren } from '../printExpression.ts';
import { standardErrors } from '../toCode/NodeWriter.ts';
import type { Binding } from './Bindings.ts';
import { isHandedOn } from './identity.ts';
import type { Names } from './Names.ts';
import type { ProgramAnalysis, Unit } from './ProgramAnalysis.ts';
import {
  binary,
  call,
  dottedName,
  isFunction,
  literal,
  made,
  member,
  name,
  refusal,
  unsupported,
  type FunctionNode,
  type Of,
} from './syntax.ts';

/** Rewrites expressions that have no effects into those of one flow: its names, its boxes, and flows for functions. */
export class Expressions {
  /** Variables that a flow is handed before their declaration has run, and that so need a value from the start. */
  readonly early = new Set<Binding>();
  private readonly plan: ProgramAnalysis;
  private readonly unit: Unit;
  private readonly names: Names;

  constructor(plan: ProgramAnalysis, unit: Unit, names: Names) {
    this.plan = plan;
    this.unit = unit;
    this.names = names;
  }

  /** A node that we have made stands for itself. */
  rewrite(node: AnyNode): Expression {
    const { plan } = this;
    if (node.start === undefined) return node as Expression;
    if (plan.isEffect(node)) throw refusal('import-effect', node);
    const unit = plan.unitFor(node);
    if (unit) return this.asValue(unit, node);
    switch (node.type) {
      case 'Identifier':
        return this.identifier(node);
      case 'MemberExpression':
        return {
          ...node,
          object: this.rewrite(node.object),
          property: node.computed ? this.rewrite(node.property) : node.property,
        };
      case 'Property': {
        const value = this.rewrite(node.value) as AnyNode;
        const isSame =
          dottedName(value.type === 'AssignmentPattern' ? value.left : value) === dottedName(node.key);
        return {
          ...node,
          key: node.computed ? this.rewrite(node.key) : node.key,
          value,
          shorthand: node.shorthand && isSame,
          method: false,
        } as never;
      }
      case 'BinaryExpression':
        return this.errorTest(node) ?? mapChildren(node, (child) => this.rewrite(child));
      case 'CallExpression':
        return this.call(node);
      default:
        return mapChildren(node, (child) => this.rewrite(child)) as Expression;
    }
  }

  /** The variable itself: for a box, not the value in it. */
  holder(binding: Binding): Expression {
    return name(this.names.of(binding));
  }

  /** What a flow is handed first, wherever it is named. */
  loans(unit: Unit, at: AnyNode): Expression[] {
    return [...unit.borrowed].map((binding) => {
      const isEarly = this.plan.ownerOf(binding) === this.unit && at.start < (binding.declarator?.end ?? 0);
      if (isEarly) this.early.add(binding);
      return this.holder(binding);
    });
  }

  private identifier(node: Of<'Identifier'>): Expression {
    const { bindings, boxed, source, top } = this.plan;
    const binding = bindings.of(node);
    if (!binding) {
      if (globals.has(node.name)) return node;
      this.refuseConsole(node);
      throw standardErrors.has(node.name)
        ? refusal('import-error-value', node)
        : node.name === 'arguments'
          ? unsupported(node, node.name)
          : refusal('import-unknown', node, { name: node.name });
    }
    if (top.helpers.has(binding)) throw unsupported(node, node.name);
    const parent = source.parents.get(node)!;
    const isKnownKey =
      parent.type === 'MemberExpression' &&
      /^(name|message)$/.test(parent.computed ? '' : dottedName(parent.property));
    if (binding.kind === 'catch' && parent.type !== 'CatchClause' && !isKnownKey)
      return this.errorText(node, binding);
    return boxed.has(binding) ? member(this.holder(binding), 'value') : this.holder(binding);
  }

  /** A flow can log and ask, so it would mislead to call these names unknown. It is this use of them that it lacks. */
  private refuseConsole(node: Of<'Identifier'>): void {
    const { parents } = this.plan.source;
    let path: AnyNode = node;
    while (parents.has(path) && dottedName(parents.get(path)!)) path = parents.get(path)!;
    if (node.name !== 'console' && !this.plan.intrinsicOf(path)) return;
    const above = parents.get(path);
    const taker = above?.type === 'CallExpression' && above.callee !== path ? above.callee : undefined;
    const takerName = taker && dottedName(taker.type === 'MemberExpression' ? taker.property : taker);
    throw unsupported(node, takerName ? `${takerName}(${dottedName(path)})` : dottedName(path));
  }

  /** A caught error is plain data here. Where JavaScript would turn it into text, that is spelled out. */
  private errorText(node: AnyNode, binding: Binding): Expression {
    const parent = this.plan.source.parents.get(node)!;
    const isText =
      parent.type === 'TemplateLiteral' ||
      (parent.type === 'BinaryExpression' && parent.operator === '+') ||
      (parent.type === 'CallExpression' &&
        (dottedName(parent.callee) === 'String' || this.plan.intrinsicOf(parent.callee) === 'log'));
    if (!isText) throw refusal('import-error-value', node);
    return this.spelledOut(node, binding);
  }

  private spelledOut(node: AnyNode, binding: Binding): Expression {
    if (this.plan.boxed.has(binding)) throw refusal('import-error-value', node);
    const [kind, message] = [member(this.holder(binding), 'name'), member(this.holder(binding), 'message')];
    return made('ConditionalExpression', {
      test: message,
      consequent: binary(binary(kind, '+', literal(': ')), '+', message),
      alternate: kind,
    });
  }

  private errorTest({ operator, left, right }: Of<'BinaryExpression'>): Expression | undefined {
    const [binding, kind] = [
      this.plan.bindings.of(left),
      this.plan.bindings.of(right) ? '' : dottedName(right),
    ];
    if (operator !== 'instanceof' || binding?.kind !== 'catch' || !standardErrors.has(kind)) return undefined;
    return kind === 'Error'
      ? made('Literal', { value: true, raw: 'true' })
      : binary(member(this.holder(binding), 'name'), '===', literal(kind));
  }

  private call(node: Of<'CallExpression'>): Expression {
    const intrinsic = this.plan.intrinsicOf(node.callee);
    const [first] = node.arguments;
    if (intrinsic === 'describeError' && first && this.plan.bindings.of(first)?.kind === 'catch')
      return this.holder(this.plan.bindings.of(first)!);
    const { callee } = node;
    const isToString =
      callee.type === 'MemberExpression' && !first && dottedName(callee).endsWith('.toString');
    const owner = isToString ? this.plan.bindings.of(callee.object) : undefined;
    if (owner?.kind === 'catch') return this.spelledOut(callee, owner);
    const args = node.arguments.map((argument) => this.rewrite(argument));
    if (intrinsic === 'iterate')
      return call(
        member(
          made('ArrayExpression', { elements: [made('SpreadElement', { argument: args[0] })] }),
          'values',
        ),
      );
    const unit = this.plan.unitFor(node.callee);
    if (!unit || hasRest(unit)) return { ...node, callee: this.rewrite(node.callee), arguments: args };
    if ((unit.node as FunctionNode).async) throw refusal('import-waits', node, { name: unit.name });
    return call(name(unit.name), ...this.loans(unit, node.start === undefined ? node.callee : node), ...args);
  }

  private asValue(unit: Unit, at: AnyNode): Expression {
    if (unit.waits || (unit.node as FunctionNode).async)
      throw refusal('import-waits', at, { name: unit.name });
    if (this.plan.isFlowItself(unit, at)) return name(unit.name);
    // Also with a holder, this notes the variables that need a value by now.
    const loans = this.loans(unit, at);
    return unit.holder && isHandedOn(at, this.plan.source)
      ? this.holder(unit.holder)
      : this.arrowFor(unit, loans);
  }

  /** An arrow function that calls a flow, and hands it what it borrows. */
  arrowFor(unit: Unit, loans = [...unit.borrowed].map((binding) => this.holder(binding))): Expression {
    const { params } = unit.node as FunctionNode;
    const taken = new Set([unit.name, ...loans.map(dottedName)]);
    const own = params.map((parameter) => {
      const stem = dottedName(parameter) || 'value';
      const free =
        taken.has(stem) || globals.has(stem) || stem === 'secrets' ? this.names.temporary(stem) : stem;
      taken.add(free);
      return name(free);
    });
    const parameters = own.map((one, index) =>
      params[index]!.type === 'RestElement' ? made('RestElement', { argument: one }) : one,
    );
    return made('ArrowFunctionExpression', {
      params: parameters,
      body: call(name(unit.name), ...loans, ...own),
      expression: true,
    });
  }
}

/** Its last input is then a list of the remaining arguments. */
export function hasRest({ node }: Unit): boolean {
  return isFunction(node) && node.params.at(-1)?.type === 'RestElement';
}

/** Whether evaluating a rewritten expression twice, or not at all, could be told from evaluating it once. */
export function isRepeatable(node: AnyNode): boolean {
  return (
    !contains(node, ({ type }) => /^(Call|New|Object|Array|ArrowFunction)Expression$/.test(type)) &&
    !contains(node, (one) => one.type === 'UnaryExpression' && one.operator === 'delete')
  );
}
