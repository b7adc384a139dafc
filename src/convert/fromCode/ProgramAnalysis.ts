import type { AnyNode } from 'acorn';
import { limits } from '../../errors/limits.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { nameError } from '../../expression/names.ts';
import type { HelperName } from '../../nodes/code.ts';
import { callsAtOnce, contains } from '../printExpression.ts';
import { Bindings, isInside, isReassigned, type Binding } from './Bindings.ts';
import { findConstants } from './constants.ts';
import { EarlyUses } from './EarlyUses.ts';
import { hasRest } from './Expressions.ts';
import { comparesIdentity, isHandedOn, repeaterOf } from './identity.ts';
import { Kinds } from './Kinds.ts';
import { Loans } from './Loans.ts';
import { nameMaker } from './nameMaker.ts';
import { refuseSyntax, refuseUses } from './refuse.ts';
import { dottedName, isFunction, isLoop, refusal, type FunctionNode, type Source } from './syntax.ts';
import { readTopLevel, type TopLevel } from './topLevel.ts';

/** A function that becomes a flow, or the program's own statements. */
export interface Unit {
  node: FunctionNode | Source['program'];
  name: string;
  /** The variables of other units that it needs. They become its first inputs. */
  borrowed: Set<Binding>;
  /** The module's constants, of which it has its own copies. */
  constants: Set<Binding>;
  /** The units that it names. */
  callees: Set<Unit>;
  /** The variables that it declares, but for constants and the names of flows. */
  own: Binding[];
  waits: boolean;
  hasTry: boolean;
  /** The variable that holds it as a value, where each mention has to give the very same function. */
  holder?: Binding;
}

export type Intrinsic = HelperName | 'log' | 'prompt';

const intrinsics = new Map<string, Intrinsic>([
  ...['console.log', 'console.info', 'console.debug', 'console.warn', 'console.error', 'alert'].map(
    (name) => [name, 'log'] as const,
  ),
  ['process.stdout.write', 'write'],
  ['prompt', 'prompt'],
]);

const waiting = new Set<Intrinsic | undefined>(['ask', 'prompt', 'wait', 'request']);

/** Decides which functions become flows, and what each needs of the others. */
export class ProgramAnalysis {
  readonly source: Source;
  readonly bindings: Bindings;
  readonly kinds: Kinds;
  readonly top: TopLevel;
  readonly constants: Set<Binding>;
  readonly units = new Map<AnyNode, Unit>();
  /** Variables that a flow other than their own assigns. Each holds an object, with the value under `value`. */
  readonly boxed = new Set<Binding>();
  /** The units with a holder, by the function, program or block at whose start that gets its value. */
  readonly held = new Map<AnyNode, Unit[]>();
  readonly loans = new Loans((binding) => this.ownerOf(binding));
  readonly deletesKeys: boolean;
  private readonly comparesIdentity: boolean;

  constructor(source: Source) {
    this.source = source;
    const bindings = (this.bindings = new Bindings(source));
    this.top = readTopLevel(source, bindings);
    refuseSyntax(source, this.top.skipped);
    refuseUses(source, bindings);
    const early = new EarlyUses(source, bindings, this.top);
    early.refuse();
    this.kinds = new Kinds(source, bindings);
    this.comparesIdentity = comparesIdentity(source, this.kinds);
    this.deletesKeys = source.nodes.some(
      (node) => node.type === 'UnaryExpression' && node.operator === 'delete',
    );
    // An exported function can only have copies. In a script, the functions can borrow the one original.
    const needsOriginals = this.comparesIdentity && this.top.exported.size === 0;
    this.constants = findConstants(source, bindings, early, needsOriginals);
    const nodes = source.nodes.filter((node) => !this.top.skipped.some((helper) => isInside(node, helper)));
    this.findUnits(nodes);
    this.findNeeds(nodes);
    if (this.comparesIdentity) this.findHolders();
    this.checkCaptures(nodes);
  }

  /** What a call stands for when it is none of the program's own functions. */
  intrinsicOf(callee: AnyNode): Intrinsic | undefined {
    let root = callee;
    while (root.type === 'MemberExpression') root = root.object;
    const binding = this.bindings.of(root);
    return binding
      ? root === callee
        ? this.top.helpers.get(binding)
        : undefined
      : intrinsics.get(dottedName(callee).replace(/^globalThis\./, ''));
  }

  /** The flow that an identifier or a function stands for. */
  unitFor(node: AnyNode): Unit | undefined {
    return this.units.get(this.bindings.of(node)?.fn ?? node);
  }

  /** The unit in whose code a node stands. */
  unitAround(node: AnyNode): Unit {
    let at = this.source.parents.get(node)!;
    while (!this.units.has(at)) at = this.source.parents.get(at)!;
    return this.units.get(at)!;
  }

  ownerOf({ scope }: Binding): Unit {
    return this.units.get(scope) ?? this.unitAround(scope);
  }

