import type { ProjectAnalysis } from '../../analysis/ProjectAnalysis.ts';
import { ProjectTypes } from '../../analysis/types/ProjectTypes.ts';
import { isEverydayName } from '../../expression/builtins/everyday/descriptions.ts';
import type { HelperName } from '../../nodes/code.ts';
import { fieldsOf } from '../../nodes/parseField.ts';
import { edgeFrom } from '../../project/Graph.ts';
import { everydayCode } from './everydayCode.ts';
import { finishedText, helperSources, helperText } from './helpers.ts';
import { DeclaredTypes } from './types/DeclaredTypes.ts';

/** What the functions of one exported module share: its names, and the helpers that they have asked for. */
export class ModuleContext {
  readonly analysis: ProjectAnalysis;
  readonly isTyped: boolean;
  readonly inferred: ProjectTypes;
  readonly declared: DeclaredTypes;
  /** Whether some Log writes no newline. */
  readonly writesPartialLines: boolean;
  /** Whether a caught error is used for more than its name and message, which JavaScript's own errors have too. */
  readonly usesWholeErrors: boolean;
  /** Whether a caught error's `explanation` is read. Exported code has only the message to give for it. */
  readonly readsExplanation: boolean;
  private readonly usersNames: Set<string>;
  private readonly everyday = new Set<string>();
  private readonly helpers = new Map<HelperName, string>();
  private readonly aliases = new Map<string, string>();

  constructor(analysis: ProjectAnalysis, isTyped: boolean) {
    this.analysis = analysis;
    this.isTyped = isTyped;
    this.inferred = new ProjectTypes(analysis);
    this.declared = new DeclaredTypes(this.inferred);
    const flows = [...analysis.flows.values()];
    const nodes = flows.flatMap(({ graph }) => graph.nodes.filter((node) => graph.isReachable(node)));
    const fields = nodes.flatMap(({ read }) => fieldsOf(read));
    this.usersNames = new Set([
      ...flows.flatMap(({ name, variables }) => [name, ...variables]),
      ...fields.flatMap(({ uses }) => uses.map(({ name }) => name)),
    ]);
    for (const { graph, variables } of flows) {
      const reachable = graph.nodes.filter((node) => graph.isReachable(node));
      for (const { name } of reachable.flatMap(({ read }) => fieldsOf(read)).flatMap(({ uses }) => uses))
        if (this.isEveryday(name) && !variables.has(name)) this.everyday.add(name);
    }
    this.writesPartialLines = nodes.some(({ read }) => read.data.newline === false);
    this.readsExplanation = fields.some(({ source }) => /\berror\??\.explanation\b/.test(source));
    this.usesWholeErrors =
      nodes.some((node) => edgeFrom(node, 'error')) &&
      fields.some(({ uses, source }) =>
        uses.some(
          ({ name, access, end }) =>
            name === 'error' && access === 'read' && !/^\.(name|message)\b/.test(source.slice(end)),
        ),
      );
  }

  /** Returns a generator of unique temporary names for one function. */
  temporaries(): (stem: string) => string {
    // Each stem goes on from its last number, so that no search starts over.
    const numbers = new Map<string, number>();
    const taken = new Set<string>();
    return (stem) => {
      for (let number = numbers.get(stem) ?? 1; ; number++) {
        const name = number === 1 ? stem : `${stem}${number}`;
        if (this.usersNames.has(name) || taken.has(name)) continue;
        numbers.set(stem, number);
        taken.add(name);
        return name;
      }
    };
  }

  /** A name based on `stem` that differs from all of the user's names. */
  private freeName(stem: string): string {
    return this.temporaries()(stem);
  }

  /** Whether this is the name of an everyday function that no flow hides. */
  isEveryday(name: string): boolean {
    return isEverydayName(name) && !this.analysis.flows.has(name);
  }

  global(name: string): string {
    return this.usersNames.has(name) ? `globalThis.${name}` : name;
  }

  helper(helper: HelperName): string {
    if (!this.helpers.has(helper)) this.helpers.set(helper, this.freeName(helper));
    return this.helpers.get(helper)!;
  }

  /** An alias of a flow, for a function in which a variable shadows it. */
  alias(flow: string): string {
    if (!this.aliases.has(flow)) this.aliases.set(flow, this.freeName(`${flow}Flow`));
    return this.aliases.get(flow)!;
  }

  /** The aliases and helpers that follow the functions, one paragraph each. */
  appendix(): string[] {
    const used = (Object.keys(helperSources) as HelperName[]).filter((helper) => this.helpers.has(helper));
    const isHidden = (name: string): boolean => this.usersNames.has(name);
    const everyday = everydayCode(this.everyday, this.analysis.region, (stem) => this.freeName(stem));
    return [
      ...[...this.aliases].map(([flow, alias]) => `const ${alias} = ${flow};`),
      ...used.map((helper) => helperText(helper, this.helper(helper), this.isTyped, isHidden)),
      ...everyday.map((source) => finishedText(source, this.isTyped, isHidden)),
    ];
  }
}
