import * as z from 'zod/mini';
import { limits } from '../../errors/limits.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { decodeText } from '../../project/decode.ts';
import { checkShape } from '../../project/shape.ts';
import { ABSENT } from '../../project/versionOf.ts';
import { writeStored } from './database.ts';
import { FILE_ID, freshId, listProjects, textOf } from './projects.ts';

const BACKUP_VERSION = 1;

/** Each project is stored as its file's text, so that a damaged one is backed up unchanged too. */
const backupSchema = z.object({
  steplineBackup: z.literal(BACKUP_VERSION),
  projects: z.array(
    z.object({ name: z.string(), nodes: z.number(), changedAt: z.number(), text: z.string() }),
  ),
});

export type Backup = z.infer<typeof backupSchema>;

/** All projects of this browser, with their unsaved changes. */
export async function makeBackup(): Promise<Backup> {
  const projects: Backup['projects'] = [];
  for (const { id, ...summary } of (await listProjects()).summaries) {
    const text = id === FILE_ID ? undefined : await textOf(id);
    if (text !== undefined) projects.push({ ...summary, text });
  }
  return { steplineBackup: BACKUP_VERSION, projects };
}

/** Undefined if the file is something else. A backup may be larger than one flow file is allowed to be. */
export async function readBackup(file: File): Promise<Backup | undefined> {
  const isLarge = file.size > limits.fileBytes;
  if (isLarge && !(await file.slice(0, 100).text()).includes('"steplineBackup"')) return undefined;
  let parsed: unknown;
  try {
    parsed = JSON.parse(isLarge ? await file.text() : decodeText(await file.arrayBuffer()));
  } catch {
    return undefined;
  }
  if (typeof parsed !== 'object' || parsed === null || !('steplineBackup' in parsed)) return undefined;
  const version = parsed.steplineBackup;
  if (typeof version === 'number' && version > BACKUP_VERSION)
    throw new SteplineError('file-version', { version, known: BACKUP_VERSION });
  checkShape(backupSchema, parsed);
  return parsed;
}

/** Adds each project whose exact text this browser does not already have. It replaces none. */
export async function restoreBackup({ projects }: Backup): Promise<{ added: number; present: number }> {
  const texts = new Set((await makeBackup()).projects.map(({ text }) => text));
  const missing = projects.filter(({ text }) => !texts.has(text));
  for (const { name, nodes, changedAt, text } of missing)
    await writeStored({ id: freshId(), name, nodes, changedAt }, text, ABSENT);
  return { added: missing.length, present: projects.length - missing.length };
}
