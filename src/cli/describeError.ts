import { describePlace } from '../engine/describePlace.ts';
import type { ErrorReport } from '../errors/SteplineError.ts';
import { builtInTypes } from '../nodes/types.ts';
import type { Project } from '../project/Project.ts';

/** `file › flow › node › field: message` */
export function describeError(file: string, error: ErrorReport, project?: Project): string {
  return `${[file, ...describePlace(project, error, builtInTypes)].join(' › ')}: ${error.message}`;
}
