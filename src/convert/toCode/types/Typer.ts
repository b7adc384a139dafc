import type {
  AnyNode,
  ArrayExpression,
  ArrowFunctionExpression,
  ChainExpression,
  Literal,
  MemberExpression,
  ObjectExpression,
} from 'acorn';
import type { FlowAnalysis, ProjectAnalysis } from '../../../analysis/ProjectAnalysis.ts';
import { ProjectTypes } from '../../../analysis/types/ProjectTypes.ts';
import { bits } from '../../../analysis/types/Type.ts';
import { boundNames, staticKey } from '../../../expression/analyse.ts';
import { globals } from '../../../expression/builtins/table.ts';
import { namedBuiltIn } from '../../../expression/compile/member.ts';
import { fieldsOf } from '../../../nodes/parseField.ts';
import { isLoop } from '../../../nodes/readNode.ts';
import { mapChildren } from '../../walkAst.ts';
import type { DeclaredTypes } from './DeclaredTypes.ts';
import type { PartTyper } from './PartTyper.ts';
import { slotsOf } from './patterns.ts';
import {
  ANY,
  BOOLEAN,
  either,
  isAssignable,
  isFollowed,
  isSame,
  listOf,
  memberOf,
  NUMBER,
  OPAQUE,
  orMissing,
  plain,
  present,
  recordOf,
  STRING,
  unionOf,
  type StaticType,
} from './StaticType.ts';
import { asAny, asPresent, asUnknown, cast, fitted, testable, wrapped, type Typed } from './Typed.ts';
import { typedCall } from './typedCall.ts';
import { typedBinary, typedLogical, typedUnary } from './typedOperation.ts';

/** What the flows of one export share. */
interface TypedModule {
  readonly analysis: ProjectAnalysis;
  readonly inferred: ProjectTypes;
  readonly declared: DeclaredTypes;
  isEveryday(name: string): boolean;
}

const KEY = unionOf('number', 'string');
const conversions = new Map([
  ['String', STRING],
  ['Number', NUMBER],
  ['Boolean', BOOLEAN],
]);

/**
 * Writes a flow's expressions as TypeScript. Starting from the declared types, it follows what `tsc` will make of each
 * part, and adds `!` or a cast only where `tsc` would object to what JavaScript allows.
 */
export class Typer implements PartTyper {
  readonly declared: DeclaredTypes;
  private readonly flow: FlowAnalysis;
  private readonly module: TypedModule;
  /** The parameters of the arrow functions around the expression. */
  private readonly parameters: Map<string, StaticType>;
  private readonly done = new Map<AnyNode, Typed>();

  constructor(flow: FlowAnalysis, module: TypedModule, parameters = new Map<string, StaticType>()) {
    this.declared = module.declared;
    this.flow = flow;
    this.module = module;
    this.parameters = parameters;
  }

  variable(name: string): StaticType | undefined {
    return this.parameters.get(name) ?? this.declared.variable(this.flow, name);
  }

  flowNamed(name: string): FlowAnalysis | undefined {
    return this.variable(name) ? undefined : this.module.analysis.flows.get(name);
  }

  isBuiltIn(name: string): boolean {
    return (
      !this.variable(name) && !this.flowNamed(name) && (globals.has(name) || this.module.isEveryday(name))
    );
  }

  /** Such a variable is never declared by a loop. */
  isAssignedOutsideLoops(name: string): boolean {
    return this.module.inferred.writersOf(this.flow.name, name).some(({ read }) => !isLoop(read));
  }

  /** How many arguments `tsc` demands: all up to the last input with no default. */
  requiredInputsOf({ graph, inputs }: FlowAnalysis): number {
    const ids = new Set(fieldsOf(graph.start!.read).map(({ id }) => id));
    return inputs.findLastIndex((_input, index) => !ids.has(`inputs.${index}.default`)) + 1;
  }

