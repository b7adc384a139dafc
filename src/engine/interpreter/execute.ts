import { checkProject } from '../../analysis/check/check.ts';
import type { Problem } from '../../analysis/check/Problem.ts';
import { analyseProject, type ProjectAnalysis } from '../../analysis/ProjectAnalysis.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { suggest } from '../../errors/suggest.ts';
import { copyData } from '../../expression/data.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import type { Project } from '../../project/Project.ts';
import { compileProject, type CompilerFor } from './compile.ts';
import { failedEnding, type Ending } from './Ending.ts';
import type { Machine } from './Machine.ts';
import type { CompiledFlow } from './Step.ts';
import { talliesOf } from './Tally.ts';

/** What to run. It is plain data, so that it can be handed to a worker. */
export interface RunRequest {
  project: Project;
  flow?: string;
  inputs: Record<string, unknown>;
}

interface Prepared {
  types: NodeTypes;
  analysis: ProjectAnalysis;
  errors: Problem[];
}

const prepared = new WeakMap<Project, Prepared>();

/** A project's analysis and its errors. Cached, because tests and the debugger run one project many times. */
export function prepare(project: Project, types: NodeTypes): Prepared {
  if (prepared.get(project)?.types !== types) {
    const analysis = analyseProject(project, types);
    const errors = checkProject(analysis).filter(({ severity }) => severity === 'error');
    prepared.set(project, { types, analysis, errors });
  }
  return prepared.get(project)!;
}

/** For a probe that has to see inside expressions. */
export interface Compiling {
  compilerFor?: CompilerFor;
  /** Its compiler stops the run at a node that has an error, so such an error need not keep the run from starting. */
  stopsAtErrors?: boolean;
}

/** Checks, compiles and runs a project. It never rejects: a failure is an `Ending` too. */
export async function execute(
  request: RunRequest,
  types: NodeTypes,
  machine: Machine,
  { compilerFor, stopsAtErrors }: Compiling = {},
): Promise<Ending> {
  let flows = new Map<string, CompiledFlow>();
  const progress = (): Omit<Ending, 'status'> => {
    const { steps, lastCheckpoint, usedRandom } = machine;
    return {
      steps,
      usedRandom,
      isBetweenSteps: lastCheckpoint === steps,
      tallies: talliesOf(flows.values()),
    };
  };
  try {
    const { analysis, errors } = prepare(request.project, types);
    const problem = errors.find(({ node }) => !stopsAtErrors || node === undefined);
    if (problem) {
      const { severity: _severity, span: _span, ...error } = problem;
      return { status: 'error', steps: 0, error, tallies: [] };
    }
    const name = request.flow ?? request.project.flows[0]?.name ?? '';
    const args = argumentsFor(analysis, name, request.inputs);
    flows = compileProject(analysis, machine, compilerFor);
    const { result } = await machine.run(flows.get(name)!, args);
    const copied = result === undefined ? {} : { result: copyData(result) };
    return { status: 'ok', ...copied, ...progress() };
  } catch (thrown) {
    return { ...failedEnding(thrown), ...progress() };
  }
}

function argumentsFor(
  { flows }: ProjectAnalysis,
  flow: string,
  inputs: Record<string, unknown>,
): Map<string, unknown> {
  const names = flows.get(flow)?.inputs.map(({ name }) => name);
  if (!names) throw new SteplineError('flow-unknown', { name: flow, ...suggest(flow, flows.keys()) });
  const given = Object.entries(copyData(inputs) as object).filter(([, value]) => value !== undefined);
  for (const [name] of given) {
    if (!names.includes(name))
      throw new SteplineError('input-unknown', { flow, name, ...suggest(name, names) }).at({ flow });
  }
  return new Map(given);
}
