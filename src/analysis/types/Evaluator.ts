import type {
  AnyNode,
  ArrowFunctionExpression,
  Literal,
  MemberExpression,
  ObjectExpression,
  UnaryExpression,
} from 'acorn';
import { staticKey } from '../../expression/analyse.ts';
import { everydayFunctions } from '../../expression/builtins/everyday/table.ts';
import { globals } from '../../expression/builtins/table.ts';
import { namedBuiltIn } from '../../expression/compile/member.ts';
import { Cell, Heap } from './Heap.ts';
import { ANY_TEXT, bits, MISSING, Type, types } from './Type.ts';
import { storeAnything, typeOfCall, type CallTyper } from './typeOfCall.ts';
import type { TypeScope } from './TypeScope.ts';

type Bind = (name: string, type: Type) => void;

const PRIMITIVE = bits.number | bits.boolean | MISSING;
const comparisons = new Set(['==', '!=', '===', '!==', '<', '<=', '>', '>=', 'in', 'instanceof']);

/** Works out the types of expressions, as the interpreter works out their values. */
export class Evaluator implements CallTyper {
  readonly heap: Heap;
  /** The latest type of every part of every expression. */
  readonly found = new Map<AnyNode, Type>();
  /** Arithmetic on unknown values gives a BigInt only in a project that makes one somewhere. */
  private readonly bigInts = new Cell();

  constructor(heap: Heap) {
    this.heap = heap;
  }

  typeOf(node: AnyNode, scope: TypeScope): Type {
    const type = this.evaluate(node, scope);
    if (type === types.bigint) this.heap.write(this.bigInts, type);
    this.found.set(node, type);
    return type;
  }

  /** Stores a type into a name, a path or a pattern. */
  store(target: AnyNode | null, type: Type, scope: TypeScope, bind: Bind): void {
    const { heap } = this;
    switch (target?.type) {
      case 'Identifier':
        this.found.set(target, type);
        return bind(target.name, type);
      case 'MemberExpression':
        return this.storeMember(target, type, scope);
      case 'AssignmentPattern':
        return this.store(
          target.left,
          heap.join(type.without(bits.undefined), this.typeOf(target.right, scope)),
          scope,
          bind,
        );
      case 'ArrayPattern': {
        const item = this.iterated(type);
        for (const part of target.elements) {
          if (part?.type === 'RestElement') this.store(part.argument, heap.list(part, item), scope, bind);
          else this.store(part, heap.join(item, types.undefined), scope, bind);
        }
        return;
      }
      case 'ObjectPattern':
        for (const part of target.properties) {
          if (part.type === 'RestElement') this.store(part.argument, heap.escape(type), scope, bind);
          else
            this.store(
              part.value,
              this.member(type, ...this.keyOf(part.computed, part.key, scope)),
              scope,
              bind,
            );
        }
        return;
      default:
    }
  }

  /** What For each and a spread take from a value. */
  iterated(type: Type): Type {
    if (type.kind === 'list') return this.heap.itemOf(type);
    return type.isText ? types.text : type.kind === 'nothing' ? types.never : this.heap.escape(type);
  }

  /** What an arrow function gives for these arguments. With none, it may be called with anything, at any time. */
  called({ params, body }: ArrowFunctionExpression, args: Type[] | undefined, outer: TypeScope): Type {
    const own = new Map<string, Type>();
    const scope: TypeScope = {
      variable: (name, isLater) => own.get(name) ?? outer.variable(name, isLater || !args),
      flowResult: outer.flowResult,
    };
    const bind: Bind = (name, type) => void own.set(name, type);
    params.forEach((parameter, index) => {
      if (parameter.type !== 'RestElement')
        return this.store(parameter, args ? (args[index] ?? types.undefined) : types.unknown, scope, bind);
      args?.forEach((argument) => this.heap.escape(argument));
      this.store(parameter.argument, types.unknown, scope, bind);
    });
    return this.typeOf(body, scope);
  }

  private evaluate(node: AnyNode, scope: TypeScope): Type {
    const { heap } = this;
    switch (node.type) {
      case 'Literal':
        return typeOfLiteral(node);
      case 'Identifier':
        return scope.variable(node.name, false) ?? this.nonVariable(node.name, scope);
      case 'TemplateLiteral':
        for (const part of node.expressions) this.typeOf(part, scope);
        return types.text;
      case 'ArrayExpression':
        return heap.list(
          node,
          node.elements.reduce(
            (all, part) => heap.join(all, part ? this.typeOf(part, scope) : types.undefined),
            types.never,
          ),
        );
      case 'SpreadElement':
        return this.iterated(this.typeOf(node.argument, scope));
      case 'ObjectExpression':
        return this.object(node, scope);
      case 'UnaryExpression':
        return this.unary(node, scope);
      case 'BinaryExpression':
        return this.binary(node.operator, this.typeOf(node.left, scope), this.typeOf(node.right, scope));
      case 'LogicalExpression': {
        const left = this.typeOf(node.left, scope);
        // `&&` gives its left side only if that is false, which no list or object is.
        const kept =
          node.operator !== '&&'
            ? left.without(MISSING)
            : left.shape
              ? new Type(left.bits & ~(bits.list | bits.object))
              : left;
        return heap.join(kept, this.typeOf(node.right, scope));
      }
      case 'ConditionalExpression':
        this.typeOf(node.test, scope);
        return heap.join(this.typeOf(node.consequent, scope), this.typeOf(node.alternate, scope));
      case 'SequenceExpression':
        return node.expressions.map((part) => this.typeOf(part, scope)).at(-1)!;
      case 'ChainExpression':
        return heap.join(this.typeOf(node.expression, scope), types.undefined);
      case 'MemberExpression': {
        const builtIn = namedBuiltIn(node);
        if (!builtIn)
          return this.member(
            this.typeOf(node.object, scope),
            ...this.keyOf(node.computed, node.property, scope),
          );
        // Passed on as a value, `Object.assign` could change anything.
        if (builtIn === globals.get('Object')?.members?.get('assign')) storeAnything(heap, types.unknown);
        return builtIn.call ? types.function : types.number;
      }
      case 'CallExpression':
      case 'NewExpression':
        return typeOfCall(node, scope, this);
      case 'ArrowFunctionExpression':
        heap.escape(this.called(node, undefined, scope));
        return types.function;
      default:
        return types.unknown;
    }
  }