  typed(node: AnyNode): Typed {
    if (!this.done.has(node)) this.done.set(node, this.write(node));
    return this.done.get(node)!;
  }

  /** An expression that `tsc` accepts as `wanted`. For a spread, that is the type of its items. */
  fit(node: AnyNode, wanted: StaticType): Typed {
    const value = this.typed(node);
    if (wanted.kind === 'any') return value;
    if (node.type === 'SpreadElement') {
      if (isAssignable(value.type, wanted)) return value;
      return { tree: { ...node, argument: asAny(this.typed(node.argument)).tree } as AnyNode, type: ANY };
    }
    if (isAssignable(value.type, wanted, node.type === 'Identifier')) return value;
    if (node.type === 'ArrayExpression' && wanted.kind === 'list' && !node.elements.includes(null))
      return { tree: mapChildren(node, (part) => this.fit(part, wanted.item).tree), type: present(wanted) };
    if (node.type === 'ConditionalExpression') {
      const tree = mapChildren(node, (part, role) =>
        role === 'test' ? this.test(part) : this.fit(part, wanted).tree,
      );
      // A branch that is `any` makes the whole so, which is only safe to use as `any` is.
      return {
        tree,
        type: /^(number|string)$/.test(wanted.kind) && !this.hasAnyBranch(node, wanted) ? wanted : OPAQUE,
      };
    }
    const literal = node.type === 'ObjectExpression' ? this.fitObject(node, wanted) : undefined;
    return literal ?? fitted(this.narrowed(node), wanted);
  }

  /** An expression whose members or items are about to be used. */
  owner(node: AnyNode): Typed {
    const value = this.narrowed(node);
    if (value.type.kind !== 'opaque' || !/^(Array|Object)Expression$/.test(node.type))
      return isFollowed(value.type) ? asPresent(value) : value;
    const type = this.declared.expression(node);
    return cast(this.fit(node, type), type);
  }

  test(node: AnyNode): AnyNode {
    return testable(node, this.typed(node)).tree;
  }

  /** A name, a path or a pattern that is assigned, with the type that it takes. */
  target(node: AnyNode): Typed {
    if (node.type === 'Identifier') return { tree: node, type: this.variable(node.name) ?? ANY };
    if (node.type === 'MemberExpression')
      return this.owner(node.object).type.kind === 'string' ? this.memberOfAny(node) : this.typed(node);
    const tree = mapChildren(node, (part, role) => {
      if (role === 'key') return node.type === 'Property' && node.computed ? this.fit(part, KEY).tree : part;
      if (role !== 'right' || node.type !== 'AssignmentPattern') return this.target(part).tree;
      return node.left.type === 'Identifier' ? this.typed(part).tree : asAny(this.typed(part)).tree;
    });
    return { tree, type: ANY };
  }

  /** TypeScript lets only an optional key be deleted. */
  deleted(node: AnyNode): AnyNode {
    if (node.type === 'ChainExpression') return this.chain(node, true).tree;
    if (node.type !== 'MemberExpression') return this.typed(node).tree;
    const { tree, type } = this.typed(node);
    const isOptional = this.owner(node.object).type.kind === 'record' || type.missing & bits.undefined;
    return isOptional ? tree : this.memberOfAny(node).tree;
  }

  memberOfAny(node: MemberExpression): Typed {
    const property = node.computed ? this.fit(node.property, KEY).tree : node.property;
    return { tree: { ...node, object: asAny(this.typed(node.object)).tree, property } as AnyNode, type: ANY };
  }

