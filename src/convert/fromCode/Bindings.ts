import type { AnyNode, Identifier } from 'acorn';
import { analyze, type Scope, type Variable } from 'eslint-scope';
import { isFunction, type FunctionNode } from './syntax.ts';
import type { Source } from './Source.ts';

/** One declared name. */
export interface Binding {
  name: string;
  /** The identifier that declares it. */
  at: Identifier;
  kind: 'const' | 'let' | 'var' | 'parameter' | 'function' | 'catch';
  /** The block, loop or function in which it is declared. */
  scope: AnyNode;
  /** Its declarator, for a variable. */
  declarator?: AnyNode & { type: 'VariableDeclarator' };
  uses: { at: Identifier; isWrite: boolean; isInit: boolean; isRead: boolean }[];
  /** The function that it always refers to, if any. */
  fn?: FunctionNode;
}

/**
 * Resolves each identifier to its declaration. The casts are there because eslint-scope types acorn's AST as ESTree.
 */
export class Bindings {
  readonly all: Binding[] = [];
  /** The uses of names that the program does not declare. */
  readonly free: Identifier[];
  private readonly byIdentifier = new Map<AnyNode, Binding>();
  private readonly used = new Set<AnyNode>();
  private readonly assigned = new Set<AnyNode>();
  private readonly named = new Set<AnyNode>();

  constructor({ program, parents }: Source) {
    const { scopes, globalScope } = analyze(program as never, { ecmaVersion: 2023, sourceType: 'module' });
    this.free = globalScope!.through.map(({ identifier }) => identifier as Identifier);
    for (const scope of scopes as Scope[]) {
      for (const variable of scope.variables as Variable[]) {
        // `arguments` has no declaration.
        if (variable.defs.length === 0)
          this.free.push(...variable.references.map(({ identifier }) => identifier as Identifier));
        else this.add(variable, scope.block as AnyNode, parents);
      }
    }
  }

  of(node: AnyNode): Binding | undefined {
    return this.byIdentifier.get(node);
  }

  /** Whether a node reads or assigns a variable, not counting its initialisation. */
  isUse(node: AnyNode): boolean {
    return this.used.has(node);
  }

  isWrite(node: AnyNode): boolean {
    return this.assigned.has(node);
  }

  /** Whether a name declared outside this function always refers to it. */
  isNamed(fn: AnyNode): boolean {
    return this.named.has(fn);
  }

  private add(
    { name, defs, references, identifiers }: Variable,
    scope: AnyNode,
    parents: Source['parents'],
  ): void {
    // A function declaration is hoisted, so it gives the first value wherever it appears.
    const definition = defs.find(({ type }) => type === 'FunctionName') ?? defs[0]!;
    const node = definition.node as AnyNode;
    const declarator = node.type === 'VariableDeclarator' ? node : undefined;
    // A name in `catch ({ message })` holds a plain value, and not the error.
    const caught = node.type === 'CatchClause' && node.param?.type === 'Identifier' ? 'catch' : 'parameter';
    const others = { Parameter: 'parameter', CatchClause: caught } as Record<string, Binding['kind']>;
    const kind = declarator
      ? (definition.parent as { kind: Binding['kind'] }).kind
      : (others[definition.type] ?? 'function');
    const uses = references.map((one) => ({
      at: one.identifier as Identifier,
      isWrite: one.isWrite(),
      isInit: one.init === true,
      isRead: one.isRead(),
    }));
    const value =
      kind === 'function' ? node : declarator?.id.type === 'Identifier' ? declarator.init : undefined;
    // A `var` can be used outside the block that declares it, which may never have run.
    const around = kind === 'var' ? parents.get(parents.get(node)!)! : scope;
    const isSureToRun = (at: AnyNode): boolean =>
      kind !== 'var' ||
      around.type === 'ExportNamedDeclaration' ||
      (/^(Program|BlockStatement)$/.test(around.type) && isInside(at, around));
    const isFixed =
      defs.length === 1 && uses.every(({ at, isWrite, isInit }) => (!isWrite || isInit) && isSureToRun(at));
    const binding: Binding = {
      name,
      at: identifiers[0] as Identifier,
      kind,
      scope,
      declarator,
      uses,
      fn: isFixed && isFunction(value) ? value : undefined,
    };
    this.all.push(binding);
    if (binding.fn && binding.fn !== scope) this.named.add(binding.fn);
    for (const { at, isInit, isWrite } of uses) {
      if (!isInit) this.used.add(at);
      if (isWrite) this.assigned.add(at);
    }
    for (const identifier of [...identifiers, ...uses.map(({ at }) => at)])
      this.byIdentifier.set(identifier as AnyNode, binding);
  }
}

/** A second `var` of the same name counts as an assignment. */
export const isReassigned = (binding: Binding): boolean =>
  binding.uses.some(({ at, isWrite, isInit }) => isWrite && (!isInit || at !== binding.at));

export const isInside = (node: AnyNode, outer: AnyNode): boolean =>
  node.start >= outer.start && node.end <= outer.end;
