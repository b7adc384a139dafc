import { createHash, randomBytes } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Listing, Role, Token } from '../../protocol/serverApi.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { newId } from './ids.ts';
import { containsText, isoTime, pageOf, type PageRequest } from './paging.ts';
import { loadCached, STALE_MILLISECONDS } from './loadCached.ts';
import type { Database, TokenRow } from './tables.ts';

const FROM_ENVIRONMENT = 'STEPLINE_TOKEN';

/** A token is too random to be guessed, so a quick hash protects it as well as a slow one. */
export function hashOf(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

function viewOf({ id, name, role, created_at }: TokenRow): Token {
  return { id, name, role, createdAt: isoTime(created_at) };
}

export class Tokens {
  private readonly known = new LRUCache<string, Promise<Token | undefined>>({
    max: 1000,
    ttl: STALE_MILLISECONDS,
  });
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  private get live() {
    return this.database.selectFrom('tokens').selectAll().where('revoked_at', 'is', null);
  }

  find(secret: string): Promise<Token | undefined> {
    return loadCached(this.known, secret, async () => {
      const row = await this.live.where('hash', '=', hashOf(secret)).executeTakeFirst();
      return row && viewOf(row);
    });
  }

  async list({ after = '', limit, q = '' }: PageRequest): Promise<Listing<Token>> {
    const matching = this.live.where('id', '>', after).where(containsText(q, 'name', 'role'));
    const rows = await matching
      .orderBy('id')
      .limit(limit + 1)
      .execute();
    return pageOf(rows.map(viewOf), limit, ({ id }) => id);
  }

  async create(name: string, role: Role): Promise<Token & { token: string }> {
    const token = `sl_${randomBytes(32).toString('base64url')}`;
    const row = { id: newId(), name, role, hash: hashOf(token), created_at: Date.now(), revoked_at: null };
    await this.database.insertInto('tokens').values(row).execute();
    return { ...viewOf(row), token };
  }

  async revoke(id: string): Promise<void> {
    await this.database.transaction().execute(async (transaction) => {
      const live = transaction.updateTable('tokens').where('revoked_at', 'is', null).returning('id');
      // Writing to the admins' rows locks them, so that two cannot revoke each other at once.
      const admins = await live.set({ role: 'admin' }).where('role', '=', 'admin').execute();
      if (admins.length === 1 && admins[0]!.id === id) throw new SteplineError('token-last');
      const revoked = await live.set({ revoked_at: Date.now() }).where('id', '=', id).executeTakeFirst();
      if (!revoked) throw new SteplineError('not-found', { path: `/api/tokens/${id}` });
    });
    this.known.clear();
  }

  /**
   * Makes sure that an admin token exists, and returns it if it had to create one. A new `given` replaces the previous
   * one. A revoked one stays revoked.
   */
  async ensureAdmin(given: string | undefined): Promise<string | undefined> {
    if (given !== undefined) await this.adopt(given);
    if (await this.live.where('role', '=', 'admin').executeTakeFirst()) return undefined;
    return (await this.create('first admin', 'admin')).token;
  }

  private adopt(given: string): Promise<void> {
    const now = Date.now();
    const id = `env${newId()}`;
    return this.database.transaction().execute(async (transaction) => {
      const added = await transaction
        .insertInto('tokens')
        .values({ id, name: FROM_ENVIRONMENT, role: 'admin', hash: hashOf(given), created_at: now })
        .onConflict((conflict) => conflict.doNothing())
        .returning('id')
        .executeTakeFirst();
      if (!added) return;
      await transaction
        .updateTable('tokens')
        .set({ revoked_at: now })
        .where('id', 'like', 'env%')
        .where('id', '!=', id)
        .execute();
    });
  }
}
