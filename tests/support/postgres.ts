import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { cache, findPostgres, isRoot } from './programs.ts';

const NOBODY = 65534;

export async function freePort() {
  const probe = createServer();
  await once(probe.listen(0, '127.0.0.1'), 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** Starts a PostgreSQL of its own on loopback. That refuses to run as root, so root runs it as nobody. */
export async function startPostgres(settings = {}) {
  let home = findPostgres();
  const folder = mkdtempSync(join(tmpdir(), 'stepline-postgres-'));
  if (isRoot) {
    chownSync(folder, NOBODY, NOBODY);
    // The checkout may be closed to that user.
    if (home.startsWith(cache))
      cpSync(home, (home = join(folder, 'programs')), { recursive: true, verbatimSymlinks: true });
  }
  const options = { cwd: folder, env: { LC_ALL: 'C' }, ...(isRoot && { uid: NOBODY, gid: NOBODY }) };
  const data = join(folder, 'data');
  const init = ['-D', data, '-U', 'tester', '-A', 'trust', '-E', 'UTF8', '--no-sync'];
  execFileSync(join(home, 'bin/initdb'), init, options);

  const port = await freePort();
  let child;
  const url = `postgres://tester@127.0.0.1:${port}/postgres`;
  const flags = Object.entries(settings).map(([name, value]) => `--${name}=${String(value)}`);
  const start = () =>
    new Promise((resolve, reject) => {
      child = spawn(
        join(home, 'bin/postgres'),
        ['-D', data, '-p', `${port}`, '-h', '127.0.0.1', '-k', '', ...flags],
        options,
      );
      let said = '';
      child.on('exit', () => reject(new Error(said)));
      child.stderr.on('data', (text) => (said += text).includes('ready to accept connections') && resolve());
    });
  const stop = async () => child.kill('SIGINT') && (await once(child, 'exit'));
  const abandon = () => child.kill('SIGQUIT');
  process.on('exit', abandon);
  await start();
  return {
    url,
    start,
    stop,
    /** Puts a file in the data folder, such as a certificate, that only the server may read. */
    addFile(name, content) {
      writeFileSync(join(data, name), content, { mode: 0o600 });
      if (isRoot) chownSync(join(data, name), NOBODY, NOBODY);
    },
    newDatabase: () => createDatabase(url),
    async remove() {
      await stop();
      process.off('exit', abandon);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Makes an empty database in the PostgreSQL at `url`, and gives its address. */
export async function createDatabase(url) {
  const name = `case_${randomUUID().replaceAll('-', '')}`;
  await queryPostgres(url, `create database ${name}`);
  return new URL(name, url).href;
}

export async function queryPostgres(url, text) {
  const client = new pg.Client({ connectionString: url, options: '-c search_path=stepline' });
  await client.connect();
  try {
    return (await client.query(text)).rows;
  } finally {
    await client.end();
  }
}
