import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Project } from '../../project/Project.ts';
import { versionOf } from '../../project/versionOf.ts';
import type { Home } from './Home.ts';

/** What the projects page shows. It is kept beside the text, so that a list reads no project. */
export interface Listing {
  id: string;
  name: string;
  nodes: number;
  /** In milliseconds since 1970. */
  changedAt: number;
}

interface Schema extends DBSchema {
  listings: { key: string; value: Listing };
  /** Flow files, by project id. */
  texts: { key: string; value: string };
}

/** A change to the schema adds a step here. A database's version is the count of steps that it has had. */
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
      // A newer Stepline in another tab cannot upgrade the database until this one lets go.
      blocking: () => void opening?.then((database) => database.close()).finally(forget),
      terminated: forget,
    }));
  } catch (thrown) {
    forget();
    throw thrown;
  }
}

let channels: [announcer: BroadcastChannel, listener: BroadcastChannel] | undefined;

/** Two, because one does not hear itself, and this tab's pages want to know of its changes too. */
const openChannels = (): NonNullable<typeof channels> =>
  (channels ??= [new BroadcastChannel('stepline'), new BroadcastChannel('stepline')]);

/** Calls back with a project's id when any tab has changed it. Returns the function that stops this. */
export function watchProjects(onChange: (id: string) => void): () => void {
  const onMessage = ({ data }: MessageEvent<string>): void => onChange(data);
  const [, listener] = openChannels();
  listener.addEventListener('message', onMessage);
  return () => listener.removeEventListener('message', onMessage);
}

export function listingOf(id: string, { name = '', flows }: Project): Listing {
  return { id, name, nodes: flows.reduce((sum, { nodes }) => sum + nodes.length, 0), changedAt: Date.now() };
}

export async function readListings(): Promise<Listing[]> {
  return (await connect()).getAll('listings');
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

export function browserHome(id: string): Home {
  return {
    key: id,
    read: async () => (await connect()).get('texts', id),
    async write(text, base, project) {
      const change = (await connect()).transaction(['listings', 'texts'], 'readwrite');
      const texts = change.objectStore('texts');
      const put = async (): Promise<boolean> => {
        if (versionOf(await texts.get(id)) !== base) return false;
        await Promise.all([texts.put(text, id), change.objectStore('listings').put(listingOf(id, project))]);
        return true;
      };
      const [isWritten] = await Promise.all([put(), change.done]);
      if (isWritten) openChannels()[0].postMessage(id);
      return isWritten ? 'written' : 'conflict';
    },
    watch: (onChange) => void watchProjects((changed) => changed === id && onChange()),
  };
}
