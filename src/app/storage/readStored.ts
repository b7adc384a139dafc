import { parseJson } from '../../project/json.ts';
import { parseProject } from '../../project/parse.ts';
import type { Project } from '../../project/Project.ts';
import { downloadFile, fileNameOf } from '../../ui/files.ts';
import type { Notice } from '../../ui/NoticeBar.tsx';

/** A text in the browser's storage that is no project, and cannot be mended. Its `cause` is the reader's error. */
export class DamagedProject extends Error {}

/** Reads a text that the browser has kept. Nobody can mend that by hand, so we do, with a notice of what was done. */
export async function readStored(text: string): Promise<{ project: Project; notice?: Notice }> {
  let refusal: unknown;
  try {
    return { project: parseProject(text) };
  } catch (thrown) {
    refusal = thrown;
  }
  const { mendProject } = await import('../../editor/store/mendProject.ts');
  try {
    const { project, notice } = mendProject(parseJson(text));
    const perform = (): void => downloadFile(fileNameOf(project.name, 'damaged.flow.json'), text);
    if (notice) return { project, notice: { ...notice, action: { label: 'mend.original', perform } } };
  } catch (thrown) {
    refusal = thrown;
  }
  throw new DamagedProject(undefined, { cause: refusal });
}
