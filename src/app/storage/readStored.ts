import { parseJson } from '../../project/json.ts';
import { parseProject } from '../../project/parse.ts';
import type { Project } from '../../project/Project.ts';
import { downloadFile, fileNameOf } from '../../ui/files.ts';
import type { Notice } from '../../ui/NoticeBar.tsx';

/** Thrown for a stored text that is not a project and cannot be repaired. Its `cause` is the parser's error. */
export class DamagedProject extends Error {}

/**
 * Parses a text from the browser's storage. Users cannot edit that by hand, so it is repaired if need be, with a
 * notice.
 */
export async function readStored(text: string): Promise<{ project: Project; notice?: Notice }> {
  let failure: unknown;
  try {
    return { project: parseProject(text) };
  } catch (thrown) {
    failure = thrown;
  }
  const { mendProject } = await import('../../editor/store/mendProject.ts');
  try {
    const { project, notice } = mendProject(parseJson(text));
    const perform = (): void => downloadFile(fileNameOf(project.name, 'damaged.flow.json'), text);
    if (notice) return { project, notice: { ...notice, action: { label: 'mend.original', perform } } };
  } catch (thrown) {
    failure = thrown;
  }
  throw new DamagedProject(undefined, { cause: failure });
}
