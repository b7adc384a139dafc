import { sql, type Expression, type SqlBool } from 'kysely';
import type { Listing } from '../../protocol/serverApi.ts';

export interface PageRequest {
  /** The `next` of the page before. */
  after?: string;
  limit: number;
  q?: string;
}

/** Whether any of the columns contains the text, ignoring case as far as the database's `lower` can. */
export function containsText(text: string, ...columns: string[]): Expression<SqlBool> {
  const pattern = `%${text.replace(/[!%_]/g, '!$&')}%`;
  const tests = columns.map((column) => sql`lower(${sql.ref(column)}) like lower(${pattern}) escape '!'`);
  return sql<SqlBool>`(${sql.join(tests, sql` or `)})`;
}

/** `items` were read with a limit of one more than the page holds, which shows whether another follows. */
export function pageOf<Item>(items: Item[], limit: number, keyOf: (item: Item) => string): Listing<Item> {
  return items.length > limit ? { items: items.slice(0, limit), next: keyOf(items[limit - 1]!) } : { items };
}

export function isoTime(milliseconds: number): string {
  return new Date(milliseconds).toISOString();
}
