import type { AnyNode, ArrowFunctionExpression, CallExpression, Identifier, NewExpression } from 'acorn';
import { namedBuiltIn } from '../../expression/compile/member.ts';
import { Heap } from './Heap.ts';
import { functionResults, methodResults } from './resultTypes.ts';
import { bits, MISSING, Type, types } from './Type.ts';
import type { TypeScope } from './TypeScope.ts';

/** What `typeOfCall` needs of the evaluator. */
export interface CallTyper {
  readonly heap: Heap;
  typeOf(node: AnyNode, scope: TypeScope): Type;
  keyOf(isComputed: boolean, key: AnyNode, scope: TypeScope): [name: string | undefined, type: Type];
  iterated(type: Type): Type;
  called(arrow: ArrowFunctionExpression, args: Type[], scope: TypeScope): Type;
}

type Call = CallExpression | NewExpression;

/** The methods that put their arguments into a list, by the index of the first that they put. */
const insertions = new Map([
  ['push', 0],
  ['unshift', 0],
  ['fill', 0],
  ['splice', 2],
]);

export function storeAnything(heap: Heap, owner: Type): void {
  heap.storeItem(owner, types.unknown);
  heap.storeValue(owner, undefined, types.unknown);
}

export function typeOfCall(node: Call, scope: TypeScope, typer: CallTyper): Type {
  return new CallSite(node, scope, typer).result();
}

class CallSite {
  private readonly node: Call;
  private readonly scope: TypeScope;
  private readonly typer: CallTyper;
  private readonly heap: Heap;
  private readonly hasSpread: boolean;

  constructor(node: Call, scope: TypeScope, typer: CallTyper) {
    this.node = node;
    this.scope = scope;
    this.typer = typer;
    this.heap = typer.heap;
    this.hasSpread = node.arguments.some(({ type }) => type === 'SpreadElement');
  }

  result(): Type {
    const { callee } = this.node;
    const { scope, typer } = this;
    if (callee.type === 'MemberExpression') {
      const [name] = typer.keyOf(callee.computed, callee.property, scope);
      if (namedBuiltIn(callee)) return this.builtIn(`${(callee.object as Identifier).name}.${name}`);
      return this.method(typer.typeOf(callee.object, scope), name);
    }
    if (callee.type !== 'Identifier' || scope.variable(callee.name, false)) {
      typer.typeOf(callee, scope);
      return this.unfollowed();
    }
    const result = scope.flowResult(callee.name);
    if (result) this.unfollowed();
    return result ?? this.builtIn(callee.name);
  }

  private args(from = 0): Type[] {
    return this.node.arguments.slice(from).map((argument) => this.typer.typeOf(argument, this.scope));
  }

  private joined(all: Type[]): Type {
    return all.reduce((sum, one) => this.heap.join(sum, one), types.never);
  }

  /** A call that may keep or change its arguments. */
  private unfollowed(): Type {
    for (const type of this.args()) this.heap.escape(type);
    return types.unknown;
  }

  /** A built-in that only reads its arguments, unless it hands them to a function or keeps them. */
  private giving(result: Type): Type {
    const args = this.args();
    if (result === types.other || (args.length > 1 && args.some((type) => type.mayBe(bits.function))))
      for (const type of args) this.heap.escape(type);
    return result;
  }

  /** What the function in an argument gives when it is called with `args`. */
  private callback(index: number, args: Type[]): Type {
    const { scope, typer, heap } = this;
    const argument = this.node.arguments[index];
    if (!argument) return types.never;
    if (argument.type === 'ArrowFunctionExpression') return typer.called(argument, args, scope);
    if (!typer.typeOf(argument, scope).mayBe(bits.function)) return types.never;
    for (const type of args) heap.escape(type);
    if (argument.type !== 'Identifier' || scope.variable(argument.name, false)) return types.unknown;
    return scope.flowResult(argument.name) ?? functionResults.get(argument.name) ?? types.unknown;
  }

  private builtIn(name: string): Type {
    const { heap, node, typer, scope } = this;
    if (name.startsWith('Math.')) return this.giving(types.number);
    if (name === 'range') return this.giving(heap.list(node, types.number));
    if (name === 'Object.keys') return this.giving(heap.list(node, types.text));
    if (name === 'Object.assign') storeAnything(heap, types.unknown);
    const [first] = node.arguments;
    if (name === 'min' || name === 'max' || ((name === 'sum' || name === 'average') && !this.hasSpread))
      return this.aggregate(name);
    const known = functionResults.get(name);
    if (known) return this.giving(known);
    if (!first || this.hasSpread) return this.unfollowed();
    if (name === 'Array')
      return heap.list(
        node,
        this.joined([
          types.undefined,
          ...this.args().map((type) => (node.arguments.length > 1 ? type : type.without(bits.number))),
        ]),
      );
    if (!['sorted', 'unique', 'Array.from', 'Object.values'].includes(name)) return this.unfollowed();
    const source = typer.typeOf(first, scope);
    if (name === 'Object.values')
      return heap.list(node, source.kind === 'object' ? heap.valueOf(source) : typer.iterated(source));
    const item = typer.iterated(source);
    const mapped = this.callback(1, [item, name === 'sorted' ? types.unknown : types.number]);
    this.args(2);
    const isMapped = name === 'Array.from' && node.arguments.length > 1;
    return heap.list(
      node,
      !isMapped
        ? item
        : node.arguments[1]!.type === 'ArrowFunctionExpression'
          ? mapped
          : heap.join(item, mapped),
    );
  }

