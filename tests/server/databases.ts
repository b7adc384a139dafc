import { afterAll, describe, inject } from 'vitest';
import { createDatabase } from '../support/postgres.ts';
import { newPlace, stopAll } from '../support/server.ts';

/** The shared PostgreSQL. A test that stops or reconfigures the server starts its own with `startPostgres`. */
export const postgres = { newDatabase: () => createDatabase(inject('postgresUrl')) };

/** Declares a suite once for each database. It gets a function that makes an empty one. */
export function onBothDatabases(suite) {
  describe.each(['SQLite', 'PostgreSQL'])('on %s', (kind) => {
    afterAll(stopAll);
    suite(() => newPlace(kind === 'PostgreSQL' ? postgres : undefined));
  });
}
