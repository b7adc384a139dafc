import { browserRegion } from '../../editor/settings/browserRegion.ts';
import { editable } from '../../editor/store/Editor.ts';
import { emptyFlow } from '../../editor/store/flowActions.ts';
import { builtInTypes } from '../../nodes/types.ts';
import { checkStorable } from '../../project/checkStorable.ts';
import { FORMAT_VERSION, type Project } from '../../project/Project.ts';
import { stringifyProject } from '../../project/stringify.ts';
import { ABSENT } from '../../project/versionOf.ts';
import {
  deleteStored,
  readSummaries,
  readText,
  summaryOf,
  writeStored,
  type ProjectSummary,
} from './database.ts';
import { draftKeys, readDraft, writeDraft } from './drafts.ts';
import { fileStorage } from './fileStorage.ts';
import { DamagedProject } from './readStored.ts';
import { browserStorage } from './saving.ts';
import { Session } from './Session.ts';

/** The id of the project that `stepline edit FILE` serves. */
export const FILE_ID = 'file';
const LAST_OPENED = 'stepline.lastProject';

/** The open projects, by id. Where storage is denied, they exist only here. */
const sessions = new Map<string, Session>();

export function emptyProject(name?: string): Project {
  return {
    version: FORMAT_VERSION,
    ...(name !== undefined && { name }),
    ...browserRegion(),
    flows: [emptyFlow('main')],
  };
}

/** Opens in progress, shared because two sessions of one project would overwrite each other's saves. */
const opening = new Map<string, Promise<Session | undefined>>();

export async function openProject(id: string): Promise<Session | undefined> {
  if (sessions.has(id)) return sessions.get(id);
  if (!opening.has(id))
    opening.set(
      id,
      openSession(id).finally(() => opening.delete(id)),
    );
  return opening.get(id);
}

async function openSession(id: string): Promise<Session | undefined> {
  const storage = id === FILE_ID ? await fileStorage() : browserStorage(id);
  if (!storage) return undefined;
  const session =
    (await Session.open(storage)) ?? (id === FILE_ID ? new Session(storage, emptyProject()) : undefined);
  if (session) sessions.set(id, session);
  return session;
}

/**
 * Resolves with the new project's id, even if storing it failed: its page then says so. It rejects a project that
 * could not be opened again.
 */
export async function addProject(given: Project): Promise<string> {
  const id = freshId();
  const project = editable(given, builtInTypes);
  checkStorable(project);
  const session = new Session(browserStorage(id), project);
  sessions.set(id, session);
  await session.save();
  return id;
}

/** The id of a stored project that is exactly this one, as when a link is opened again. One that has been edited is not. */
export async function findCopy(given: Project): Promise<string | undefined> {
  const text = stringifyProject(editable(given, builtInTypes));
  const { name, nodes } = summaryOf('', given);
  for (const summary of (await listProjects()).summaries) {
    const isLikely = summary.id !== FILE_ID && summary.name === name && summary.nodes === nodes;
    if (isLikely && (await textOf(summary.id)) === text) return summary.id;
  }
  return undefined;
}

export function freshId(): string {
  return [...crypto.getRandomValues(new Uint8Array(6))]
    .map((byte) => byte.toString(16).padStart(2, '0'))
    .join('');
}

/** A project's latest text, whether or not that can be read. */
export async function textOf(id: string): Promise<string | undefined> {
  const session = sessions.get(id);
  if (session && (session.isDirty || id === FILE_ID)) return stringifyProject(session.project);
  return readDraft(id)?.text ?? readText(id);
}

/** Resolves with a function that undoes the deletion. */
export async function deleteProject(summary: ProjectSummary): Promise<() => Promise<unknown>> {
  const { id } = summary;
  const text = await textOf(id);
  await sessions.get(id)?.close();
  sessions.delete(id);
  writeDraft(id, undefined);
  await deleteStored(id);
  return async () => text !== undefined && writeStored(summary, text, ABSENT);
}

/** Newest first. Projects that could not be stored are listed too. */
export async function listProjects(): Promise<{ summaries: ProjectSummary[]; failure?: unknown }> {
  let failure: unknown;
  const stored = await readSummaries().catch((thrown: unknown) => {
    failure = thrown;
    return [];
  });
  const byId = new Map(stored.map((summary) => [summary.id, summary]));
  const unlisted = draftKeys().filter((key) => !key.startsWith('file:') && !byId.has(key));
  await Promise.all(
    unlisted.map((id) =>
      openProject(id).catch(() => byId.set(id, { id, name: '', nodes: 0, changedAt: Date.now() })),
    ),
  );
  for (const [id, { isDirty, project }] of sessions) {
    if (isDirty || id === FILE_ID) byId.set(id, summaryOf(id, project));
  }
  return { summaries: [...byId.values()].toSorted((a, b) => b.changedAt - a.changedAt), failure };
}

export function rememberOpened(id: string): void {
  try {
    localStorage.setItem(LAST_OPENED, id);
  } catch {
    // Without storage, the most recently changed project is opened instead.
  }
}

/** The project that was open last, or else the newest that opens. `damaged` is the first that did not. */
export async function lastProject(): Promise<{ id?: string; damaged?: ProjectSummary }> {
  const { summaries } = await listProjects();
  let last: string | null = null;
  try {
    last = localStorage.getItem(LAST_OPENED);
  } catch {
    // Without storage, the newest project is tried first.
  }
  let damaged: ProjectSummary | undefined;
  for (const summary of summaries.toSorted((a, b) => Number(b.id === last) - Number(a.id === last))) {
    try {
      if (await openProject(summary.id)) return { id: summary.id, damaged };
    } catch (thrown) {
      if (!(thrown instanceof DamagedProject)) throw thrown;
      damaged ??= summary;
    }
  }
  return { damaged };
}

/**
 * Keeps drafts when the page is hidden or closed, and asks before closing if that fails. Returns a cleanup
 * function.
 */
export function guardUnsavedWork(): () => void {
  const keepDrafts = (): boolean =>
    [...sessions.values()].map((session) => session.keepDraft()).every(Boolean);
  const listening = new AbortController();
  window.addEventListener('beforeunload', (event) => keepDrafts() || event.preventDefault(), listening);
  window.addEventListener('pagehide', keepDrafts, listening);
  document.addEventListener('visibilitychange', () => document.hidden && keepDrafts(), listening);
  return () => listening.abort();
}
