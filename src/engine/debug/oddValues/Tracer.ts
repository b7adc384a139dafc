import type { AnyNode, ArrowFunctionExpression, CallExpression } from 'acorn';
import { staticKey } from '../../../expression/analyse.ts';
import { SKIPPED } from '../../../expression/compile/member.ts';
import { resolve, type Scope } from '../../../expression/Scope.ts';
import {
  isList,
  isPlainObject,
  type Callable,
  type Evaluate,
  type Frame,
} from '../../../expression/values.ts';
import type { NodePlace } from '../DebugQuery.ts';
import { foundAt, keyOf, writtenAt } from './newOrigin.ts';
import { Notes } from './Notes.ts';
import { isContainer, oddWord } from './oddness.ts';
import type { Evaluated, Origin, Site, Traced } from './Origin.ts';
import { OriginRules, storesArguments } from './OriginRules.ts';

/** A call keeps this many odd results of its callbacks, and then only the latest besides. */
const MOST_CALLBACK_RESULTS = 100;

/**
 * Follows odd values through the expressions of one replay. It wraps every part of them, and works out the origin
 * of a part's value from those of its operands. Nothing is evaluated twice, so the replay stays true to the run.
 */
export class Tracer {
  readonly notes = new Notes();
  private readonly rules = new OriginRules(this.notes);
  /** The origins of variables, by slot. */
  private readonly variables = new WeakMap<Frame, (Traced | undefined)[]>();
  private hasVariables = false;
  /** The operands of the parts that are being evaluated, outermost first. It is in use up to `top`. */
  private readonly stack: Evaluated[] = [];
  private top = 0;
  /** The innermost call that is being evaluated, and where its operands begin. */
  private call: CallExpression | undefined;
  private callBase = 0;
  private callbackArguments: unknown[] = [];
  private readonly arrows = new Map<AnyNode, ArrowFunctionExpression>();

  /** A scope whose expressions are traced. */
  scopeFor(plain: Scope, place: NodePlace): Scope {
    const wrap = (tree: AnyNode, scope: Scope): Evaluate => {
      if (tree.type === 'ArrowFunctionExpression') this.arrows.set(tree.body, tree);
      const site = { ...place, field: scope.field, tree };
      const evaluate = this.traced(site, tree, scope, plain.compile.call(scope, tree));
      const arrow = this.arrows.get(tree);
      return arrow ? this.asBody(arrow, site, scope, evaluate) : evaluate;
    };
    return {
      ...plain,
      isTraced: true,
      compile(tree) {
        return wrap(tree, this);
      },
    };
  }

  /** Does a part of a node's work, and gives what the outermost parts of expressions gave meanwhile. */
  gather(act: () => void): Evaluated[] {
    const { top, call, callBase } = this;
    try {
      act();
      return this.operandsFrom(top);
    } finally {
      [this.top, this.call, this.callBase] = [top, call, callBase];
    }
  }

  /** Like `gather` for a single expression, whose value and origin it puts into `into`. Every step comes here. */
  evaluate(evaluate: Evaluate, frame: Frame, into: Traced): unknown {
    const { top, call, callBase } = this;
    try {
      into.value = evaluate(frame);
      into.origin = this.stack[top]!.origin;
      return into.value;
    } finally {
      this.top = top;
      this.call = call;
      this.callBase = callBase;
    }
  }

  setVariable(frame: Frame, slot: number, { value, origin }: Traced): void {
    if (!origin && !(this.hasVariables && typeof value === 'string')) return;
    let own = this.variables.get(frame);
    if (!own && origin) this.variables.set(frame, (own = []));
    if (own) own[slot] = origin && { value, origin };
    this.hasVariables = true;
  }

  /** Notes what has been stored in a variable, a key or a pattern. `operands` are those of the target. */
  stored(site: Site, scope: Scope, frame: Frame, given: Traced, operands: Evaluated[]): void {
    const target = site.tree!;
    const { value } = given;
    const into = (tree: AnyNode, traced: Traced): void =>
      this.stored({ ...site, tree }, scope, frame, traced, operands);
    const item = (tree: AnyNode, key: unknown): Traced => {
      const held: unknown = isContainer(value)
        ? Object.getOwnPropertyDescriptor(value, String(key))?.value
        : null;
      const isMissing = held === undefined && isPlainObject(value) && !Object.hasOwn(value, String(key));
      const origin = isMissing ? undefined : this.notes.find(value, key, held);
      return {
        value: held,
        origin: origin ?? (oddWord(held) ? foundAt({ ...site, tree }, held) : undefined),
      };
    };
    if (target.type === 'Identifier') this.setVariable(frame, scope.slots.get(target.name)!, given);
    else if (target.type === 'MemberExpression') {
      const owner = operands.find(({ tree }) => tree === target.object)?.value;
      if (isContainer(owner)) this.notes.add(owner, keyOf(target, operands), given);
    } else if (target.type === 'AssignmentPattern') {
      const fallback = operands.find(({ tree }) => tree === target.right);
      into(target.left, value === undefined && fallback ? fallback : given);
    } else if (target.type === 'ArrayPattern' && isList(value)) {
      target.elements.forEach((element, index) => element && into(element, item(element, index)));
    } else if (target.type === 'ObjectPattern') {
      for (const part of target.properties)
        if (part.type === 'Property') into(part.value, item(part.value, staticKey(part.computed, part.key)));
    }
  }

