import type { AnyNode, Expression } from 'acorn';
import { globals } from '../../expression/builtins/table.ts';
import { contains, mapChildren } from '../walkAst.ts';
import { standardErrors } from '../toCode/NodeWriter.ts';
import type { Binding } from './Bindings.ts';
import { mayEscape } from './identity.ts';
import type { VariableNames } from './VariableNames.ts';
import type { ProgramAnalysis } from './ProgramAnalysis.ts';
import { hasRest, type FlowUnit } from './FlowUnit.ts';
import {
  binary,
  call,
  dottedName,
  literal,
  createAst,
  member,
  name,
  importError,
  unsupported,
  type FunctionNode,
  type Ast,
} from './syntax.ts';

/**
 * Rewrites side-effect-free expressions for one flow: renames variables, unwraps boxes, and replaces functions with
 * flows.
 */
export class ExpressionRewriter {
  /** Variables that are passed to a flow before their declaration has run, and so must be initialised at the start. */
  readonly early = new Set<Binding>();
  private readonly analysis: ProgramAnalysis;
  private readonly unit: FlowUnit;
  private readonly names: VariableNames;

  constructor(analysis: ProgramAnalysis, unit: FlowUnit, names: VariableNames) {
    this.analysis = analysis;
    this.unit = unit;
    this.names = names;
  }

