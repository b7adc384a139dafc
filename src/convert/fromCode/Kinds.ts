import type { AnyNode } from 'acorn';
import { staticKey } from '../../expression/analyse.ts';
import type { Binding, Bindings } from './Bindings.ts';
import { dottedName, type Source } from './syntax.ts';

type Kind = 'number' | 'plain';

/** A chain of assignments can need a pass for each link. After this many, no variable counts as sure. */
const MOST_PASSES = 20;

/** Tells which expressions are sure to give a number, and which no list or object, so that flows need fewer conversions. */
export class Kinds {
  readonly usesBigInt: boolean;
  private readonly bindings: Bindings;
  private readonly sure: Record<Kind, Set<Binding>>;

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
    this.sure = {
      number: new Set(variables.filter(({ declarator }) => declarator!.init)),
      plain: new Set(variables),
    };
    const keeps = (kind: Kind, written: AnyNode): boolean => {
      const parent = parents.get(written)!;
      if (parent.type === 'VariableDeclarator') return parent.init !== null && this.is(kind, parent.init!);
      return (
        (parent.type === 'UpdateExpression' || parent.type === 'AssignmentExpression') &&
        this.is(kind, parent)
      );
    };
    // Each variable is taken to be of the kind until one of its assignments shows otherwise.
    for (const kind of ['number', 'plain'] as const) {
      for (let size = -1, pass = 0; size !== this.sure[kind].size; pass++) {
        if (pass === MOST_PASSES) this.sure[kind].clear();
        size = this.sure[kind].size;
        for (const binding of this.sure[kind])
          if (!binding.uses.every(({ at, isWrite }) => !isWrite || keeps(kind, at)))
            this.sure[kind].delete(binding);
      }
    }
  }

  is(kind: Kind, node: AnyNode): boolean {
    const isArithmetic = kind === 'plain' || !this.usesBigInt;
    switch (node.type) {
      case 'Literal':
        return kind === 'number' ? typeof node.value === 'number' : !node.regex;
      case 'Identifier':
        return this.sure[kind].has(this.bindings.of(node)!);
      case 'TemplateLiteral':
        return kind === 'plain';
      case 'UpdateExpression':
        return isArithmetic || this.is(kind, node.argument);
      case 'UnaryExpression':
        return (
          kind === 'plain' ||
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
          kind === 'plain' ||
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
          (kind === 'plain' && /^(String|Boolean|prompt|JSON\.stringify)$/.test(callee))
        );
      }
      default:
        return false;
    }
  }
}
