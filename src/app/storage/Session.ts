import { createStore } from 'zustand/vanilla';
import { createEditor, type Editor } from '../../editor/store/Editor.ts';
import { replaceProject } from '../../editor/store/history.ts';
import { parseProject } from '../../project/parse.ts';
import type { Project } from '../../project/Project.ts';
import { stringifyProject } from '../../project/stringify.ts';
import { ABSENT, versionOf } from '../../project/versionOf.ts';
import type { Notice } from '../../ui/NoticeBar.tsx';
import { readDraft, setAside, writeDraft } from './drafts.ts';
import { askToPersist } from './persistence.ts';
import type { ProjectStorage } from './ProjectStorage.ts';
import { DamagedProject, readStored } from './readStored.ts';
import { fileOf } from './saving.ts';

const PAUSE_MILLISECONDS = 300;

export type SaveState =
  | { status: 'saved' | 'saving' | 'conflict' | 'deleted' }
  | { status: 'failed' | 'unreadable'; reason: unknown };

/** An open project: its editor and its autosave. It outlives its page, and so does its undo history. */
export class Session {
  readonly storage: ProjectStorage;
  readonly editor: Editor;
  readonly saving = createStore<SaveState>(() => ({ status: 'saved' }));
  /** Says what had to be repaired or set aside to open it. */
  notice: Notice | undefined;
  /** The stored version that the editor's project is based on. */
  private base: string;
  /** The version that is being written, while a write is in progress. */
  private writing: string | undefined;
  /** The editor's project as of version `base`. Undefined if that version is not known to match one. */
  private stored: Project | undefined;
  private hasDraft = false;
  private isClosed = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private queue = Promise.resolve();

  /** Undefined when there is neither a stored text nor a draft. It throws `DamagedProject` for one beyond repair. */
  static async open(storage: ProjectStorage): Promise<Session | undefined> {
    const draft = readDraft(storage.key);
    const text = await storage.read().catch((thrown: unknown) => {
      if (!draft) throw thrown;
    });
    const version = versionOf(text ?? undefined);
    let notice: Notice | undefined;
    if (draft && draft.text !== text) {
      try {
        const read = await readStored(draft.text);
        const session = new Session(
          storage,
          read.project,
          draft.bases.includes(version) ? version : draft.bases[0],
        );
        session.hasDraft = true;
        return session.withNotice(read.notice);
      } catch (thrown) {
        const hasOtherVersion = typeof text === 'string' || storage.file !== undefined;
        if (!(thrown instanceof DamagedProject && hasOtherVersion)) throw thrown;
        setAside(storage.key, draft);
        notice = { words: (words) => words('damaged.draft'), isLasting: true };
      }
    }
    writeDraft(storage.key, undefined);
    if (typeof text !== 'string') return undefined;
    // A file on disk is not repaired: someone may be editing it by hand, and opening it must write nothing.
    const read = storage.file === undefined ? await readStored(text) : { project: parseProject(text) };
    return new Session(storage, read.project, version, !read.notice).withNotice(read.notice ?? notice);
  }

  constructor(storage: ProjectStorage, project: Project, base = ABSENT, isStored = false) {
    this.storage = storage;
    this.base = base;
    this.editor = createEditor(project);
    if (isStored) this.stored = this.project;
    else this.saveSoon(0);
    this.editor.subscribe((state, before) => {
      if (state.project !== before.project && this.isDirty) this.saveSoon(PAUSE_MILLISECONDS);
      if (state.past.length > before.past.length && storage.file === undefined) askToPersist();
    });
    storage.watch(() => void this.enqueue(() => this.refresh()));
  }

  get project(): Project {
    return this.editor.getState().project;
  }

  get isDirty(): boolean {
    return !this.isClosed && this.project !== this.stored;
  }

  /** Never rejects. The outcome is in `saving`. */
  save(): Promise<void> {
    clearTimeout(this.timer);
    return this.enqueue(() => this.write());
  }

  /** Keeps unsaved changes as a draft for the next visit. Returns whether the page can close with nothing lost. */
  keepDraft(): boolean {
    if (!this.isDirty) return true;
    const bases = [this.base, ...(this.writing === undefined ? [] : [this.writing])];
    return (this.hasDraft = writeDraft(this.storage.key, { text: stringifyProject(this.project), bases }));
  }

  /** Discards the editor's changes and loads the stored project. */
  takeTheirs(): Promise<void> {
    this.stored = this.project;
    this.base = '';
    return this.enqueue(() => this.refresh());
  }

  /** Stores the project again after it was deleted elsewhere. */
  restore(): Promise<void> {
    [this.base, this.stored] = [ABSENT, undefined];
    return this.save();
  }

  /** Stops saving, once a write that is under way has ended. */
  close(): Promise<void> {
    this.isClosed = true;
    writeDraft(this.storage.key, undefined);
    return this.queue;
  }

  private withNotice(notice: Notice | undefined): this {
    this.editor.setState({ notice: (this.notice = notice) });
    return this;
  }

  private enqueue(task: () => Promise<void>): Promise<void> {
    return (this.queue = this.queue.then(task));
  }

  private saveSoon(milliseconds: number): void {
    if (this.saving.getState().status === 'saved') this.saving.setState({ status: 'saving' });
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.save(), milliseconds);
  }

  private async write(): Promise<void> {
    if (!this.isDirty) return;
    const { project } = this;
    try {
      const { content, version } = await fileOf(project);
      if (this.isClosed) return;
      this.writing = version;
      if ((await this.storage.write(content, this.base, project)) === 'conflict') return await this.refresh();
      this.markSaved(project, this.writing);
    } catch (reason) {
      this.saving.setState({ status: 'failed', reason });
      this.keepDraft();
    } finally {
      this.writing = undefined;
    }
  }

  /** Rereads the stored project, and loads it into the editor unless that would lose unsaved changes. */
  private async refresh(): Promise<void> {
    if (this.isClosed) return;
    try {
      const text = await this.storage.read();
      const version = versionOf(text);
      if (version === this.base)
        return this.isDirty ? this.saveSoon(PAUSE_MILLISECONDS) : this.markSaved(this.project, version);
      if (text === undefined) return this.saving.setState({ status: 'deleted' });
      const theirs = parseProject(text);
      if (this.isDirty && stringifyProject(this.project) !== text)
        return this.saving.setState({ status: 'conflict' });
      if (!this.isDirty) replaceProject(this.editor, theirs);
      this.markSaved(this.project, version);
    } catch (reason) {
      this.saving.setState({ status: 'unreadable', reason });
    }
  }

  private markSaved(stored: Project, base: string): void {
    [this.stored, this.base] = [stored, base];
    this.saving.setState({ status: this.isDirty ? 'saving' : 'saved' }, true);
    if (this.hasDraft && this.isDirty) this.keepDraft();
    else if (this.hasDraft) this.hasDraft = !writeDraft(this.storage.key, undefined);
  }
}
