import type { SqliteStatement } from 'kysely';
import type Sqlite from 'libsql';
import { LRUCache } from 'lru-cache';
import { logFault } from '../log.ts';
import { StorageError } from './StorageError.ts';

/** How long a write waits for another program's lock. The whole process stands still meanwhile. */
const BUSY_MILLISECONDS = 500;
/** At start-up no request is kept waiting, and another program may be recovering the log after a crash. */
const START_BUSY_MILLISECONDS = 10_000;
const NO_CHANGES = { changes: 0, lastInsertRowid: 0 };

/**
 * Runs Kysely's statements on libsql, so that a failed one leaves the connection fit for the next.
 *
 * libsql does not reset a prepared statement that meets a lock. It stays in progress, and no later write is
 * committed, although each reports success. So every write first takes the lock with a plain `begin immediate`.
 */
export class SqliteFile {
  private readonly file: Sqlite.Database;
  private readonly statements: LRUCache<string, SqliteStatement>;
  private isInTransaction = false;
  private wasLocked = false;

  constructor(file: Sqlite.Database) {
    this.file = file;
    // Its types lack `reader`, which it has.
    const memoMethod = (text: string): SqliteStatement => file.prepare(text) as unknown as SqliteStatement;
    this.statements = new LRUCache({ max: 300, memoMethod });
    // The timeout comes first, because the other pragma already reads the file.
    file.exec(`pragma busy_timeout = ${START_BUSY_MILLISECONDS}; pragma synchronous = full`);
  }

  /** From here on, a write waits only briefly for a lock. */
  finishStartUp(): void {
    this.file.exec(`pragma busy_timeout = ${BUSY_MILLISECONDS}`);
  }

  prepare(text: string): SqliteStatement {
    const isControl = text === 'begin' || text === 'commit' || text === 'rollback';
    return {
      reader: !isControl && reporting(() => this.statements.memo(text).reader),
      all: (values) => this.execute(text, (statement) => statement.all(values)),
      iterate: (values) => this.execute(text, (statement) => statement.all(values)).values(),
      run: (values) => {
        if (!isControl) return this.execute(text, (statement) => statement.run(values));
        reporting(() => this[text]());
        return NO_CHANGES;
      },
    };
  }

  private execute<Result>(text: string, act: (statement: SqliteStatement) => Result): Result {
    return reporting(() => {
      const statement = this.statements.memo(text);
      if (this.isInTransaction) return act(statement);
      if (text.startsWith('select')) {
        this.dropOpenTransaction();
        return act(statement);
      }
      try {
        this.begin();
        const result = act(statement);
        this.commit();
        return result;
      } finally {
        this.rollback();
      }
    });
  }

  private begin(): void {
    this.dropOpenTransaction();
    const { wasLocked } = this;
    // Until the lock is gone, writes fail at once. If each waited in turn, no request would be answered.
    if (wasLocked) this.file.exec('pragma busy_timeout = 0');
    this.wasLocked = true;
    this.file.exec('begin immediate');
    if (wasLocked) this.file.exec(`pragma busy_timeout = ${BUSY_MILLISECONDS}`);
    this.wasLocked = false;
    this.isInTransaction = true;
  }

  private commit(): void {
    this.file.exec('commit');
    this.isInTransaction = false;
  }

  /** Never throws, since its error would hide the one that caused it. The next statement tries again. */
  private rollback(): void {
    this.isInTransaction = false;
    try {
      this.dropOpenTransaction();
    } catch (thrown) {
      logFault('rolling back', thrown);
    }
  }

  /** After some errors, such as a full disk, SQLite has already rolled back by itself. */
  private dropOpenTransaction(): void {
    if (this.file.inTransaction) this.file.exec('rollback');
  }
}

function reporting<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (thrown) {
    throw new StorageError(thrown);
  }
}
