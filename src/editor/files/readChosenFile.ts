import type { Recording } from '../../engine/journal/Recording.ts';
import { isRecording, parseRecording } from '../../engine/journal/recordingFile.ts';
import { checkFileSize } from '../../project/decode.ts';
import { parseProject } from '../../project/parse.ts';
import type { Project } from '../../project/Project.ts';

/** Reads a flow file, a recording, JavaScript or Flowgorithm. */
export async function readChosenFile(file: File): Promise<{ project: Project; recording?: Recording }> {
  checkFileSize(file.size);
  const bytes = await file.arrayBuffer();
  if (/\.(m?js|fprg)$/i.test(file.name))
    return { project: (await import('../../convert/importProgram.ts')).importProgram(file.name, bytes) };
  const recording = isRecording(bytes) ? parseRecording(bytes) : undefined;
  return { project: recording?.project ?? parseProject(bytes), recording };
}