  /** Whether a node is something that only a node of a flow can do, and not an expression. */
  isEffect(node: AnyNode): boolean {
    if (node.type !== 'CallExpression') return /^(Assignment|Update|Await)Expression$/.test(node.type);
    const intrinsic = this.intrinsicOf(node.callee);
    return (
      intrinsic === 'log' ||
      intrinsic === 'write' ||
      waiting.has(intrinsic) ||
      this.unitFor(node.callee)?.waits === true
    );
  }

  hasEffect(node: AnyNode): boolean {
    return contains(node, (inner) => this.isEffect(inner), isFunction);
  }

  /** A box that no round of a loop has for its own is made once, before anything can be handed it. */
  isBoxedFromStart(binding: Binding): boolean {
    return this.boxed.has(binding) && !this.isPerRound(binding);
  }

  /** Whether the flow's name can stand for a function. If not, an arrow function that calls the flow does. */
  isFlowItself(unit: Unit, at: AnyNode): boolean {
    if (unit.borrowed.size > 0 || hasRest(unit)) return false;
    return !(this.comparesIdentity && isHandedOn(at, this.source) && repeaterOf(unit.node, this.source));
  }

  private findUnits(nodes: AnyNode[]): void {
    const { program, parents } = this.source;
    const add = (node: Unit['node']): unknown =>
      this.units.set(node, {
        node,
        name: '',
        borrowed: new Set(),
        constants: new Set(),
        callees: new Set(),
        own: [],
        waits: false,
        hasTry: false,
      });
    add(program);
    const named = new Map(
      this.bindings.all.flatMap((binding) => (binding.fn ? [[binding.fn, binding] as const] : [])).reverse(),
    );
    // A parameter that is assigned may need a box, which only a flow can make.
    const assigning = new Set(this.bindings.all.filter(isReassigned).map(({ scope }) => scope));
    for (const fn of nodes.filter(isFunction)) {
      const isTopLevel = named.get(fn)?.scope === program || this.top.exported.has(fn);
      const fitsAnExpression =
        fn.type === 'ArrowFunctionExpression' &&
        fn.expression &&
        !fn.async &&
        !assigning.has(fn) &&
        ![...fn.params, fn.body].some((part) => this.hasEffect(part));
      if (isTopLevel || !fitsAnExpression) add(fn);
    }

    const taken = new Set([...this.top.exported.values(), 'error']);
    const freeName = nameMaker((name) => taken.has(name));
    const hints = (fn: AnyNode): string => {
      const parent = parents.get(fn);
      if (named.has(fn as FunctionNode)) return named.get(fn as FunctionNode)!.name;
      if (parent?.type === 'CallExpression' && parent.callee.type === 'MemberExpression')
        return `${dottedName(parent.callee.property)}Callback`;
      return (
        (parent?.type === 'Property' && dottedName(parent.key)) ||
        (fn === program || this.top.defaultExport === fn ? 'main' : 'callback')
      );
    };
    // The program's own statements take the name `main` only if no function has it.
    for (const unit of [...this.units.values()].slice(1).concat(this.units.get(program)!)) {
      const exported = this.top.exported.get(unit.node as FunctionNode);
      if (exported && nameError(exported)) throw refusal('import-export', unit.node, { name: exported });
      unit.name = exported || freeName(hints(unit.node));
      taken.add(unit.name);
    }
  }

  private findNeeds(nodes: AnyNode[]): void {
    const { bindings } = this;
    // What each constant's declarator uses.
    const sources = new Map<AnyNode, Binding[]>(
      [...this.constants].map(({ declarator }) => [declarator!, []]),
    );
    const wanted: [Unit, Binding][] = [];
    const used: [Unit, Binding][] = [];
    let declarator: AnyNode | undefined;
    for (const node of nodes.filter((one) => one !== this.source.program)) {
      const [unit, binding] = [this.unitAround(node), bindings.of(node)];
      const isUse = bindings.isUse(node);
      if (sources.has(node)) declarator = node;
      const callee = isUse || (isFunction(node) && !bindings.isNamed(node)) ? this.unitFor(node) : undefined;
      if (node.type === 'CallExpression' && waiting.has(this.intrinsicOf(node.callee))) unit.waits = true;
      if (node.type === 'TryStatement') unit.hasTry = true;
      if (callee && (isUse || !this.top.exported.has(node as FunctionNode))) this.loans.addCall(unit, callee);
      else if (!binding || !isUse || this.top.helpers.has(binding)) continue;
      else if (this.constants.has(binding)) {
        if (declarator && isInside(node, declarator)) sources.get(declarator)!.push(binding);
        else wanted.push([unit, binding]);
      } else used.push([unit, binding]);
    }
    for (const [unit, binding] of used) this.loans.lend(binding, unit);
    let copies = 0;
    for (const [unit, binding] of wanted) {
      // The program's own statements assign each constant where it stands.
      if (unit.node === this.source.program) continue;
      copies += this.addConstant(unit, binding, sources);
      if (copies > limits.nodes) throw new SteplineError('limit-nodes', { limit: limits.nodes });
    }
    for (const binding of bindings.all) {
      if (binding.uses.some(({ at, isWrite }) => isWrite && this.unitAround(at) !== this.ownerOf(binding)))
        this.boxed.add(binding);
      if (!this.unitFor(binding.at) && !this.constants.has(binding)) this.ownerOf(binding).own.push(binding);
    }
    const waiters = new Set([...this.units.values()].filter(({ waits }) => waits));
    for (const unit of waiters) {
      unit.waits = true;
      for (const caller of this.loans.callersOf(unit)) waiters.add(caller);
    }
  }