  /** The origin of an argument that the innermost call hands to a function: one of its own, or an item of one. */
  originOfArgument(value: unknown, position: number, index?: unknown): Origin | undefined {
    if (!this.call || (typeof value !== 'string' && oddWord(value) === undefined)) return undefined;
    const written = this.call.arguments[position];
    let found: Origin | undefined;
    for (let at = this.top - 1; at >= this.callBase; at--) {
      const operand = this.stack[at]!;
      const isSame = Object.is(operand.value, value);
      if (isSame && operand.tree === written && !found) return operand.origin;
      found ??= isSame ? operand.origin : this.notes.find(operand.value, index, value);
    }
    return found;
  }

  /** Makes the result of an arrow function or of a flow one more operand of the call that asked for it. */
  returned(tree: AnyNode | undefined, { value, origin }: Traced): void {
    if (!origin || !this.call) return;
    if (this.top - this.callBase > this.call.arguments.length + MOST_CALLBACK_RESULTS) this.top--;
    this.push(tree ?? this.call, value, origin);
  }

  private push(tree: AnyNode, value: unknown, origin: Origin | undefined): void {
    const entry = (this.stack[this.top++] ??= { tree, value, origin });
    entry.tree = tree;
    entry.value = value;
    entry.origin = origin;
  }

  /** Copies, because the stack's entries are used again. */
  private operandsFrom(base: number): Evaluated[] {
    const operands: Evaluated[] = [];
    for (let at = base; at < this.top; at++) {
      const { tree, value, origin } = this.stack[at]!;
      operands.push({ tree, value, origin });
    }
    return operands;
  }

  /** Whether an operand could have given its oddness to the part's value. */
  private hasNotableOperand(base: number): boolean {
    for (let at = base; at < this.top; at++) {
      const { value, origin } = this.stack[at]!;
      if (origin || isContainer(value)) return true;
    }
    return false;
  }

  private traced(site: Site, tree: AnyNode, scope: Scope, plain: Evaluate): Evaluate {
    const evaluate =
      tree.type === 'CallExpression'
        ? this.asCall(tree, plain)
        : tree.type === 'ArrowFunctionExpression'
          ? this.asArrow(plain)
          : plain;
    const isName = tree.type === 'Identifier';
    const isStoring = tree.type === 'CallExpression' && storesArguments(tree);
    return (frame) => {
      const base = this.top;
      const value = evaluate(frame);
      const isOrdinary = typeof value === 'boolean' || (typeof value === 'number' && Number.isFinite(value));
      let origin: Origin | undefined;
      if (isStoring) this.rules.noteArguments(tree, this.operandsFrom(base));
      if (isOrdinary) origin = undefined;
      else if (isName) origin = this.originOfName(site, tree.name, scope, frame, value);
      else if (oddWord(value) !== undefined || value === SKIPPED || this.hasNotableOperand(base))
        origin = this.rules.originOf(site, tree, value, this.operandsFrom(base));
      this.top = base;
      this.push(tree, value, origin);
      return value;
    };
  }

  private asCall(tree: CallExpression, evaluate: Evaluate): Evaluate {
    return (frame) => {
      const { call, callBase } = this;
      this.call = tree;
      this.callBase = this.top;
      const value = evaluate(frame);
      this.call = call;
      this.callBase = callBase;
      return value;
    };
  }

  private asArrow(evaluate: Evaluate): Evaluate {
    return (frame) => {
      const act = evaluate(frame) as Callable;
      return (...args: unknown[]) => {
        const { top } = this;
        this.callbackArguments = args;
        const value = act(...args);
        // The body has left its entry on top of those of any default values.
        const { tree, origin } = this.stack[this.top - 1]!;
        this.top = top;
        this.returned(tree, { value, origin });
        return value;
      };
    };
  }

  private asBody(
    { params }: ArrowFunctionExpression,
    site: Site,
    scope: Scope,
    evaluate: Evaluate,
  ): Evaluate {
    return (frame) => {
      const args = this.callbackArguments;
      for (let position = 0; position < params.length; position++) {
        const [tree, value] = [params[position]!, args[position]];
        const origin = this.originOfArgument(value, position, args[position + 1]);
        if (origin || tree.type !== 'Identifier')
          this.stored({ ...site, tree }, scope, frame, { value, origin }, []);
      }
      return evaluate(frame);
    };
  }

  private originOfName(
    site: Site,
    name: string,
    scope: Scope,
    frame: Frame,
    value: unknown,
  ): Origin | undefined {
    const word = oddWord(value);
    if (word === undefined && !(this.hasVariables && typeof value === 'string')) return undefined;
    const variable = resolve(scope, name);
    if (!variable) return word === undefined ? undefined : writtenAt(site, word);
    let owner = frame;
    for (let hop = 0; hop < variable.hops; hop++) owner = owner[0] as Frame;
    const noted = this.variables.get(owner)?.[variable.slot];
    if (noted && Object.is(noted.value, value)) return noted.origin;
    return word === undefined ? undefined : foundAt(site, value);
  }
}
