import { describePlace } from '../project/describePlace.ts';
import type { ErrorReport } from '../errors/SteplineError.ts';
import { builtInTypes, type NodeTypes } from '../nodes/types.ts';
import type { Project } from '../project/Project.ts';

/** `file › flow › node › field: message` */
export function describeError(
  file: string,
  error: ErrorReport,
  project?: Project,
  types: NodeTypes = builtInTypes,
): string {
  return `${[file, ...describePlace(project, error, types)].join(' › ')}: ${error.message}`;
}
