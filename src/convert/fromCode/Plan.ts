import type { AnyNode } from 'acorn';
import { nameError } from '../../expression/names.ts';
import type { HelperName } from '../../nodes/code.ts';
import { freeName } from '../freeName.ts';
import { callsAtOnce, contains } from '../printExpression.ts';
import { Bindings, isInside, isReassigned, type Binding } from './Bindings.ts';
import { findConstants } from './constants.ts';
import { EarlyUses } from './EarlyUses.ts';
import { Kinds } from './Kinds.ts';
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
  waits: boolean;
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
export class Plan {
  readonly source: Source;
  readonly bindings: Bindings;
  readonly kinds: Kinds;
  readonly top: TopLevel;
  readonly constants: Set<Binding>;
  readonly units = new Map<AnyNode, Unit>();
  /** Variables that a flow other than their own assigns. Each holds an object, with the value under `value`. */
  readonly boxed = new Set<Binding>();

  constructor(source: Source) {
    this.source = source;
    const bindings = (this.bindings = new Bindings(source));
    this.top = readTopLevel(source, bindings);
    refuseSyntax(source, this.top.skipped);
    refuseUses(source, bindings);
    const early = new EarlyUses(source, bindings, this.top);
    early.refuse();
    this.kinds = new Kinds(source, bindings);
    this.constants = findConstants(source, bindings, early);
    const nodes = source.nodes.filter((node) => !this.top.skipped.some((helper) => isInside(node, helper)));
    this.findUnits(nodes);
    this.findNeeds(nodes);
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

  private findUnits(nodes: AnyNode[]): void {
    const { program, parents } = this.source;
    const add = (node: Unit['node']): unknown =>
      this.units.set(node, {
        node,
        name: '',
        borrowed: new Set(),
        constants: new Set(),
        callees: new Set(),
        waits: false,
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
      unit.name = exported || freeName(hints(unit.node), (name) => taken.has(name));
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
    let declarator: AnyNode | undefined;
    for (const node of nodes.filter((one) => one !== this.source.program)) {
      const [unit, binding] = [this.unitAround(node), bindings.of(node)];
      const isUse = bindings.isUse(node);
      if (sources.has(node)) declarator = node;
      const callee = isUse || (isFunction(node) && !bindings.isNamed(node)) ? this.unitFor(node) : undefined;
      if (node.type === 'CallExpression' && waiting.has(this.intrinsicOf(node.callee))) unit.waits = true;
      if (callee && (isUse || !this.top.exported.has(node as FunctionNode))) unit.callees.add(callee);
      else if (!binding || !isUse || this.top.helpers.has(binding)) continue;
      else if (this.constants.has(binding)) {
        if (declarator && isInside(node, declarator)) sources.get(declarator)!.push(binding);
        else wanted.push([unit, binding]);
      } else if (this.ownerOf(binding) !== unit) unit.borrowed.add(binding);
    }
    for (const [unit, binding] of wanted) this.addConstant(unit, binding, sources);
    for (const binding of bindings.all) {
      if (binding.uses.some(({ at, isWrite }) => isWrite && this.unitAround(at) !== this.ownerOf(binding)))
        this.boxed.add(binding);
    }
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (const unit of this.units.values()) {
        const before = unit.borrowed.size + Number(unit.waits);
        for (const callee of unit.callees) {
          unit.waits ||= callee.waits;
          for (const binding of callee.borrowed)
            if (this.ownerOf(binding) !== unit) unit.borrowed.add(binding);
        }
        hasChanged ||= unit.borrowed.size + Number(unit.waits) !== before;
      }
    }
  }

  /** With those that it is worked out from, which stand before it in the text. */
  private addConstant(unit: Unit, binding: Binding, sources: Map<AnyNode, Binding[]>): void {
    const needed = new Set([binding]);
    for (const one of needed)
      if (!unit.constants.has(one)) for (const source of sources.get(one.declarator!)!) needed.add(source);
    for (const one of [...needed].sort((a, b) => a.at.start - b.at.start)) unit.constants.add(one);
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
      for (const captured of callee ? callee.borrowed : binding ? [binding] : []) {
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
          if ((isFunction(at) || (at === node && callee)) && !isCalled && !isNamedUnit) {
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
    return binding.kind !== 'parameter' || isReassigned(binding);
  }

  private isPerRound(binding: Binding): boolean {
    for (let at: AnyNode | undefined = binding.scope; at && !isFunction(at); at = this.source.parents.get(at))
      if (isLoop(at)) return true;
    return false;
  }
}
