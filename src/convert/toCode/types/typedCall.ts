import type { AnyNode, CallExpression, MemberExpression, NewExpression } from 'acorn';
import { functionResults, methodResults } from '../../../analysis/types/resultTypes.ts';
import { bits } from '../../../analysis/types/Type.ts';
import { staticKey } from '../../../expression/analyse.ts';
import { namedBuiltIn } from '../../../expression/compile/member.ts';
import { printExpression } from '../../printExpression.ts';
import { argumentCounts, functionSignatures, methodSignatures, type Signature } from './signatures.ts';
import {
  ANY,
  BOOLEAN,
  isFollowed,
  isSame,
  listOf,
  NUMBER,
  OPAQUE,
  orMissing,
  plain,
  spell,
  STRING,
  unionOf,
  type StaticType,
} from './StaticType.ts';
import { asAny, asUnknown, cast, wrapped, type Typed } from './Typed.ts';
import type { PartTyper } from './PartTyper.ts';

type Call = CallExpression | NewExpression;

/** The results that `tsc` knows and that the inference's tables do not have. */
const otherResults = new Map([
  ['range', listOf(NUMBER)],
  ['Object.keys', listOf(STRING)],
  ['JSON.parse', ANY],
  ['new:Date', plain('Date')],
  ['new:RegExp', plain('RegExp')],
]);

const textResults = new Map([
  ['split', listOf(STRING)],
  ['slice', STRING],
  ['concat', STRING],
  ['at', orMissing(STRING, bits.undefined)],
  ['codePointAt', orMissing(NUMBER, bits.undefined)],
]);

/** A call as TypeScript. One that `tsc` would refuse, or that we cannot follow, is made through `any`. */
export function typedCall(node: Call, typer: PartTyper): Typed {
  return new CallWriter(node, typer).typed();
}

class CallWriter {
  private readonly node: Call;
  private readonly args: AnyNode[];
  private readonly typer: PartTyper;

  constructor(node: Call, typer: PartTyper) {
    this.node = node;
    this.args = node.arguments;
    this.typer = typer;
  }

  typed(): Typed {
    const { typer, node } = this;
    const { callee } = node;
    if (callee.type === 'MemberExpression')
      return namedBuiltIn(callee) ? this.builtIn(printExpression(callee)) : this.method(callee);
    const flow = callee.type === 'Identifier' ? typer.flowNamed(callee.name) : undefined;
    if (flow) {
      const parameters = flow.inputs.map(({ name }) => typer.declared.variable(flow, name) ?? ANY);
      const least = typer.requiredInputsOf(flow);
      return (
        this.signed(callee, { parameters, least, hasRest: false }, typer.declared.result(flow)) ??
        this.untyped()
      );
    }
    if (callee.type !== 'Identifier' || !typer.isBuiltIn(callee.name)) return this.untyped();
    return this.builtIn(node.type === 'NewExpression' ? `new:${callee.name}` : callee.name);
  }

  private made(callee: AnyNode, args: AnyNode[], type: StaticType): Typed {
    return { tree: { ...this.node, callee, arguments: args } as AnyNode, type };
  }

  private untyped(callee = asAny(this.typer.typed(this.node.callee)).tree): Typed {
    return this.made(
      callee,
      this.args.map((argument) => this.typer.typed(argument).tree),
      ANY,
    );
  }

  private signed(
    callee: AnyNode,
    signature: Signature | undefined,
    result: StaticType,
    list = ANY,
  ): Typed | undefined {
    if (!signature) return undefined;
    const { parameters, least, hasRest } = signature;
    const isRest = (index: number): boolean => hasRest && index >= parameters.length - 1;
    const isMiscounted =
      this.args.length < least ||
      this.args.some(
        ({ type }, index) => !isRest(index) && (type === 'SpreadElement' || index >= parameters.length),
      );
    if (isMiscounted) return undefined;
    const args = this.args.map((argument, index) => {
      const wanted = parameters[Math.min(index, parameters.length - 1)]!;
      const type =
        wanted === 'list' ? list : wanted !== 'item' ? wanted : list.kind === 'list' ? list.item : ANY;
      return this.typer.fit(argument, type).tree;
    });
    return this.made(callee, args, result);
  }

  private builtIn(name: string): Typed {
    const { typer, args } = this;
    const { callee } = this.node;
    const inferred = functionResults.get(name);
    const isNumber = /^(Math\.|min$|max$)/.test(name);
    const result =
      otherResults.get(name) ?? (isNumber ? NUMBER : inferred ? typer.declared.of(inferred) : OPAQUE);
    const known = this.onCollection(name) ?? this.signed(callee, functionSignatures.get(name), result);
    if (known) return known;
    const [least, most] = argumentCounts.get(name) ?? [Infinity, 0];
    if (args.length < least || args.length > most || args.some(({ type }) => type === 'SpreadElement'))
      return this.untyped(cast({ tree: callee, type: OPAQUE }, ANY).tree);
    const isDate = name === 'new:Date';
    return this.made(
      callee,
      args.map((argument) => (isDate ? typer.fit(argument, NUMBER) : asAny(typer.typed(argument))).tree),
      isDate ? result : OPAQUE,
    );
  }

