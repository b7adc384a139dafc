import { afterAll, beforeAll, describe } from 'vitest';
import { startPostgres } from '../support/postgres.ts';
import { newPlace, stopAll } from '../support/server.ts';

/** Declares a suite once for each database. It gets a function that makes an empty one. */
export function onBothDatabases(suite) {
  describe.each(['SQLite', 'PostgreSQL'])('on %s', (kind) => {
    let postgres;
    beforeAll(async () => {
      if (kind === 'PostgreSQL') postgres = await startPostgres();
    }, 60_000);
    afterAll(async () => {
      await stopAll();
      await postgres?.remove();
    }, 60_000);
    suite(() => newPlace(postgres));
  });
}
