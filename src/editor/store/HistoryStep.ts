import type { Patch } from 'immer';
import type { Attachment, Renaming } from './attachments.ts';
import type { Selection } from './Selection.ts';

/** Where the user was: undo and redo go back there, so that the change can be seen. */
export interface UserPlace {
  flowIndex: number;
  selection: Selection;
}

export interface HistoryStep {
  changes: { forward: Patch[]; backward: Patch[] }[];
  before: UserPlace;
  after: UserPlace;
  renaming: Renaming;
  /** What was attached to the flows and nodes that the step, or the undoing of it, has removed. It comes back with them. */
  detached: Attachment[];
  /** The next edit with the same key may become part of this step. */
  joinKey: unknown;
  time: number;
}