  private nonVariable(name: string, scope: TypeScope): Type {
    const result = scope.flowResult(name);
    if (result) this.heap.escape(result);
    if (name === 'undefined') return types.undefined;
    if (name === 'NaN' || name === 'Infinity') return types.number;
    if (name === 'BigInt') this.heap.write(this.bigInts, types.bigint);
    return result || globals.has(name) || everydayFunctions.has(name) ? types.function : types.unknown;
  }

  /** The key's name if it is written out, and its type. */
  keyOf(isComputed: boolean, key: AnyNode, scope: TypeScope): [name: string | undefined, type: Type] {
    return [staticKey(isComputed, key), isComputed ? this.typeOf(key, scope) : types.text];
  }

  private member(owner: Type, name: string | undefined, key: Type): Type {
    const { heap } = this;
    if (owner.kind === 'object') return heap.valueOf(owner, name);
    if (owner.kind !== 'list' && !owner.isText)
      return owner.kind === 'nothing' ? types.never : heap.escape(owner);
    if (name === 'length') return types.number;
    if (name !== undefined && !/^\d+$/.test(name)) return types.undefined;
    const item = heap.join(this.iterated(owner), types.undefined);
    // A key that is no number may turn out to be "length".
    return (key.bits & ~PRIMITIVE) === 0 || name !== undefined ? item : heap.join(item, types.number);
  }

  private storeMember(target: MemberExpression, type: Type, scope: TypeScope): void {
    const owner = this.typeOf(target.object, scope);
    const [name] = this.keyOf(target.computed, target.property, scope);
    if (owner.mayBe(bits.object)) this.heap.storeValue(owner, name, type);
    // Storing past the end of a list, or a greater length, leaves gaps.
    if (owner.mayBe(bits.list) && /^(\d*|length)$/.test(name ?? ''))
      this.heap.storeItem(owner, name === 'length' ? types.undefined : this.heap.join(type, types.undefined));
  }

  private object(node: ObjectExpression, scope: TypeScope): Type {
    const { heap } = this;
    const keys = new Map<string, Type>();
    let isOpen = false;
    /** Keys that we do not know may take the place of any that came before. */
    const open = (value: Type): void => {
      isOpen = true;
      heap.escape(value);
      for (const [key, type] of keys) keys.set(key, heap.escape(type));
    };
    for (const part of node.properties) {
      if (part.type === 'Property') {
        const [name] = this.keyOf(part.computed, part.key, scope);
        const value = this.typeOf(part.value, scope);
        if (name === undefined) open(value);
        else keys.set(name, value);
        continue;
      }
      const source = this.typeOf(part.argument, scope);
      if (source.bits === 0) return types.never;
      const { names = [], isComplete = false } = source.kind === 'object' ? heap.keysOf(source) : {};
      if (!isComplete) open(source);
      for (const name of names) {
        const value = heap.valueOf(source, name);
        const isSure = !value.mayBe(bits.undefined) && !source.mayBe(MISSING);
        keys.set(
          name,
          isSure ? value : heap.join(value, keys.get(name) ?? (isOpen ? types.unknown : types.undefined)),
        );
      }
    }
    return heap.object(node, keys, isOpen);
  }

  private unary({ operator, argument }: UnaryExpression, scope: TypeScope): Type {
    const target = argument.type === 'ChainExpression' ? argument.expression : argument;
    if (operator === 'delete' && target.type === 'MemberExpression')
      this.storeMember(target, types.undefined, scope);
    const type = this.typeOf(argument, scope);
    if (operator === '-' || operator === '~') return this.binary('-', type, type);
    return {
      '+': types.number,
      '!': types.boolean,
      delete: types.boolean,
      typeof: types.text,
      void: types.undefined,
    }[operator];
  }

  private binary(operator: string, left: Type, right: Type): Type {
    if (comparisons.has(operator)) return types.boolean;
    if (left.bits === 0 || right.bits === 0) return types.never;
    if (left === types.number && right === types.number) return types.number;
    // An object's own `valueOf` may give anything.
    const mayBeBig = ({ bits: set }: Type): boolean =>
      (set & (bits.bigint | bits.unknown | bits.object)) !== 0;
    const big = mayBeBig(left) && mayBeBig(right) ? this.heap.read(this.bigInts) : types.never;
    const numeric =
      left.bits === bits.bigint || right.bits === bits.bigint
        ? types.bigint
        : this.heap.join(types.number, big);
    if (operator !== '+') return numeric;
    const becomesText = (type: Type): boolean => (type.bits & ~(ANY_TEXT | bits.list | bits.date)) === 0;
    if (becomesText(left) || becomesText(right)) return types.text;
    return ((left.bits | right.bits) & ~(PRIMITIVE | bits.bigint)) === 0
      ? numeric
      : this.heap.join(numeric, types.text);
  }
}

function typeOfLiteral({ value, regex }: Literal): Type {
  if (regex) return types.other;
  if (typeof value === 'string')
    return /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/.test(value) ? types.day : types.text;
  if (typeof value === 'number') return types.number;
  return typeof value === 'boolean' ? types.boolean : typeof value === 'bigint' ? types.bigint : types.null;
}
