import { describe, type Code } from '../errors/catalogue.ts';
import { phrase } from '../errors/Phrase.ts';
import { isList } from '../expression/values.ts';
import { fieldsOf } from '../nodes/parseField.ts';
import { typesOf, type Capabilities } from '../nodes/plans.ts';
import type { GraphNode } from '../project/Graph.ts';
import { readProject } from '../project/parse.ts';
import type { Project } from '../project/Project.ts';
import { checkFlow, errorsFirst } from './check/check.ts';
import { checkRegion } from './check/everyday.ts';
import type { Finding, Fix, OfferedFix, Problem } from './check/Problem.ts';
import { LONGEST_MENDED, mended, textsForRefused } from './fixes/mend.ts';
import { changesFor } from './mistakes/changesFor.ts';
import { unknownDataKeys } from './mistakes/dataKeys.ts';
import { findMistakes } from './mistakes/findMistakes.ts';
import { FlowFacts } from './mistakes/FlowFacts.ts';
import { edited, isEdit, type Mistake } from './mistakes/Mistake.ts';
import { shortened, Site } from './mistakes/Site.ts';
import { analyseProject, type ProjectAnalysis } from './ProjectAnalysis.ts';
import { ProjectTypes } from './types/ProjectTypes.ts';

/** Working out a fix parses its field several times, so a project that is full of problems gets only so many. */
const MOST_FIXED = 300;
const MOST_MISTAKES_PER_FIELD = 10;
const LONGEST_TITLE = 200;

/** These messages only guess at what is wrong, and mislead beside a fix that knows better. */
const guesses = new Set<Code>([
  'text-needs-quotes',
  'name-or-text',
  'unexpected',
  'syntax',
  'expression-unfinished',
]);

/** Lists a project's problems without running it. */
export function check(project: Project, capabilities: Capabilities = {}): Problem[] {
  return findProblems(analyseProject(readProject(project), typesOf(capabilities))).map(toProblem);
}

/** A finding with only those fixes that change one node's data, titled in English. */
export function toProblem({ fixes: offered, ...problem }: Finding): Problem {
  const fixes = offered?.flatMap((fix): Fix[] =>
    fix.kind === 'change'
      ? [{ title: describe(fix.title.code, fix.title.params), node: fix.node, changes: fix.changes }]
      : [],
  );
  return fixes?.length ? { ...problem, fixes } : problem;
}

/** All that `checkProject` finds, and the likely mistakes, with fixes. A warning that its node allows is left out. */
export function findProblems(analysis: ProjectAnalysis): Finding[] {
  const types = new ProjectTypes(analysis);
  const budget = { fixes: MOST_FIXED };
  const findings = [...analysis.flows.values()].flatMap((flow) => {
    const facts = new FlowFacts(flow, analysis, types);
    const isWanted = ({ severity, code, node }: Omit<Problem, 'fixes'>): boolean =>
      severity === 'error' || !isAllowed(flow.graph.byId.get(node ?? ''), code);
    const checked = checkFlow(flow, analysis)
      .map((problem) => withFixes(problem, facts, budget))
      .filter(isWanted);
    const mistakes = mistakesIn(
      facts,
      budget,
      new Set(checked.filter(({ fixes }) => fixes).map(({ node, field }) => `${node} ${field}`)),
    ).filter(isWanted);
    // A variable that hides a function has no value yet either, which is beside the point.
    const hiding = new Set(
      mistakes
        .filter(({ code }) => code === 'function-hidden')
        .map(({ node, params }) => `${node} ${params.name}`),
    );
    return [
      ...checked.filter(
        ({ code, node, params }) => code !== 'variable-may-be-unset' || !hiding.has(`${node} ${params.name}`),
      ),
      ...mistakes,
    ];
  });
  return errorsFirst<Finding>([
    ...findings,
    ...checkRegion(analysis.region).map(({ fixes: _none, ...problem }) => problem),
  ]);
}

function isAllowed(node: GraphNode | undefined, code: Code): boolean {
  const allow = node?.node.data.allow;
  return (
    isList(allow) && allow.includes(code) && !Object.hasOwn(node!.read.definition?.data.shape ?? {}, 'allow')
  );
}

