import type { AnyNode } from 'acorn';
import type { FlowAnalysis } from '../../../analysis/ProjectAnalysis.ts';
import type { ProjectTypes } from '../../../analysis/types/ProjectTypes.ts';
import { ANY_TEXT, bits, MISSING, type Shape, type Type } from '../../../analysis/types/Type.ts';
import { boundNames } from '../../../expression/analyse.ts';
import { fieldsOf } from '../../../nodes/parseField.ts';
import { slotsOf } from './patterns.ts';
import { ANY, listOf, orMissing, plain, recordOf, unionOf, type StaticType } from './StaticType.ts';

/** A type is written out in place, so one that is deeper or has more keys than this is cut short. */
const MAX_DEPTH = 5;
const MAX_KEYS = 40;

const plainBits = [
  ['number', bits.number],
  ['string', ANY_TEXT],
  ['boolean', bits.boolean],
  ['bigint', bits.bigint],
  ['Date', bits.date],
] as const;
const PLAIN = plainBits.reduce((all, [, set]) => all | set, MISSING);

interface FlowTypes {
  variables: Map<string, StaticType>;
  result: StaticType;
}

/** The types that exported TypeScript declares, as the inference found them. */
export class DeclaredTypes {
  private readonly inferred: ProjectTypes;
  private readonly flows = new Map<FlowAnalysis, FlowTypes>();

  constructor(inferred: ProjectTypes) {
    this.inferred = inferred;
  }

  variable(flow: FlowAnalysis, name: string): StaticType | undefined {
    return this.typesOf(flow).variables.get(name);
  }

  result(flow: FlowAnalysis): StaticType {
    return this.typesOf(flow).result;
  }

  expression(tree: AnyNode): StaticType {
    return this.of(this.inferred.typeOf(tree));
  }

  /** Leaves out `undefined`, as TypeScript itself does for `list[i]`. */
  of(type: Type, within: Shape[] = [], budget = { keys: MAX_KEYS }): StaticType {
    return orMissing(this.withValue(type, within, budget), type.bits & bits.null);
  }

  private withValue(type: Type, within: Shape[], budget: { keys: number }): StaticType {
    const { inferred } = this;
    if (type.kind !== 'list' && type.kind !== 'object') {
      const kinds = plainBits.filter(([, set]) => type.bits & set).map(([kind]) => kind);
      if (kinds.length === 0 || (type.bits & ~PLAIN) !== 0) return ANY;
      return kinds.length === 1 ? plain(kinds[0]!) : unionOf(...kinds);
    }
    const shape = type.shape!.root;
    if (within.includes(shape) || within.length >= MAX_DEPTH) return ANY;
    const inner = (part: Type): StaticType => this.of(part, [...within, shape], budget);
    if (type.kind === 'list') return listOf(inner(inferred.itemOf(type)));
    const { names } = inferred.keysOf(type);
    // TypeScript holds a key such as `toString` against the one that every object has.
    if (names.some((name) => name in Object.prototype)) return recordOf(ANY);
    if (names.length === 0 || names.length > budget.keys || shape.computed.bits !== 0)
      return recordOf(inner(inferred.valueOf(type)));
    budget.keys -= names.length;
    const keys = names.map((name): [string, StaticType] => {
      const value = inferred.valueOf(type, name);
      return [name, orMissing(inner(value), value.bits & bits.undefined)];
    });
    return { kind: 'object', keys: new Map(keys), missing: 0 };
  }

  private typesOf(flow: FlowAnalysis): FlowTypes {
    if (!this.flows.has(flow)) this.flows.set(flow, this.declare(flow));
    return this.flows.get(flow)!;
  }

  private declare({ name: flow, graph, variables: names }: FlowAnalysis): FlowTypes {
    const { inferred } = this;
    const variables = new Map([...names].map((name) => [name, this.of(inferred.variable(flow, name))]));
    const returned: AnyNode[] = [];
    for (const node of graph.nodes.filter((one) => graph.isReachable(one))) {
      const code = node.read.definition?.code?.(node.read.data);
      // `catch` can declare no other type.
      if (node.outgoing.some(({ exit }) => exit === 'error')) variables.set('error', ANY);
      for (const { id, kind, tree } of fieldsOf(node.read)) {
        if (tree && code?.kind === 'return' && id === code.value) returned.push(tree);
        if (!tree || kind !== 'target') continue;
        for (const bound of boundNames(tree)) {
          const type = variables.get(bound.name) ?? ANY;
          const isOddCounter = code?.kind === 'count' && (type.kind !== 'number' || type.missing !== 0);
          // A mix in one value, as in the sum of two unknowns, would need a cast at each use.
          const isMixed = type.kind === 'union' && node !== graph.start && this.isMixed(bound);
          if (isOddCounter || isMixed || (tree.type !== 'Identifier' && !slotsOf(tree)))
            variables.set(bound.name, ANY);
        }
      }
    }
    const result = inferred.resultOf(flow);
    if (returned.length === 0) return { variables, result: plain('void') };
    const type = this.of(result);
    const isUnknownSum = type.kind === 'union' && returned.some((tree) => this.isMixed(tree));
    return { variables, result: isUnknownSum ? ANY : orMissing(type, result.bits & MISSING) };
  }

  private isMixed(tree: AnyNode): boolean {
    return tree.type !== 'ConditionalExpression' && this.inferred.typeOf(tree).kind === 'unknown';
  }
}
