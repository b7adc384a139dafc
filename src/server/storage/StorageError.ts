import { reasonOf } from '../log.ts';

/** The codes with which PostgreSQL and SQLite refuse a statement's values, and so would refuse them again. */
const refusedValue = /^((22|23|54)\w{3}|SQLITE_(TOOBIG|MISMATCH|RANGE|CONSTRAINT(?!_TRIGGER)\w*))$/;

/** Any failure of a call to the database. Its message has the driver's own words and code. */
export class StorageError extends Error {
  /** Whether the cause is the state of the database, its disk or the network, so that the call may work later. */
  readonly isOutage: boolean;

  constructor(cause: unknown) {
    const { code = '' } = cause as { code?: string };
    const reason = reasonOf(cause);
    super(reason.includes(code) ? reason : `${reason} (${code})`, { cause });
    this.isOutage = !refusedValue.test(code);
  }
}

export function isOutage(thrown: unknown): thrown is StorageError {
  return thrown instanceof StorageError && thrown.isOutage;
}