  /**
   * A function that is called with `given`, and the type of what it returns. Undefined if it is not of a form whose
   * parameters `tsc` can work out. With `isAnnotated` they are declared, for a call that gives them no types.
   */
  callback(node: AnyNode, given: StaticType[], wanted?: StaticType, isAnnotated = false): Typed | undefined {
    if (node.type === 'Identifier' && this.isBuiltIn(node.name) && conversions.has(node.name)) {
      const type = conversions.get(node.name)!;
      return isAssignable(type, wanted ?? ANY) ? { tree: node, type } : undefined;
    }
    if (wanted && node.type === 'Identifier' && this.variable(node.name)?.kind === 'any')
      return this.typed(node);
    if (node.type !== 'ArrowFunctionExpression' || node.params.length > given.length) return undefined;
    return node.params.some(({ type }) => type === 'RestElement')
      ? undefined
      : this.arrow(node, isAnnotated ? [] : given, wanted);
  }

  private arrow(node: ArrowFunctionExpression, given: StaticType[], wanted: StaticType | undefined): Typed {
    const own = new Map(this.parameters);
    for (const { name } of node.params.flatMap(boundNames)) own.set(name, ANY);
    const inner = new Typer(this.flow, this.module, own);
    const annotated = (part: AnyNode): AnyNode =>
      part.type === 'AssignmentPattern'
        ? ({ ...part, left: annotated(part.left), right: inner.typed(part.right).tree } as AnyNode)
        : wrapped('Annotated', inner.target(part).tree, part.type === 'RestElement' ? 'any[]' : 'any');
    const params = node.params.map((part, index) => {
      const bound = given[index] && bindingsOf(part, given[index]);
      for (const [name, type] of bound ?? []) own.set(name, type);
      return bound ? part : annotated(part);
    });
    const isLiteral = !wanted && /^(Array|Object)Expression$/.test(node.body.type);
    const body = isLiteral ? inner.owner(node.body) : inner.fit(node.body, wanted ?? ANY);
    return { tree: { ...node, params, body: body.tree } as AnyNode, type: body.type };
  }

  private write(node: AnyNode): Typed {
    const whole = (type: StaticType): Typed => ({
      tree: mapChildren(node, (part) => this.typed(part).tree),
      type,
    });
    switch (node.type) {
      case 'Literal':
        return { tree: node, type: typeOfLiteral(node) };
      case 'Identifier':
        return { tree: node, type: this.variable(node.name) ?? typeOfGlobal(node.name) };
      case 'TemplateLiteral':
        return whole(STRING);
      case 'ArrayExpression':
        return whole(this.typeOfList(node));
      case 'ObjectExpression':
        return this.object(node);
      case 'SpreadElement': {
        const source = this.owner(node.argument);
        const { type } = source;
        const item = type.kind === 'list' ? type.item : type.kind === 'string' ? STRING : undefined;
        return {
          tree: { ...node, argument: (item ? source : asAny(source)).tree } as AnyNode,
          type: item ?? ANY,
        };
      }
      case 'UnaryExpression':
        return typedUnary(node, this);
      case 'BinaryExpression':
        return typedBinary(node, this);
      case 'LogicalExpression':
        return typedLogical(node, this);
      case 'ConditionalExpression':
        return {
          tree: mapChildren(node, (part, role) =>
            role === 'test' ? this.test(part) : this.typed(part).tree,
          ),
          type: either(this.typed(node.consequent).type, this.typed(node.alternate).type),
        };
      case 'SequenceExpression':
        return {
          // `tsc` refuses a part whose value is unused, unless it is cast.
          tree: mapChildren(node, (part) =>
            part === node.expressions.at(-1) || part.type === 'CallExpression'
              ? this.typed(part).tree
              : asUnknown(this.typed(part)),
          ),
          type: this.typed(node.expressions.at(-1)!).type,
        };
      case 'ChainExpression':
        return this.chain(node, false);
      case 'MemberExpression':
        return this.member(node);
      case 'CallExpression':
      case 'NewExpression':
        return typedCall(node, this);
      case 'ArrowFunctionExpression':
        return { tree: this.arrow(node, [], ANY).tree, type: OPAQUE };
      default:
        return whole(OPAQUE);
    }
  }

