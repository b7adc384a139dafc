import type { Project } from '../../project/Project.ts';

/** Where one project's text is kept: the browser's database, or a file on disk. */
export interface ProjectStorage {
  /** The key under which the project's draft is kept. */
  key: string;
  /** The file's name, if it is one. */
  file?: string;
  read: () => Promise<string | undefined>;
  /** Writes only if the stored text is still at version `base`. */
  write: (content: string | Blob, base: string, project: Project) => Promise<'written' | 'conflict'>;
  /** Calls back when the text may have been changed by someone else. */
  watch: (onChange: () => void) => void;
}