  /** An arrow function at each mention would be a new function each time, so one is made first and kept in a variable. */
  private findHolders(): void {
    const handedOn = this.bindings.all.flatMap((binding) => {
      const unit = this.unitFor(binding.at);
      const mentions = binding.uses.filter(
        ({ at, isInit }) => unit && !isInit && isHandedOn(at, this.source),
      );
      return mentions.map(({ at }) => ({ binding, unit: unit!, at }));
    });
    // To borrow a holder can make a function need one itself.
    for (let pending = handedOn, count = -1; pending.length !== count;) {
      count = pending.length;
      pending = pending.filter(({ binding, unit, at }) => {
        if (this.isFlowItself(unit, at)) return true;
        unit.holder ??= this.addHolder(unit, binding);
        this.loans.lend(unit.holder, this.unitAround(at));
        return false;
      });
    }
  }

  private addHolder(unit: Unit, { name, at, scope, kind }: Binding): Binding {
    const isInLoop = isLoop(repeaterOf(unit.node, this.source) ?? unit.node);
    // A function expression's own name has no scope outside the function, and a `var` has none for each round.
    if (scope === unit.node || (isInLoop && (kind === 'var' || scope.type !== 'BlockStatement')))
      throw refusal('import-identity', at, { name });
    const holder: Binding = { name: `${name}Function`, at, kind: 'function', scope, uses: [] };
    const home = isInLoop ? scope : this.ownerOf(holder).node;
    if (!this.held.get(home)?.push(unit)) this.held.set(home, [unit]);
    return holder;
  }

  /** With those that it is worked out from, which stand before it in the text. Gives how many are new. */
  private addConstant(unit: Unit, binding: Binding, sources: Map<AnyNode, Binding[]>): number {
    const before = unit.constants.size;
    const needed = new Set([binding]);
    for (const one of needed)
      if (!unit.constants.has(one)) for (const source of sources.get(one.declarator!)!) needed.add(source);
    for (const one of [...needed].sort((a, b) => a.at.start - b.at.start)) unit.constants.add(one);
    return unit.constants.size - before;
  }

  /** A flow has one variable where JavaScript has one for each round, which a function that is kept would show. */
  private checkCaptures(nodes: AnyNode[]): void {
    const { parents } = this.source;
    for (const [fn, name] of this.top.exported) {
      const unit = this.units.get(fn)!;
      const [state] = unit.borrowed;
      if (state) throw refusal('import-state', state.at, { name: state.name });
      if (fn.params.at(-1)?.type === 'RestElement')
        throw refusal('import-export', fn, { name: name || unit.name });
    }
    for (const node of nodes) {
      const [binding, callee, parent] = [this.bindings.of(node), this.unitFor(node), parents.get(node)];
      const isUse = this.bindings.isUse(node);
      const isValue =
        (isUse ||
          (isFunction(node) && node.type !== 'FunctionDeclaration' && !this.bindings.isNamed(node))) &&
        parent !== undefined;
      if (!isValue) continue;
      const holder = callee?.holder && isHandedOn(node, this.source) ? [callee.holder] : [];
      this.loans.count(callee?.borrowed.size ?? 0);
      for (const captured of callee ? [...callee.borrowed, ...holder] : binding ? [binding] : []) {
        if (
          !this.isPerRound(captured) &&
          !(this.isChangedLater(captured) && this.ownerOf(captured) !== this.unitAround(node))
        )
          continue;
        // From the use outward, up to the variable's own flow, every function must be done with at once.
        for (let at = node; !isInside(captured.scope, at); at = parents.get(at)!) {
          const above = parents.get(at)!;
          const isCalled = above.type === 'CallExpression' && (above.callee === at || callsAtOnce(above));
          const isNamedUnit = this.units.has(at) && this.bindings.isNamed(at);
          if (
            (isFunction(at) || (at === node && callee && captured !== callee.holder)) &&
            !isCalled &&
            !isNamedUnit
          ) {
            if (this.isPerRound(captured)) throw refusal('import-capture', at, { name: captured.name });
            // It is kept by a flow that only borrows the variable, and has to see later changes.
            this.boxed.add(captured);
          }
        }
      }
    }
  }

  private isChangedLater(binding: Binding): boolean {
    // Each flow has its own copy of a constant, which so needs no box.
    if (this.constants.has(binding)) return false;
    // Nor does a function's holder, which has its one value before anything can borrow it.
    if (binding.kind === 'function') return false;
    return binding.kind !== 'parameter' || isReassigned(binding);
  }

  private isPerRound(binding: Binding): boolean {
    for (let at: AnyNode | undefined = binding.scope; at && !isFunction(at); at = this.source.parents.get(at))
      if (isLoop(at)) return true;
    return false;
  }
}