  private hasAnyBranch(node: AnyNode & { type: 'ConditionalExpression' }, wanted: StaticType): boolean {
    return [node.consequent, node.alternate].some(
      (part) => !isAssignable(present(this.typed(part).type), wanted),
    );
  }

  /** A variable of several types, as the one that it has at this node. */
  private narrowed(node: AnyNode): Typed {
    const value = this.typed(node);
    if (node.type !== 'Identifier' || value.type.kind === 'any') return value;
    // Where only `null` has been assigned, `tsc` knows so too, and would make `never` of `name!`.
    if (value.type.missing !== 0 && this.module.inferred.typeOf(node).kind === 'nothing') return asAny(value);
    if (value.type.kind !== 'union') return value;
    const here = present(this.declared.expression(node));
    return here.kind !== 'union' && here.kind !== 'any' && isAssignable(here, value.type)
      ? cast(value, here)
      : value;
  }

  private typeOfList({ elements }: ArrayExpression): StaticType {
    const items = elements.map((part) => (part ? this.typed(part).type : OPAQUE));
    return items.length === 0 ? OPAQUE : listOf(items.reduce(either));
  }

  private object(node: ObjectExpression): Typed {
    const keys = new Map<string, StaticType>();
    const written = new Set<string | undefined>();
    let isKnown = true;
    const tree = mapChildren(node, (part) => {
      if (part.type === 'SpreadElement') {
        const source = this.typed(part.argument);
        const { type } = source;
        const isPlain =
          type.kind === 'object' &&
          type.missing === 0 &&
          [...type.keys.values()].every(({ missing }) => !missing);
        // TypeScript refuses a key that a later spread is sure to replace.
        if (isPlain && ![...type.keys.keys()].some((key) => keys.has(key)) && isKnown) {
          for (const [key, value] of type.keys) keys.set(key, value);
          return { ...part, argument: source.tree } as AnyNode;
        }
        isKnown = false;
        return {
          ...part,
          argument: (type.kind === 'record' && type.missing === 0 ? source : asAny(source)).tree,
        } as AnyNode;
      }
      if (part.type !== 'Property') return part;
      const value = this.typed(part.value);
      const name = part.computed ? undefined : staticKey(false, part.key);
      const isRepeated = name !== undefined && name !== '__proto__' && written.has(name);
      written.add(name);
      if (isRepeated || (!part.computed && 'bigint' in part.key)) {
        // `tsc` refuses these keys, unless they are worked out at run time.
        const key = cast(
          { tree: { ...part.key, type: 'Literal', value: name, raw: JSON.stringify(name) }, type: STRING },
          STRING,
        ).tree;
        isKnown = false;
        return { ...part, key, computed: true, shorthand: false, value: value.tree } as AnyNode;
      }
      if (name === undefined || name in Object.prototype || !isFollowed(value.type)) isKnown = false;
      else keys.set(name, value.type);
      return {
        ...part,
        key: part.computed ? this.fit(part.key, KEY).tree : part.key,
        value: value.tree,
      } as AnyNode;
    });
    return { tree, type: isKnown && keys.size > 0 ? { kind: 'object', keys, missing: 0 } : OPAQUE };
  }

  private fitObject(node: ObjectExpression, wanted: StaticType): Typed | undefined {
    if (wanted.kind !== 'object' && wanted.kind !== 'record') return undefined;
    const names = new Set<string | undefined>();
    const properties: AnyNode[] = [];
    for (const part of node.properties) {
      if (part.type !== 'Property') return undefined;
      const name = part.computed ? undefined : staticKey(false, part.key);
      const type = memberOf(wanted, name);
      if (!type || names.has(name) || 'bigint' in part.key) return undefined;
      const value = this.fit(part.value, type).tree;
      const key = part.computed ? this.fit(part.key, KEY).tree : part.key;
      names.add(name);
      properties.push({
        ...part,
        key,
        value,
        shorthand: part.shorthand && value.type === 'Identifier',
      } as AnyNode);
    }
    const made = { tree: { ...node, properties } as AnyNode, type: present(wanted) };
    const isWhole =
      wanted.kind !== 'object' ||
      [...wanted.keys].every(([key, { missing }]) => names.has(key) || missing & bits.undefined);
    return isWhole ? made : cast(made, made.type);
  }

