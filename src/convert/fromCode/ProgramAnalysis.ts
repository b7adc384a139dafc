import type { AnyNode } from 'acorn';
import { limits } from '../../errors/limits.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { nameError } from '../../expression/names.ts';
import type { HelperName } from '../../nodes/code.ts';
import { callsSynchronously, contains } from '../walkAst.ts';
import { Bindings, isInside, isReassigned, type Binding } from './Bindings.ts';
import { Captures } from './Captures.ts';
import { findConstants } from './constants.ts';
import { EarlyUseFinder } from './EarlyUseFinder.ts';
import { hasRest, type FlowUnit } from './FlowUnit.ts';
import { comparesIdentity, enclosingLoopOrFunction, mayEscape } from './identity.ts';
import { nameMaker } from './nameMaker.ts';
import { rejectUnsupportedSyntax, rejectUnsupportedUses } from './rejectUnsupported.ts';
import { StaticTypes } from './StaticTypes.ts';
import { dottedName, importError, isFunction, isLoop, type FunctionNode } from './syntax.ts';
import { readTopLevel, type TopLevel } from './topLevel.ts';
import type { SourceWithEveryday } from './withoutEverydayCode.ts';

export type Intrinsic = HelperName | 'log' | 'prompt';

const intrinsics = new Map<string, Intrinsic>([
  ...['console.log', 'console.info', 'console.debug', 'console.warn', 'console.error', 'alert'].map(
    (name) => [name, 'log'] as const,
  ),
  ['process.stdout.write', 'write'],
  ['prompt', 'prompt'],
]);

const waiting = new Set<Intrinsic | undefined>(['ask', 'prompt', 'wait', 'request']);

/** Decides which functions become flows, and which variables each captures. Throws at code that no flow can express. */
export class ProgramAnalysis {
  readonly source: SourceWithEveryday;
  readonly bindings: Bindings;
  readonly types: StaticTypes;
  readonly top: TopLevel;
  readonly constants: Set<Binding>;
  readonly units = new Map<AnyNode, FlowUnit>();
  /** Variables that several flows must share, as when another flow assigns them. Each holds a box: `{ value }`. */
  readonly boxed = new Set<Binding>();
  /** The units with a closure variable, by the function, program or block at whose start that variable is assigned. */
  readonly closuresByScope = new Map<AnyNode, FlowUnit[]>();
  readonly captures = new Captures((binding) => this.ownerOf(binding));
  readonly deletesKeys: boolean;
  private readonly comparesIdentity: boolean;

  constructor(source: SourceWithEveryday) {
    this.source = source;
    const bindings = (this.bindings = new Bindings(source));
    this.top = readTopLevel(source, bindings);
    rejectUnsupportedSyntax(source, this.top.skipped);
    rejectUnsupportedUses(source, bindings);
    const early = new EarlyUseFinder(source, bindings, this.top);
    early.rejectAny();
    this.types = new StaticTypes(source, bindings);
    this.comparesIdentity = comparesIdentity(source, this.types);
    this.deletesKeys = source.nodes.some(
      (node) => node.type === 'UnaryExpression' && node.operator === 'delete',
    );
    // An exported function can only have copies of constants. In a script, functions can capture the original.
    const needsOriginals = this.comparesIdentity && this.top.exported.size === 0;
    this.constants = findConstants(source, bindings, early, needsOriginals);
    const nodes = source.nodes.filter((node) => !this.top.skipped.some((helper) => isInside(node, helper)));
    this.findUnits(nodes);
    this.findDependencies(nodes);
    if (this.comparesIdentity) this.findClosureVariables();
    this.checkCaptures(nodes);
  }

  /** The built-in operation that a callee refers to, if it is not one of the program's own functions. */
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

  /** The unit that an identifier or a function refers to. */
  unitFor(node: AnyNode): FlowUnit | undefined {
    return this.units.get(this.bindings.of(node)?.fn ?? node);
  }

  /** The unit that contains an AST node. */
  unitAround(node: AnyNode): FlowUnit {
    let at = this.source.parents.get(node)!;
    while (!this.units.has(at)) at = this.source.parents.get(at)!;
    return this.units.get(at)!;
  }

  ownerOf({ scope }: Binding): FlowUnit {
    return this.units.get(scope) ?? this.unitAround(scope);
  }

  /** Whether this is a side effect that needs a node of its own, because a flow's expression cannot perform it. */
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

