/** Codes of the network, of PostgreSQL's classes for connections, resources and shutdowns, and of SQLite's file. */
const outageCode =
  /^(E[A-Z_]{3,}|(08|53|57|58)\w{3}|25P03|25006|SQLITE_(BUSY|FULL|IOERR|READONLY|CANTOPEN)\w*)$/;
/** The `pg` driver gives its own errors no code. */
const outageWords = /connection (terminated|error)|timeout exceeded|query read timeout/i;

/** Whether a query failed because of the database's state, so that the same query may work later. */
export function isOutage(thrown: unknown): boolean {
  if (!(thrown instanceof Error)) return false;
  const { code = '', message } = thrown as NodeJS.ErrnoException;
  return (outageCode.test(code) && !code.startsWith('ERR_')) || outageWords.test(message);
}
