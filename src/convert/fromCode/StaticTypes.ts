import type { AnyNode } from 'acorn';
import { staticKey } from '../../expression/analyse.ts';
import type { Binding, Bindings } from './Bindings.ts';
import { dottedName } from './syntax.ts';
import type { Source } from './Source.ts';

type StaticType = 'number' | 'primitive';

/** A chain of assignments can need a pass for each link. After this many, no variable's type counts as known. */
const MAX_PASSES = 20;

/** Infers which expressions are certainly numbers, and which primitives, so that flows need fewer conversions. */
export class StaticTypes {
  readonly usesBigInt: boolean;
  private readonly bindings: Bindings;
  private readonly known: Record<StaticType, Set<Binding>>;

  constructor({ nodes, parents }: Source, bindings: Bindings) {
    this.bindings = bindings;
    this.usesBigInt = nodes.some(
      (node) =>
        (node.type === 'Literal' && node.bigint !== undefined) ||
        /^bigint$/i.test(node.type === 'Literal' ? String(node.value) : dottedName(node)),
    );
    const variables = bindings.all.filter(
      ({ declarator, kind }) => kind !== 'var' && declarator?.id.type === 'Identifier',
    );
    this.known = {
      number: new Set(variables.filter(({ declarator }) => declarator!.init)),
      primitive: new Set(variables),
    };
    const keeps = (kind: StaticType, written: AnyNode): boolean => {
      const parent = parents.get(written)!;
      if (parent.type === 'VariableDeclarator') return parent.init !== null && this.is(kind, parent.init!);
      return (
        (parent.type === 'UpdateExpression' || parent.type === 'AssignmentExpression') &&
        this.is(kind, parent)
      );
    };
    // Assume that each variable has the type until one of its assignments shows otherwise.
    for (const kind of ['number', 'primitive'] as const) {
      for (let size = -1, pass = 0; size !== this.known[kind].size; pass++) {
        if (pass === MAX_PASSES) this.known[kind].clear();
        size = this.known[kind].size;
        for (const binding of this.known[kind])
          if (!binding.uses.every(({ at, isWrite }) => !isWrite || keeps(kind, at)))
            this.known[kind].delete(binding);
      }
    }
  }

  is(kind: StaticType, node: AnyNode): boolean {
    const isArithmetic = kind === 'primitive' || !this.usesBigInt;
    switch (node.type) {
      case 'Literal':
        return kind === 'number' ? typeof node.value === 'number' : !node.regex;
      case 'Identifier':
        return this.known[kind].has(this.bindings.of(node)!);
      case 'TemplateLiteral':
        return kind === 'primitive';
      case 'UpdateExpression':
        return isArithmetic || this.is(kind, node.argument);
      case 'UnaryExpression':
        return (
          kind === 'primitive' ||
          ('+-~'.includes(node.operator) && (isArithmetic || this.is(kind, node.argument)))
        );
      case 'AssignmentExpression':
      case 'BinaryExpression':
      case 'LogicalExpression': {
        const operator = node.type === 'AssignmentExpression' ? node.operator.slice(0, -1) : node.operator;
        const both = (): boolean => this.is(kind, node.left) && this.is(kind, node.right);
        if (operator === '') return this.is(kind, node.right);
        if (['&&', '||', '??'].includes(operator)) return both();
        return (
          kind === 'primitive' ||
          (operator === '+'
            ? both()
            : /^([-*/%&|^]|\*\*|<<|>>>?)$/.test(operator) && (isArithmetic || both()))
        );
      }
      case 'ConditionalExpression':
        return this.is(kind, node.consequent) && this.is(kind, node.alternate);
      case 'MemberExpression':
        return staticKey(node.computed, node.property) === 'length';
      case 'CallExpression': {
        const callee = this.bindings.of(
          node.callee.type === 'MemberExpression' ? node.callee.object : node.callee,
        )
          ? ''
          : dottedName(node.callee);
        return (
          /^(Math\.\w+|Number|parseInt|parseFloat)$/.test(callee) ||
          (kind === 'primitive' && /^(String|Boolean|prompt|JSON\.stringify)$/.test(callee))
        );
      }
      default:
        return false;
    }
  }
}