  /** A box declared outside any loop is created once, when the flow starts, before it can be passed to another flow. */
  isBoxedFromStart(binding: Binding): boolean {
    return this.boxed.has(binding) && !this.isPerRound(binding);
  }

  /**
   * Whether the flow's name can be used as the function value. If not, an arrow function that calls the flow is used.
   */
  canUseFlowName(unit: FlowUnit, at: AnyNode): boolean {
    if (unit.capturedVariables.size > 0 || hasRest(unit)) return false;
    return !(
      this.comparesIdentity &&
      mayEscape(at, this.source) &&
      enclosingLoopOrFunction(unit.node, this.source)
    );
  }

  private findUnits(nodes: AnyNode[]): void {
    const { program, parents } = this.source;
    const add = (node: FlowUnit['node']): unknown =>
      this.units.set(node, {
        node,
        name: '',
        capturedVariables: new Set(),
        constants: new Set(),
        callees: new Set(),
        everyday: new Set(),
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

    const taken = new Set([...this.top.exported.values(), ...this.source.everyday, 'error']);
    const freeName = nameMaker((name) => taken.has(name));
    const suggestedName = (fn: AnyNode): string => {
      const parent = parents.get(fn);
      if (named.has(fn as FunctionNode)) return named.get(fn as FunctionNode)!.name;
      if (parent?.type === 'CallExpression' && parent.callee.type === 'MemberExpression')
        return `${dottedName(parent.callee.property)}Callback`;
      return (
        (parent?.type === 'Property' && dottedName(parent.key)) ||
        (fn === program || this.top.defaultExport === fn ? 'main' : 'callback')
      );
    };
    // The top-level statements are named `main` only if no function is.
    for (const unit of [...this.units.values()].slice(1).concat(this.units.get(program)!)) {
      const exported = this.top.exported.get(unit.node as FunctionNode);
      if (exported && (nameError(exported) || this.source.everyday.has(exported)))
        throw importError('import-export', unit.node, { name: exported });
      unit.name = exported || freeName(suggestedName(unit.node));
      taken.add(unit.name);
    }
  }

  private findDependencies(nodes: AnyNode[]): void {
    const { bindings } = this;
    // What each constant's declarator uses.
    const sources = new Map<AnyNode, Binding[]>(
      [...this.constants].map(({ declarator }) => [declarator!, []]),
    );
    const wanted: [FlowUnit, Binding][] = [];
    const used: [FlowUnit, Binding][] = [];
    let declarator: AnyNode | undefined;
    for (const node of nodes.filter((one) => one !== this.source.program)) {
      const [unit, binding] = [this.unitAround(node), bindings.of(node)];
      const isUse = bindings.isUse(node);
      if (sources.has(node)) declarator = node;
      const callee = isUse || (isFunction(node) && !bindings.isNamed(node)) ? this.unitFor(node) : undefined;
      if (node.type === 'CallExpression' && waiting.has(this.intrinsicOf(node.callee))) unit.waits = true;
      if (node.type === 'TryStatement') unit.hasTry = true;
      if (callee && (isUse || !this.top.exported.has(node as FunctionNode)))
        this.captures.addCall(unit, callee);
      else if (!binding || !isUse || this.top.helpers.has(binding)) continue;
      else if (this.constants.has(binding)) {
        if (declarator && isInside(node, declarator)) sources.get(declarator)!.push(binding);
        else wanted.push([unit, binding]);
      } else used.push([unit, binding]);
    }
    for (const node of bindings.free)
      if (this.source.everyday.has(node.name)) this.unitAround(node).everyday.add(node.name);
    for (const [unit, binding] of used) this.captures.addCapture(binding, unit);
    let copies = 0;
    for (const [unit, binding] of wanted) {
      // The top-level statements assign each constant where it is declared.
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
      for (const caller of this.captures.callersOf(unit)) waiters.add(caller);
    }
  }

  /**
   * An arrow function at each reference would be a new function each time, so one is created first and kept in a
   * variable.
   */
  private findClosureVariables(): void {
    const escaping = this.bindings.all.flatMap((binding) => {
      const unit = this.unitFor(binding.at);
      const mentions = binding.uses.filter(({ at, isInit }) => unit && !isInit && mayEscape(at, this.source));
      return mentions.map(({ at }) => ({ binding, unit: unit!, at }));
    });
    // Capturing a closure variable can make a function need one itself, so repeat until nothing changes.
    for (let pending = escaping, count = -1; pending.length !== count;) {
      count = pending.length;
      pending = pending.filter(({ binding, unit, at }) => {
        if (this.canUseFlowName(unit, at)) return true;
        unit.closureVariable ??= this.addClosureVariable(unit, binding);
        this.captures.addCapture(unit.closureVariable, this.unitAround(at));
        return false;
      });
    }
  }

  private addClosureVariable(unit: FlowUnit, { name, at, scope, kind }: Binding): Binding {
    const isInLoop = isLoop(enclosingLoopOrFunction(unit.node, this.source) ?? unit.node);
    // A function expression's own name has no scope outside the function, and a `var` has none for each round.
    if (scope === unit.node || (isInLoop && (kind === 'var' || scope.type !== 'BlockStatement')))
      throw importError('import-identity', at, { name });
    const closureVariable: Binding = { name: `${name}Function`, at, kind: 'function', scope, uses: [] };
    const home = isInLoop ? scope : this.ownerOf(closureVariable).node;
    if (!this.closuresByScope.get(home)?.push(unit)) this.closuresByScope.set(home, [unit]);
    return closureVariable;
  }

  /** Copies a constant into a unit, with the earlier constants that it depends on. Returns how many are new. */
  private addConstant(unit: FlowUnit, binding: Binding, sources: Map<AnyNode, Binding[]>): number {
    const before = unit.constants.size;
    const needed = new Set([binding]);
    for (const one of needed)
      if (!unit.constants.has(one)) for (const source of sources.get(one.declarator!)!) needed.add(source);
    for (const one of [...needed].sort((a, b) => a.at.start - b.at.start)) unit.constants.add(one);
    return unit.constants.size - before;
  }

  /**
   * JavaScript has a fresh variable in each round of a loop, and a flow has only one. Rejects an escaping closure that
   * could tell the difference, and boxes the variables whose later changes a closure must see.
   */
  private checkCaptures(nodes: AnyNode[]): void {
    const { parents } = this.source;
    for (const [fn, name] of this.top.exported) {
      const unit = this.units.get(fn)!;
      const [state] = unit.capturedVariables;
      if (state) throw importError('import-state', state.at, { name: state.name });
      if (fn.params.at(-1)?.type === 'RestElement')
        throw importError('import-export', fn, { name: name || unit.name });
    }
    for (const node of nodes) {
      const [binding, callee, parent] = [this.bindings.of(node), this.unitFor(node), parents.get(node)];
      const isUse = this.bindings.isUse(node);
      const isValue =
        (isUse ||
          (isFunction(node) && node.type !== 'FunctionDeclaration' && !this.bindings.isNamed(node))) &&
        parent !== undefined;
      if (!isValue) continue;
      const closureVariable =
        callee?.closureVariable && mayEscape(node, this.source) ? [callee.closureVariable] : [];
      this.captures.count(callee?.capturedVariables.size ?? 0);
      for (const captured of callee
        ? [...callee.capturedVariables, ...closureVariable]
        : binding
          ? [binding]
          : []) {
        if (
          !this.isPerRound(captured) &&
          !(this.isChangedLater(captured) && this.ownerOf(captured) !== this.unitAround(node))
        )
          continue;
        // No function between the use and the variable's scope may escape.
        for (let at = node; !isInside(captured.scope, at); at = parents.get(at)!) {
          const above = parents.get(at)!;
          const isCalled =
            above.type === 'CallExpression' && (above.callee === at || callsSynchronously(above));
          const isNamedUnit = this.units.has(at) && this.bindings.isNamed(at);
          if (
            (isFunction(at) || (at === node && callee && captured !== callee.closureVariable)) &&
            !isCalled &&
            !isNamedUnit
          ) {
            if (this.isPerRound(captured)) throw importError('import-capture', at, { name: captured.name });
            // The closure escapes from a flow that only captures the variable, and must see later changes.
            this.boxed.add(captured);
          }
        }
      }
    }
  }

  private isChangedLater(binding: Binding): boolean {
    // Each flow has its own copy of a constant, so it needs no box.
    if (this.constants.has(binding)) return false;
    // Nor does a closure variable, which is assigned once, before anything can capture it.
    if (binding.kind === 'function') return false;
    return binding.kind !== 'parameter' || isReassigned(binding);
  }

  private isPerRound(binding: Binding): boolean {
    for (let at: AnyNode | undefined = binding.scope; at && !isFunction(at); at = this.source.parents.get(at))
      if (isLoop(at)) return true;
    return false;
  }
}