  /** The functions whose types depend on the list or the object that they are given. */
  private onCollection(name: string): Typed | undefined {
    const { typer, args, node } = this;
    const [first, second] = args;
    if (!first || args.length > 2 || args.some(({ type }) => type === 'SpreadElement')) return undefined;
    const { callee } = node;
    if (name === 'Array.isArray' && !second)
      return this.made(callee, [asUnknown(typer.typed(first))], BOOLEAN);
    if (/^(new:)?Array$/.test(name) && !second && /^(number|any)$/.test(typer.typed(first).type.kind)) {
      const type = typer.declared.expression(node);
      const item = type.kind === 'list' && type.item.kind !== 'any' ? type.item : undefined;
      const made = item ? wrapped('Generic', callee, spell(item)) : callee;
      return this.made(made, [typer.fit(first, NUMBER).tree], listOf(item ?? ANY));
    }
    const length = name === 'Array.from' && second && this.lengthOnly(first);
    const made = length && typer.callback(second, [OPAQUE, NUMBER]);
    if (made) return this.made(callee, [length.tree, made.tree], listOf(made.type));
    const takesKey = /^(sum|average|min|max|sorted)$/.test(name);
    if (!takesKey && (second || !/^(unique|new:Set|Array\.from|Object\.values)$/.test(name)))
      return undefined;
    if (
      (name === 'min' || name === 'max') &&
      args.some(
        (argument) =>
          argument.type !== 'ArrowFunctionExpression' && typer.typed(argument).type.kind === 'number',
      )
    )
      return undefined;
    const source = typer.owner(first);
    const { type } = source;
    if (name === 'Object.values')
      return type.kind === 'record' ? this.made(callee, [source.tree], listOf(type.item)) : undefined;
    const item = type.kind === 'list' ? type.item : type.kind === 'string' ? STRING : undefined;
    const keys = second
      ? [typer.callback(second, item ? [item] : [ANY], ANY, !item) ?? typer.fit(second, STRING)]
      : [];
    const givesList = /^(sorted|unique|Array\.from)$/.test(name);
    return this.made(
      callee,
      [item ? source : asAny(source), ...keys].map(({ tree }) => tree),
      name === 'new:Set' ? OPAQUE : !givesList ? NUMBER : item ? listOf(item) : OPAQUE,
    );
  }

  /** The `{ length: n }` that makes a list of n items. */
  private lengthOnly(node: AnyNode): Typed | undefined {
    const value = this.typer.fit(node, { kind: 'object', keys: new Map([['length', NUMBER]]), missing: 0 });
    return node.type === 'ObjectExpression' && value.tree.type === 'ObjectExpression' ? value : undefined;
  }

  private method(callee: MemberExpression): Typed {
    const { typer } = this;
    const owner = typer.owner(callee.object);
    const { type } = owner;
    const name = callee.computed ? '' : staticKey(false, callee.property)!;
    const member = { ...callee, object: owner.tree } as MemberExpression;
    const [pattern, replacement] = this.args;
    const replacer =
      type.kind === 'string' &&
      /^replace(All)?$/.test(name) &&
      this.args.length === 2 &&
      pattern!.type !== 'SpreadElement' &&
      typer.callback(replacement!, [STRING], STRING);
    if (replacer)
      return this.made(
        member,
        [typer.fit(pattern!, unionOf('string', 'RegExp')).tree, replacer.tree],
        STRING,
      );
    const known =
      (type.kind === 'list' ? this.withCallback(member, name, type, type.item) : undefined) ??
      this.signed(member, methodSignatures[type.kind]?.get(name), this.resultOfMethod(type, name), type);
    return known ?? this.untyped(typer.memberOfAny(callee).tree);
  }

  private resultOfMethod(owner: StaticType, name: string): StaticType {
    const [own, inferred] = [owner.kind === 'string' && textResults.get(name), methodResults.get(name)];
    if (own || inferred) return own || this.typer.declared.of(inferred!);
    if (owner.kind !== 'list') return owner.kind === 'RegExp' ? BOOLEAN : NUMBER;
    return /^(at|pop|shift)$/.test(name) ? orMissing(owner.item, bits.undefined) : owner;
  }

  private withCallback(
    member: MemberExpression,
    name: string,
    list: StaticType,
    item: StaticType,
  ): Typed | undefined {
    const { typer, args } = this;
    const [first, second] = args;
    if (!first || args.length > (name.startsWith('reduce') ? 2 : 1)) return undefined;
    const calling = (
      given: StaticType[],
      wanted: StaticType | undefined,
      result: (body: StaticType) => StaticType,
    ): Typed | undefined => {
      const callback = typer.callback(first, given, wanted);
      return callback && this.made(member, [callback.tree], result(callback.type));
    };
    const each = [item, NUMBER, list];
    switch (name) {
      case 'map':
        return calling(each, undefined, listOf);
      case 'filter':
        return calling(each, ANY, () => list);
      case 'find':
      case 'findLast':
        return calling(each, ANY, () => orMissing(item, bits.undefined));
      case 'every':
      case 'some':
        return calling(each, ANY, () => BOOLEAN);
      case 'findIndex':
      case 'findLastIndex':
        return calling(each, ANY, () => NUMBER);
      case 'forEach':
        return calling(each, ANY, () => plain('void'));
      case 'sort':
      case 'toSorted':
        return calling([item, item], NUMBER, () => list);
      case 'reduce':
      case 'reduceRight': {
        if (!second) return calling([item, ...each], item, () => item);
        const inferred = typer.declared.expression(this.node);
        const total = isFollowed(inferred) && inferred.kind !== 'union' ? inferred : ANY;
        const callback = second.type !== 'SpreadElement' && typer.callback(first, [total, ...each], total);
        if (!callback) return undefined;
        const callee = isSame(total, item) ? member : wrapped('Generic', member, spell(total));
        return this.made(callee, [callback.tree, typer.fit(second, total).tree], total);
      }
      default:
        return undefined;
    }
  }
}
