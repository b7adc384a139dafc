import { SteplineError } from '../errors/SteplineError.ts';
import type { FileContent } from '../project/decode.ts';
import type { Project } from '../project/Project.ts';
import { fromFlowgorithm } from './flowgorithm/fromFlowgorithm.ts';
import { fromJavaScript } from './fromCode/fromJavaScript.ts';

/** Imports JavaScript or Flowgorithm, by the file's extension. A program with no title is named after the file. */
export function importProgram(fileName: string, content: FileContent): Project {
  const [, name, kind] = /([^/\\]*)\.(m?js|fprg)$/i.exec(fileName) ?? [];
  if (kind === undefined) throw new SteplineError('import-kind');
  return { name, ...(kind.toLowerCase() === 'fprg' ? fromFlowgorithm : fromJavaScript)(content) };
}
