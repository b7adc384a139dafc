import { LRUCache } from 'lru-cache';
import type { Endpoint, Listing, PublishedProject } from '../../protocol/serverApi.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { parseProject } from '../../project/parse.ts';
import type { Project } from '../../project/Project.ts';
import { containsText, isoTime, pageOf, type PageRequest } from './paging.ts';
import { loadCached, STALE_MILLISECONDS } from './loadCached.ts';
import type { Database, RevisionRow } from './tables.ts';

/** A revision never changes, so it is read and parsed once. */
export interface Revision extends RevisionRow {
  parsed: Project;
}

/** Says whether a change may replace this revision. `undefined` stands for a project that is not published. */
export type Precondition = (revision: number | undefined) => boolean;

function viewOfProject(row: Omit<RevisionRow, 'file' | 'nodes'>): PublishedProject {
  const { project: slug, name, number: revision } = row;
  const flows = JSON.parse(row.endpoints) as Endpoint[];
  return { slug, name, revision, publishedAt: isoTime(row.created_at), flows };
}

/** The published projects and their revisions, with caches. */
export class Projects {
  private readonly latest = new LRUCache<string, Promise<number | undefined>>({
    max: 10_000,
    ttl: STALE_MILLISECONDS,
  });
  private readonly cachedRevisions = new LRUCache<string, Promise<Revision>>({ max: 200 });
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  revision(slug: string, number: number): Promise<Revision> {
    return loadCached(this.cachedRevisions, `${slug}/${number}`, async () => {
      const row = await this.database
        .selectFrom('revisions')
        .selectAll()
        .where('project', '=', slug)
        .where('number', '=', number)
        .executeTakeFirstOrThrow();
      return { ...row, parsed: parseProject(row.file) };
    });
  }

  async current(slug: string): Promise<Revision> {
    const number = await loadCached(this.latest, slug, () => currentNumber(this.database, slug));
    if (number === undefined) throw new SteplineError('not-found', { path: `/api/projects/${slug}` });
    return this.revision(slug, number);
  }

  async list({ after = '', limit, q = '' }: PageRequest): Promise<Listing<PublishedProject>> {
    const rows = await this.database
      .selectFrom('projects')
      .innerJoin('revisions', (join) => join.onRef('project', '=', 'slug').onRef('number', '=', 'revision'))
      .select(['project', 'number', 'name', 'created_at', 'endpoints'])
      .where('deleted_at', 'is', null)
      .where('slug', '>', after)
      .where(containsText(q, 'slug', 'name'))
      .orderBy('slug')
      .limit(limit + 1)
      .execute();
    return pageOf(rows.map(viewOfProject), limit, ({ slug }) => slug);
  }

  /** Publishing what is published already makes no new revision. */
  async publish(
    draft: Omit<RevisionRow, 'number' | 'created_at'>,
    allows: Precondition,
  ): Promise<{ published: PublishedProject; isFirst: boolean }> {
    const slug = draft.project;
    return this.change(slug, allows, async (transaction, current) => {
      const same = await transaction
        .selectFrom('revisions')
        .select(['project', 'number', 'name', 'created_at', 'endpoints'])
        .where((where) =>
          where.and({ project: slug, number: current ?? 0, file: draft.file, nodes: draft.nodes }),
        )
        .executeTakeFirst();
      if (same) return { published: viewOfProject(same), isFirst: false };
      const { revision: number } = await transaction
        .updateTable('projects')
        .set((set) => ({ revision: set('revision', '+', 1), deleted_at: null }))
        .where('slug', '=', slug)
        .returning('revision')
        .executeTakeFirstOrThrow();
      const row = { ...draft, number, created_at: Date.now() };
      await transaction.insertInto('revisions').values(row).execute();
      return { published: viewOfProject(row), isFirst: current === undefined };
    });
  }

  /** Removes the endpoints and schedules. Existing runs are kept, and continue. */
  async remove(slug: string, allows: Precondition): Promise<void> {
    await this.change(slug, allows, async (transaction, current) => {
      if (current === undefined) throw new SteplineError('not-found', { path: `/api/projects/${slug}` });
      await transaction
        .updateTable('projects')
        .set({ deleted_at: Date.now() })
        .where('slug', '=', slug)
        .execute();
      await transaction.deleteFrom('schedules').where('project', '=', slug).execute();
    });
  }

  private async change<Result>(
    slug: string,
    allows: Precondition,
    act: (transaction: Database, current: number | undefined) => Promise<Result>,
  ): Promise<Result> {
    const result = await this.database.transaction().execute(async (transaction) => {
      // This makes the row if it is missing, and locks it either way.
      await transaction
        .insertInto('projects')
        .values({ slug, revision: 0, deleted_at: 0 })
        .onConflict((conflict) => conflict.column('slug').doUpdateSet({ slug }))
        .execute();
      const current = await currentNumber(transaction, slug);
      if (!allows(current)) throw new SteplineError('revision-changed', { revision: current ?? 0 });
      return act(transaction, current);
    });
    this.latest.delete(slug);
    return result;
  }
}

export async function currentNumber(database: Database, slug: string): Promise<number | undefined> {
  const row = await database
    .selectFrom('projects')
    .select('revision')
    .where('slug', '=', slug)
    .where('deleted_at', 'is', null)
    .executeTakeFirst();
  return row?.revision;
}
