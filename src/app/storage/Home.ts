import type { Project } from '../../project/Project.ts';

/** Where one project's text is kept: the browser's database, or a file on disk. */
export interface Home {
  /** Names the project's draft. */
  key: string;
  /** The file's name, if it is one. */
  file?: string;
  read: () => Promise<string | undefined>;
  /** Writes only if what is there is still the version `base`. */
  write: (text: string, base: string, project: Project) => Promise<'written' | 'conflict'>;
  /** Calls back when the text may have been changed by someone else. */
  watch: (onChange: () => void) => void;
}
