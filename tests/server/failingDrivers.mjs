// Loaded into a server ahead of its own code. It makes one chosen call to libsql or pg fail.
import Sqlite from 'libsql';
import pg from 'pg';

/** A read that comes more often than this in one scenario is a poll, and would never let the sweep end. */
const MOST_READS = 3;

let plan;
let counts;
let failed;

// A plan is { fault, cause, tried }. Each message ends the plan before it, and is answered with the call that failed.
process.on('message', (message) => {
  process.send({ failed });
  [plan, counts, failed] = [message.fault && message, new Map(), undefined];
});

/**
 * Picks the first call that no earlier round has tried. A call is named by its statement and by how often that has
 * come, because timers shift its place among all calls.
 */
function isChosen(text) {
  if (!plan || failed) return false;
  counts.set(text, (counts.get(text) ?? 0) + 1);
  const call = `#${counts.get(text)} ${text}`;
  if (plan.tried.includes(call) || (/^select/i.test(text) && counts.get(text) > MOST_READS)) return false;
  failed = call;
  return true;
}

// oxlint-disable-next-line typescript/unbound-method -- The wrappers below pass `this` on.
const { exec, prepare } = Sqlite.prototype;
let stillToFail = 0;

function beforeSqliteCall(file, text) {
  if (stillToFail > 0) {
    stillToFail--;
    throw new Sqlite.SqliteError('a later failure', 'SQLITE_IOERR');
  }
  if (!isChosen(text)) return;
  if (plan.fault === 'lasting') stillToFail = 2;
  // SQLite does this by itself when the disk is full.
  else if (file.inTransaction) exec.call(file, 'rollback');
  throw new Sqlite.SqliteError(plan.cause, plan.fault === 'lasting' ? 'SQLITE_IOERR' : 'SQLITE_FULL');
}

Sqlite.prototype.exec = function (text) {
  beforeSqliteCall(this, text);
  return exec.call(this, text);
};

Sqlite.prototype.prepare = function (text) {
  const statement = prepare.call(this, text);
  for (const name of ['run', 'all']) {
    const real = statement[name].bind(statement);
    statement[name] = (...values) => {
      beforeSqliteCall(this, text);
      return real(...values);
    };
  }
  return statement;
};

// oxlint-disable-next-line typescript/unbound-method -- The wrapper below passes `this` on.
const { query } = pg.Client.prototype;

pg.Client.prototype.query = function (config, ...rest) {
  if (isChosen(config.text ?? config)) {
    const { stream } = this.connection;
    const error = Object.assign(new Error(plan.cause), { code: 'ECONNRESET' });
    if (plan.fault === 'unsent') stream.destroy(error);
    else stream.removeAllListeners('data').once('data', () => stream.destroy(error));
  }
  return query.call(this, config, ...rest);
};