  private member(node: MemberExpression): Typed {
    const builtIn = namedBuiltIn(node);
    if (builtIn) return { tree: node, type: builtIn.call ? OPAQUE : NUMBER };
    const name = staticKey(node.computed, node.property);
    let owner = node.optional ? this.narrowed(node.object) : this.owner(node.object);
    if (owner.type.kind === 'object' && name === undefined) {
      const [first = OPAQUE, ...rest] = owner.type.keys.values();
      if (first.missing === 0 && rest.every((value) => isSame(value, first)))
        owner = cast(owner, recordOf(first));
    }
    const type = memberOf(owner.type, name);
    if (!type) return this.memberOfAny(node);
    const takesText = name !== undefined || owner.type.kind === 'any' || owner.type.kind === 'record';
    const key = node.computed ? this.fit(node.property, takesText ? KEY : NUMBER).tree : node.property;
    return { tree: { ...node, object: owner.tree, property: key } as AnyNode, type };
  }

  /** A cast after a `?.` would end the chain, so one that may be needed goes before the first. */
  private chain(node: ChainExpression, isCast: boolean): Typed {
    const links: (AnyNode & { type: 'MemberExpression' | 'CallExpression' })[] = [];
    for (let at: AnyNode = node.expression; at.type === 'MemberExpression' || at.type === 'CallExpression';) {
      links.unshift(at);
      at = at.type === 'MemberExpression' ? at.object : at.callee;
    }
    const index = links.findIndex(({ optional }) => optional);
    const first = links[index]!;
    const start =
      first.type === 'CallExpression' && links[index - 1]?.type === 'MemberExpression'
        ? links[index - 1]!
        : first;
    const base = start.type === 'MemberExpression' ? start.object : start.callee;
    const reached = links
      .slice(index)
      .reduce<StaticType | undefined>(
        (owner, link) =>
          owner && link.type === 'MemberExpression'
            ? memberOf(owner, staticKey(link.computed, link.property))
            : undefined,
        this.narrowed(base).type,
      );
    if (isCast || !reached) this.done.set(base, asAny(this.typed(base)));
    const { tree, type } = this.typed(node.expression);
    return { tree: { ...node, expression: tree } as AnyNode, type: orMissing(type, bits.undefined) };
  }
}

/** The types of the names in a parameter or a target that is given `type`, if `tsc` works them out. */
export function bindingsOf(pattern: AnyNode, type: StaticType): [string, StaticType][] | undefined {
  if (pattern.type === 'Identifier') return [[pattern.name, type]];
  const slots = slotsOf(pattern);
  const isIterable = /^(list|string|any)$/.test(type.kind);
  if (!slots || type.missing !== 0 || (pattern.type === 'ArrayPattern' && !isIterable)) return undefined;
  const bound = slots.flatMap(({ key, target }): [string, StaticType][] => {
    const value = memberOf(type, key);
    return value && target.type === 'Identifier' ? [[target.name, value]] : [];
  });
  return bound.length === slots.length ? bound : undefined;
}

function typeOfLiteral({ value, regex }: Literal): StaticType {
  if (regex) return plain('RegExp');
  const kind = (['number', 'string', 'boolean', 'bigint'] as const).find((name) => name === typeof value);
  return kind ? plain(kind) : orMissing(plain('nothing'), bits.null);
}

function typeOfGlobal(name: string): StaticType {
  if (name === 'undefined') return orMissing(plain('nothing'), bits.undefined);
  return name === 'NaN' || name === 'Infinity' ? NUMBER : OPAQUE;
}
