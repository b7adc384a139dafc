import { editable } from '../../editor/store/Editor.ts';
import { emptyFlow } from '../../editor/store/flowActions.ts';
import { builtInTypes } from '../../nodes/types.ts';
import { checkStorable } from '../../project/checkStorable.ts';
import { FORMAT_VERSION, type Project } from '../../project/Project.ts';
import { stringifyProject } from '../../project/stringify.ts';
import { ABSENT } from '../../project/versionOf.ts';
import {
  browserHome,
  deleteStored,
  listingOf,
  readListings,
  readText,
  writeStored,
  type Listing,
} from './database.ts';
import { draftKeys, readDraft, writeDraft } from './drafts.ts';
import { fileHome } from './fileHome.ts';
import { DamagedProject } from './readStored.ts';
import { Session } from './Session.ts';

/** The id of the project that `stepline edit FILE` serves. */
export const FILE_ID = 'file';
const LAST_OPENED = 'stepline.lastProject';

/** Where storage is denied, these are all the projects that there are. */
const sessions = new Map<string, Session>();

export function emptyProject(name?: string): Project {
  return { version: FORMAT_VERSION, ...(name !== undefined && { name }), flows: [emptyFlow('main')] };
}

/** Opening takes a while, and two sessions of one project would save over each other. */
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
  const home = id === FILE_ID ? await fileHome() : browserHome(id);
  if (!home) return undefined;
  const session =
    (await Session.open(home)) ?? (id === FILE_ID ? new Session(home, emptyProject()) : undefined);
  if (session) sessions.set(id, session);
  return session;
}

/** Resolves with the new project's id, also when it could not be stored: its page then says so. It rejects one that would not open again. */
export async function addProject(given: Project): Promise<string> {
  const id = freshId();
  const project = editable(given, builtInTypes);
  checkStorable(project);
  const session = new Session(browserHome(id), project);
  sessions.set(id, session);
  await session.save();
  return id;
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

/** Resolves with the function that brings it back. */
export async function deleteProject(listing: Listing): Promise<() => Promise<unknown>> {
  const { id } = listing;
  const text = await textOf(id);
  await sessions.get(id)?.close();
  sessions.delete(id);
  writeDraft(id, undefined);
  await deleteStored(id);
  return async () => text !== undefined && writeStored(listing, text, ABSENT);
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
  await Promise.all(
    unlisted.map((id) =>
      openProject(id).catch(() => byId.set(id, { id, name: '', nodes: 0, changedAt: Date.now() })),
    ),
  );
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

/** The project that was open last, or else the newest that opens. `damaged` is the first that did not. */
export async function lastProject(): Promise<{ id?: string; damaged?: Listing }> {
  const { listings } = await listProjects();
  let last: string | null = null;
  try {
    last = localStorage.getItem(LAST_OPENED);
  } catch {
    // The order of the list holds.
  }
  let damaged: Listing | undefined;
  for (const listing of listings.toSorted((a, b) => Number(b.id === last) - Number(a.id === last))) {
    try {
      if (await openProject(listing.id)) return { id: listing.id, damaged };
    } catch (thrown) {
      if (!(thrown instanceof DamagedProject)) throw thrown;
      damaged ??= listing;
    }
  }
  return { damaged };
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
