import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import * as z from 'zod/mini';
import type { Project } from '../../project/Project.ts';
import { versionOf } from '../../project/versionOf.ts';
import type { ProjectStorage } from './ProjectStorage.ts';

/** What the projects page shows. It is stored beside the text, so that listing projects parses none of them. */
export interface ProjectSummary {
  id: string;
  name: string;
  nodes: number;
  /** In milliseconds since 1970. */
  changedAt: number;
}

/** Lenient, so that one damaged summary does not break the whole list. */
const summarySchema = z.object({
  id: z.string(),
  name: z.catch(z.string(), ''),
  nodes: z.catch(z.number(), 0),
  changedAt: z.catch(z.number(), 0),
});

interface Schema extends DBSchema {
  /** Summaries, by project id. */
  listings: { key: string; value: ProjectSummary };
  /** Flow files, by project id. */
  texts: { key: string; value: string };
}

/** To change the schema, append a migration. The database's version is the number of migrations applied. */
const migrations: ((database: IDBPDatabase<Schema>) => void)[] = [
  (database) => {
    database.createObjectStore('listings', { keyPath: 'id' });
    database.createObjectStore('texts');
  },
];

let opening: Promise<IDBPDatabase<Schema>> | undefined;

async function connect(): Promise<IDBPDatabase<Schema>> {
  const forget = (): void => (opening = undefined);
  try {
    return await (opening ??= openDB<Schema>('stepline', migrations.length, {
      upgrade: (database, from) => migrations.slice(from).forEach((migrate) => migrate(database)),
      // A newer Stepline in another tab cannot upgrade the database until this connection closes.
      blocking: () => void opening?.then((database) => database.close()).finally(forget),
      terminated: forget,
    }));
  } catch (thrown) {
    forget();
    throw thrown;
  }
}

let channels: [announcer: BroadcastChannel, listener: BroadcastChannel] | undefined;

/** Two channels, because a channel does not receive its own messages, and this tab's pages need them too. */
const openChannels = (): NonNullable<typeof channels> =>
  (channels ??= [new BroadcastChannel('stepline'), new BroadcastChannel('stepline')]);

/** Calls back with a project's id when any tab has changed it. Returns the function that stops this. */
export function watchProjects(onChange: (id: string) => void): () => void {
  const onMessage = ({ data }: MessageEvent<string>): void => onChange(data);
  const [, listener] = openChannels();
  listener.addEventListener('message', onMessage);
  return () => listener.removeEventListener('message', onMessage);
}

export function summaryOf(id: string, { name = '', flows }: Project): ProjectSummary {
  return { id, name, nodes: flows.reduce((sum, { nodes }) => sum + nodes.length, 0), changedAt: Date.now() };
}

export async function readSummaries(): Promise<ProjectSummary[]> {
  return (await (await connect()).getAll('listings')).flatMap(
    (stored) => z.safeParse(summarySchema, stored).data ?? [],
  );
}

export async function deleteStored(id: string): Promise<void> {
  const change = (await connect()).transaction(['listings', 'texts'], 'readwrite');
  await Promise.all([
    change.objectStore('listings').delete(id),
    change.objectStore('texts').delete(id),
    change.done,
  ]);
  openChannels()[0].postMessage(id);
}

export async function readText(id: string): Promise<string | undefined> {
  return asText(await (await connect()).get('texts', id));
}

/** Anything but a string is treated as a damaged text, which can still be downloaded and deleted. */
function asText(stored: unknown): string | undefined {
  return typeof stored === 'string' ? stored : JSON.stringify(stored);
}

/** Writes only if the stored text is still at version `base`. */
export async function writeStored(
  summary: ProjectSummary,
  text: string,
  base: string,
): ReturnType<ProjectStorage['write']> {
  const { id } = summary;
  const change = (await connect()).transaction(['listings', 'texts'], 'readwrite');
  const texts = change.objectStore('texts');
  const put = async (): Promise<boolean> => {
    if (versionOf(asText(await texts.get(id))) !== base) return false;
    await Promise.all([texts.put(text, id), change.objectStore('listings').put(summary)]);
    return true;
  };
  const [isWritten] = await Promise.all([put(), change.done]);
  if (isWritten) openChannels()[0].postMessage(id);
  return isWritten ? 'written' : 'conflict';
}
