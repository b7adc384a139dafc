import type { Project } from '../../project/Project.ts';
import { stateField } from '../store/stateField.ts';

/** What is up to the page that holds the editor. A command whose handler is missing is off. */
export interface FileHandlers {
  /** What Import does with the chosen file. */
  importFile?: (file: File) => void;
  /** Makes the address of a share link. */
  linkTo?: (project: Project) => Promise<string>;
}

export const fileHandlersField = stateField<FileHandlers>('fileHandlers', {});

export const codeFormats = ['js', 'ts', 'json'] as const;

/** What the Code tab shows. */
export const codeFormatField = stateField<(typeof codeFormats)[number]>('codeFormat', 'js');