function writing(text: string, { node, field }: Site): OfferedFix {
  const shown = text.length > LONGEST_TITLE ? `${text.slice(0, LONGEST_TITLE)}…` : text;
  return {
    kind: 'change',
    title: { code: 'fix-write', params: { text: shown } },
    node: node.node.id,
    changes: changesFor(node, field.path, text),
  };
}

/** Adds fixes to a problem with a field's spelling or its names. */
function withFixes(
  { fixes: _none, ...problem }: Problem,
  facts: FlowFacts,
  budget: { fixes: number },
): Finding {
  const node = facts.flow.graph.byId.get(problem.node ?? '');
  const field = node && fieldsOf(node.read).find(({ id }) => id === problem.field);
  const isAboutText =
    field?.error?.code === problem.code ||
    ['everyday-not-called', 'everyday-too-few', 'name-unknown', 'name-or-text', 'flow-unknown'].includes(
      problem.code,
    );
  const hasNoFix = problem.code.startsWith('limit-') || problem.code === 'part-missing';
  if (!node || !field || !isAboutText || hasNoFix || budget.fixes-- <= 0) return problem;
  const site = new Site(facts, node, field);
  const texts = textsForRefused(site);
  const fixes = texts.length > 0 ? { fixes: texts.map((text) => writing(text, site)) } : {};
  const [best] = texts;
  const { suggestion, ...params } = problem.params;
  const isMisleading =
    best !== undefined &&
    (suggestion === undefined
      ? guesses.has(problem.code) && !/^"[^"]*"$/.test(best) && !best.startsWith(field.source)
      : !best.split(/[^\p{ID_Continue}$]/u).includes(String(suggestion)) &&
        !String(suggestion).startsWith('Math.'));
  if (!isMisleading) return { ...problem, ...fixes };
  const explanation = phrase('spelling.other', { write: shortened(best) });
  return {
    ...problem,
    params,
    explanation,
    message: describe(problem.code, params, { explanation }),
    ...fixes,
  };
}

function mistakesIn(facts: FlowFacts, budget: { fixes: number }, refused: Set<string>): Finding[] {
  const { graph, name: flow } = facts.flow;
  const findings: Finding[] = [];
  const add = (
    { code, params, span }: Mistake,
    node: GraphNode,
    field: string | undefined,
    fixes: OfferedFix[],
  ): void => {
    const place = { flow, node: node.node.id, ...(field !== undefined && { field }) };
    findings.push({
      severity: 'warning',
      code,
      message: describe(code, params),
      ...place,
      params,
      ...(span && { span: { start: span.start, end: span.end } }),
      ...(fixes.length > 0 && { fixes }),
    });
  };
  for (const node of graph.nodes) {
    for (const found of unknownDataKeys(node)) add(found, node, undefined, found.fixes as OfferedFix[]);
    if (!graph.isReachable(node)) continue;
    for (const field of fieldsOf(node.read)) {
      if (
        field.error ||
        field.kind === 'name' ||
        (refused.size > 0 && refused.has(`${node.node.id} ${field.id}`))
      )
        continue;
      const site = new Site(facts, node, field);
      for (const found of findMistakes(site).slice(0, MOST_MISTAKES_PER_FIELD))
        add(found, node, field.id, budget.fixes-- > 0 ? offered(found, site) : []);
    }
  }
  return findings;
}

/** An edit goes on to mend the field's other mistakes, so that one click gives the right value. */
function offered({ fixes }: Mistake, site: Site): OfferedFix[] {
  const written = new Set([site.field.source]);
  return fixes.flatMap((fix) => {
    if (!isEdit(fix)) return fix;
    const [once, allow] = [edited(site.field.source, [fix]), site.node.node.data.allow];
    // What the author has allowed must stay as it is, and a long text would take long.
    const isAlone = (isList(allow) && allow.length > 0) || once.length > LONGEST_MENDED;
    const text = isAlone ? once : mended(site, once);
    return text === undefined || written.size === written.add(text).size ? [] : writing(text, site);
  });
}
