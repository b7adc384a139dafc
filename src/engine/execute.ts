import { SteplineError, type ErrorReport } from '../errors/SteplineError.ts';
import { suggest } from '../errors/suggest.ts';
import { copyData } from '../expression/data.ts';
import type { NodeTypes } from '../nodes/types.ts';
import type { Project } from '../project/Project.ts';
import { checkOutline } from './check/check.ts';
import { compileProject } from './compile.ts';
import { asFailure } from './failure.ts';
import { Machine, type MachineSettings } from './Machine.ts';
import { outlineProject, type Outline } from './Outline.ts';
import type { CompiledFlow } from './Step.ts';

/** What to run. It is plain data, so that it can be handed to a worker. */
export interface RunRequest {
  project: Project;
  flow?: string;
  inputs: Record<string, unknown>;
}

/** How often a run left a node by an exit. */
export interface Passage {
  flow: string;
  node: string;
  exit: string;
  count: number;
}

export interface Ending {
  status: 'ok' | 'error';
  result?: unknown;
  steps: number;
  error?: ErrorReport;
  path: Passage[];
}

export function failedEnding(thrown: unknown, steps = 0): Ending {
  return { status: 'error', steps, error: asFailure(thrown).report(), path: [] };
}

/** Checks, compiles and runs. It resolves however the run ends. */
export async function execute(
  request: RunRequest,
  types: NodeTypes,
  settings: MachineSettings,
): Promise<Ending> {
  const machine = new Machine(settings);
  let flows = new Map<string, CompiledFlow>();
  try {
    const outline = outlineProject(request.project, types);
    const problem = checkOutline(outline).find(({ severity }) => severity === 'error');
    if (problem) {
      const { severity: _severity, span: _span, ...error } = problem;
      return { status: 'error', steps: 0, error, path: [] };
    }
    const name = request.flow ?? request.project.flows[0]?.name ?? '';
    const args = argumentsFor(outline, name, request.inputs);
    flows = compileProject(outline, machine);
    const { result } = await machine.run(flows.get(name)!, args);
    const copied = result === undefined ? {} : { result: copyData(result) };
    return { status: 'ok', ...copied, steps: machine.steps, path: pathOf(flows) };
  } catch (thrown) {
    return { ...failedEnding(thrown, machine.steps), path: pathOf(flows) };
  }
}

function argumentsFor(
  { flows }: Outline,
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

function pathOf(flows: Map<string, CompiledFlow>): Passage[] {
  return [...flows].flatMap(([flow, { exits }]) =>
    exits.flatMap(({ from, visits }) => (from && visits > 0 ? [{ flow, ...from, count: visits }] : [])),
  );
}