  /** A synthetic node, which has no source position, is returned unchanged. */
  rewrite(node: AnyNode): Expression {
    const { analysis } = this;
    if (node.start === undefined) return node as Expression;
    if (analysis.isEffect(node)) throw importError('import-effect', node);
    const unit = analysis.unitFor(node);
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
  variableOf(binding: Binding): Expression {
    return name(this.names.of(binding));
  }

  /** The captured variables that every call of this flow passes as its first arguments. */
  captureArguments(unit: FlowUnit, at: AnyNode): Expression[] {
    return [...unit.capturedVariables].map((binding) => {
      const isEarly =
        this.analysis.ownerOf(binding) === this.unit && at.start < (binding.declarator?.end ?? 0);
      if (isEarly) this.early.add(binding);
      return this.variableOf(binding);
    });
  }

  private identifier(node: Ast<'Identifier'>): Expression {
    const { bindings, boxed, source, top } = this.analysis;
    const binding = bindings.of(node);
    if (!binding) {
      if (globals.has(node.name) || source.everyday.has(node.name)) return node;
      this.rejectConsole(node);
      throw standardErrors.has(node.name)
        ? importError('import-error-value', node)
        : node.name === 'arguments'
          ? unsupported(node, node.name)
          : importError('import-unknown', node, { name: node.name });
    }
    if (top.helpers.has(binding)) throw unsupported(node, node.name);
    const parent = source.parents.get(node)!;
    const isKnownKey =
      parent.type === 'MemberExpression' &&
      /^(name|message)$/.test(parent.computed ? '' : dottedName(parent.property));
    if (binding.kind === 'catch' && parent.type !== 'CatchClause' && !isKnownKey)
      return this.errorText(node, binding);
    return boxed.has(binding) ? member(this.variableOf(binding), 'value') : this.variableOf(binding);
  }

  /**
   * Reports an unsupported use of `console`, `prompt` and the like. "Unknown name" would mislead, as a flow can log and
   * ask.
   */
  private rejectConsole(node: Ast<'Identifier'>): void {
    const { parents } = this.analysis.source;
    let path: AnyNode = node;
    while (parents.has(path) && dottedName(parents.get(path)!)) path = parents.get(path)!;
    if (node.name !== 'console' && !this.analysis.intrinsicOf(path)) return;
    const above = parents.get(path);
    const taker = above?.type === 'CallExpression' && above.callee !== path ? above.callee : undefined;
    const takerName = taker && dottedName(taker.type === 'MemberExpression' ? taker.property : taker);
    throw unsupported(node, takerName ? `${takerName}(${dottedName(path)})` : dottedName(path));
  }

  /** In a flow a caught error is a plain object, so JavaScript's implicit conversion to a string is made explicit. */
  private errorText(node: AnyNode, binding: Binding): Expression {
    const parent = this.analysis.source.parents.get(node)!;
    const isText =
      parent.type === 'TemplateLiteral' ||
      (parent.type === 'BinaryExpression' && parent.operator === '+') ||
      (parent.type === 'CallExpression' &&
        (dottedName(parent.callee) === 'String' || this.analysis.intrinsicOf(parent.callee) === 'log'));
    if (!isText) throw importError('import-error-value', node);
    return this.errorToString(node, binding);
  }

  private errorToString(node: AnyNode, binding: Binding): Expression {
    if (this.analysis.boxed.has(binding)) throw importError('import-error-value', node);
    const [kind, message] = [
      member(this.variableOf(binding), 'name'),
      member(this.variableOf(binding), 'message'),
    ];
    return createAst('ConditionalExpression', {
      test: message,
      consequent: binary(binary(kind, '+', literal(': ')), '+', message),
      alternate: kind,
    });
  }

  private errorTest({ operator, left, right }: Ast<'BinaryExpression'>): Expression | undefined {
    const [binding, kind] = [
      this.analysis.bindings.of(left),
      this.analysis.bindings.of(right) ? '' : dottedName(right),
    ];
    if (operator !== 'instanceof' || binding?.kind !== 'catch' || !standardErrors.has(kind)) return undefined;
    return kind === 'Error'
      ? createAst('Literal', { value: true, raw: 'true' })
      : binary(member(this.variableOf(binding), 'name'), '===', literal(kind));
  }

  private call(node: Ast<'CallExpression'>): Expression {
    const intrinsic = this.analysis.intrinsicOf(node.callee);
    const [first] = node.arguments;
    if (intrinsic === 'describeError' && first && this.analysis.bindings.of(first)?.kind === 'catch')
      return this.variableOf(this.analysis.bindings.of(first)!);
    const { callee } = node;
    const isToString =
      callee.type === 'MemberExpression' && !first && dottedName(callee).endsWith('.toString');
    const owner = isToString ? this.analysis.bindings.of(callee.object) : undefined;
    if (owner?.kind === 'catch') return this.errorToString(callee, owner);
    const args = node.arguments.map((argument) => this.rewrite(argument));
    if (intrinsic === 'iterate')
      return call(
        member(
          createAst('ArrayExpression', { elements: [createAst('SpreadElement', { argument: args[0] })] }),
          'values',
        ),
      );
    const unit = this.analysis.unitFor(node.callee);
    if (!unit || hasRest(unit)) return { ...node, callee: this.rewrite(node.callee), arguments: args };
    if ((unit.node as FunctionNode).async) throw importError('import-waits', node, { name: unit.name });
    return call(
      name(unit.name),
      ...this.captureArguments(unit, node.start === undefined ? node.callee : node),
      ...args,
    );
  }

  private asValue(unit: FlowUnit, at: AnyNode): Expression {
    if (unit.waits || (unit.node as FunctionNode).async)
      throw importError('import-waits', at, { name: unit.name });
    if (this.analysis.canUseFlowName(unit, at)) return name(unit.name);
    // Needed even with a closure variable, because it records the variables that must be initialised by now.
    const captureArguments = this.captureArguments(unit, at);
    return unit.closureVariable && mayEscape(at, this.analysis.source)
      ? this.variableOf(unit.closureVariable)
      : this.arrowFor(unit, captureArguments);
  }

  /** An arrow function that calls a flow with its captured variables. */
  arrowFor(
    unit: FlowUnit,
    captureArguments = [...unit.capturedVariables].map((binding) => this.variableOf(binding)),
  ): Expression {
    const { params } = unit.node as FunctionNode;
    const taken = new Set([unit.name, ...captureArguments.map(dottedName)]);
    const own = params.map((parameter) => {
      const stem = dottedName(parameter) || 'value';
      const free =
        taken.has(stem) || globals.has(stem) || stem === 'secrets' ? this.names.temporary(stem) : stem;
      taken.add(free);
      return name(free);
    });
    const parameters = own.map((one, index) =>
      params[index]!.type === 'RestElement' ? createAst('RestElement', { argument: one }) : one,
    );
    return createAst('ArrowFunctionExpression', {
      params: parameters,
      body: call(name(unit.name), ...captureArguments, ...own),
      expression: true,
    });
  }
}

/** Whether a rewritten expression can be evaluated twice, or not at all, with no visible difference. */
export function isRepeatable(node: AnyNode): boolean {
  return (
    !contains(node, ({ type }) => /^(Call|New|Object|Array|ArrowFunction)Expression$/.test(type)) &&
    !contains(node, (one) => one.type === 'UnaryExpression' && one.operator === 'delete')
  );
}