  /** `sum`, `average`, `min` and `max`, of a list with perhaps a key, or of several values. */
  private aggregate(name: string): Type {
    const [first, second] = this.node.arguments;
    const source = first ? this.typer.typeOf(first, this.scope) : types.never;
    const item = source.kind === 'list' ? this.heap.itemOf(source) : this.heap.join(source, types.never);
    const values =
      second?.type === 'ArrowFunctionExpression'
        ? [this.callback(1, [item, types.unknown]), ...this.args(2)]
        : [item, ...this.args(1)];
    if (second && second.type !== 'ArrowFunctionExpression' && values[1]!.mayBe(bits.function))
      this.heap.escape(source);
    if (name === 'sum' || name === 'average' || values.every(({ kind }) => kind === 'number'))
      return types.number;
    return values.some((type) => type.bits === 0) ? types.never : this.heap.escape(source);
  }

  private method(owner: Type, name: string | undefined): Type {
    const { heap, node } = this;
    const known = methodResults.get(name ?? '');
    if (owner.kind === 'nothing') return this.giving(types.never);
    if (name !== undefined && !this.hasSpread && owner.kind === 'list')
      return this.listMethod(owner, name) ?? (known ? this.giving(known) : this.onUnknown(owner, name));
    if (name !== undefined && owner.kind === 'list' && (name === 'push' || name === 'unshift'))
      return this.listMethod(owner, name)!;
    if (owner.isText && name === 'split') return this.giving(heap.list(node, types.text));
    if (owner.isText && (name === 'slice' || name === 'concat')) return this.giving(types.text);
    if (owner.isText && name === 'at') return this.giving(heap.join(types.text, types.undefined));
    if (owner.kind === 'date' && /^[gs]et[A-Z]/.test(name ?? '')) return this.giving(types.number);
    if (known && (owner.isText || ['number', 'boolean', 'date', 'bigint'].includes(owner.kind)))
      return this.giving(known);
    return this.onUnknown(owner, name);
  }

  /** Even the name of a method says nothing here, since an object may hold a function of any name. */
  private onUnknown(owner: Type, name: string | undefined): Type {
    const { heap } = this;
    const args = this.args();
    if (owner.mayBe(bits.list) && (name === undefined || insertions.has(name)))
      for (const type of args) heap.storeItem(types.unknown, type);
    for (const type of args) heap.escape(type);
    return heap.escape(owner);
  }

  private listMethod(list: Type, name: string): Type | undefined {
    const { heap, node } = this;
    const item = heap.itemOf(list);
    const self = list.without(MISSING);
    const eachItem = (): Type => {
      this.args(1);
      return this.callback(0, [item, types.number, self]);
    };
    const opened = (type: Type): Type =>
      type.kind === 'list'
        ? heap.join(heap.itemOf(type), new Type(type.bits & MISSING))
        : type.mayBe(bits.list)
          ? heap.escape(type)
          : type;
    const inserted = insertions.get(name);
    if (inserted !== undefined) {
      heap.storeItem(
        list,
        this.joined(name === 'fill' ? [this.args()[0] ?? types.undefined] : this.args().slice(inserted)),
      );
      return name === 'fill' ? self : name === 'splice' ? heap.list(node, item) : types.number;
    }
    switch (name) {
      case 'at':
      case 'pop':
      case 'shift':
        return this.giving(heap.join(item, types.undefined));
      case 'reverse':
      case 'copyWithin':
        return this.giving(self);
      case 'slice':
      case 'toReversed':
        return this.giving(heap.list(node, item));
      case 'with':
      case 'toSpliced':
        return heap.list(
          node,
          this.joined([
            item,
            ...this.args().slice(name === 'with' ? 1 : 2),
            node.arguments.length < 2 ? types.undefined : types.never,
          ]),
        );
      case 'concat':
        return heap.list(node, this.joined([item, ...this.args().map(opened)]));
      case 'flat':
        return node.arguments.length === 0 ? heap.list(node, opened(item)) : undefined;
      case 'sort':
      case 'toSorted':
        this.args(1);
        this.callback(0, [item, item]);
        return name === 'sort' ? self : heap.list(node, item);
      case 'map':
        // `map` keeps the gaps of a list.
        return heap.list(
          node,
          heap.join(eachItem(), item.mayBe(bits.undefined) ? types.undefined : types.never),
        );
      case 'flatMap':
        return heap.list(node, opened(eachItem()));
      case 'filter':
        eachItem();
        return heap.list(node, item);
      case 'find':
      case 'findLast':
        eachItem();
        return heap.join(item, types.undefined);
      case 'every':
      case 'some':
      case 'findIndex':
      case 'findLastIndex':
      case 'forEach':
        eachItem();
        return methodResults.get(name);
      case 'reduce':
      case 'reduceRight': {
        // The running total is kept as the item of a list, which widens like any other.
        const totals = heap.list(node, this.args(1)[0] ?? item);
        heap.list(node, this.callback(0, [heap.itemOf(totals), item, types.number, self]));
        return heap.itemOf(totals);
      }
      default:
        return undefined;
    }
  }
}
