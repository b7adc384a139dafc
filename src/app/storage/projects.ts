import { emptyFlow } from '../../editor/store/flowActions.ts';
import { FORMAT_VERSION, type Project } from '../../project/Project.ts';
import { browserHome, deleteStored, listingOf, readListings, type Listing } from './database.ts';
import { draftKeys } from './drafts.ts';
import { fileHome } from './fileHome.ts';
import { Session } from './Session.ts';

/** The id of the project that `stepline edit FILE` serves. */
export const FILE_ID = 'file';
const LAST_OPENED = 'stepline.lastProject';

/** Where storage is denied, these are all the projects that there are. */
const sessions = new Map<string, Session>();

export function emptyProject(name?: string): Project {
  return { version: FORMAT_VERSION, ...(name !== undefined && { name }), flows: [emptyFlow('main')] };
}

export async function openProject(id: string): Promise<Session | undefined> {
  if (sessions.has(id)) return sessions.get(id);
  const home = id === FILE_ID ? await fileHome() : browserHome(id);
  if (!home) return undefined;
  const session =
    (await Session.open(home)) ?? (id === FILE_ID ? new Session(home, emptyProject()) : undefined);
  if (session) sessions.set(id, session);
  return session;
}

/** Resolves with the new project's id, also when it could not be stored: its page then says so. */
export async function addProject(project: Project, id = freshId()): Promise<string> {
  const session = new Session(browserHome(id), project);
  sessions.set(id, session);
  await session.save();
  return id;
}

function freshId(): string {
  return [...crypto.getRandomValues(new Uint8Array(6))]
    .map((byte) => byte.toString(16).padStart(2, '0'))
    .join('');
}

export async function deleteProject(id: string): Promise<void> {
  await sessions.get(id)?.close();
  sessions.delete(id);
  await deleteStored(id);
}

/** Newest first. Projects that could not be stored are listed too. */
export async function listProjects(): Promise<{ listings: Listing[]; failure?: unknown }> {
  let failure: unknown;
  const stored = await readListings().catch((thrown: unknown) => {
    failure = thrown;
    return [];
  });
  const byId = new Map(stored.map((listing) => [listing.id, listing]));
  const unlisted = draftKeys().filter((key) => !key.startsWith('file:') && !byId.has(key));
  await Promise.allSettled(unlisted.map(openProject));
  for (const [id, { isDirty, project }] of sessions) {
    if (isDirty || id === FILE_ID) byId.set(id, listingOf(id, project));
  }
  return { listings: [...byId.values()].toSorted((a, b) => b.changedAt - a.changedAt), failure };
}

export function noteOpened(id: string): void {
  try {
    localStorage.setItem(LAST_OPENED, id);
  } catch {
    // The project that was changed last is opened instead.
  }
}

export async function lastProject(): Promise<string | undefined> {
  const ids = (await listProjects()).listings.map(({ id }) => id);
  try {
    return ids.find((id) => id === localStorage.getItem(LAST_OPENED)) ?? ids[0];
  } catch {
    return ids[0];
  }
}

/** Keeps unsaved changes when the page is hidden or closed, and asks first where that is not possible. */
export function guardUnsavedWork(): () => void {
  const keepDrafts = (): boolean =>
    [...sessions.values()].map((session) => session.keepDraft()).every(Boolean);
  const listening = new AbortController();
  window.addEventListener('beforeunload', (event) => keepDrafts() || event.preventDefault(), listening);
  window.addEventListener('pagehide', keepDrafts, listening);
  document.addEventListener('visibilitychange', () => document.hidden && keepDrafts(), listening);
  return () => listening.abort();
}
