import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'libsql';
import { cliPath, fileOf } from './cli.ts';
import { queryPostgres } from './postgres.ts';

export const ADMIN = 'the-admin-token-of-the-tests';

const running = new Set();
process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

/** Ends every server and worker that this process has started. */
export const stopAll = () => Promise.all([...running].map((child) => end(child, 'SIGKILL')));

async function end(child, signal) {
  if (running.has(child)) await Promise.all([once(child, 'close'), child.kill(signal)]);
  return child.exitCode;
}

/** Starts `serve` or `worker`, and resolves once it is ready. A `preload` module runs first, and takes messages. */
export async function startProcess(args, { env = {}, stderr = 'pipe', preload = '' } = {}) {
  const child = spawn(process.execPath, [...(preload ? ['--import', preload] : []), cliPath, ...args], {
    env: { ...process.env, STEPLINE_TOKEN: ADMIN, ...env },
    stdio: ['ignore', 'pipe', stderr, ...(preload ? ['ipc'] : [])],
  });
  running.add(child);
  const started = {
    child,
    pid: child.pid,
    said: '',
    logged: '',
    stop: (signal = 'SIGTERM') => end(child, signal),
  };
  child.stderr?.setEncoding('utf8').on('data', (text) => (started.logged += text));
  await new Promise((resolve, reject) => {
    child.on(
      'close',
      () => running.delete(child) && reject(new Error(`It ended at once: ${started.logged}`)),
    );
    child.stdout
      .setEncoding('utf8')
      .on('data', (text) => (started.said += text).includes('Ctrl+C') && resolve());
  });
  return started;
}

export function clientOf(url, token) {
  /** Gives the status, the headers and the parsed body. A text or a stream is sent as it is. */
  const send = async (method, path, body?, headers = {}) => {
    const isRaw = body === undefined || typeof body === 'string' || body instanceof ReadableStream;
    const init = {
      method,
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
      body: isRaw ? body : JSON.stringify(body),
      duplex: 'half',
    };
    const response = await fetch(`${url}api${path}`, init);
    const text = await response.text();
    return {
      status: response.status,
      headers: response.headers,
      text,
      body: text ? JSON.parse(text) : undefined,
    };
  };
  const get = async (path) => (await send('GET', path)).body;
  const call = (slug, inputs?, headers?) =>
    send('POST', `/projects/${slug}/flows/main/runs`, inputs, headers);
  return {
    send,
    get,
    call,
    async publish(slug, project) {
      const { status, body } = await send('PUT', `/projects/${slug}`, project);
      if (status >= 300) throw new Error(body.detail);
      return body;
    },
    /** Starts a run without waiting for it, and gives its id. */
    begin: async (slug, inputs?) => (await call(slug, inputs, { prefer: 'respond-async' })).body.id,
    /** Gives the run once it has the status. */
    once: (id, status) =>
      until(
        () => get(`/runs/${id}`),
        (run) => run.status === status,
      ),
  };
}

/** Polls until `isSo` holds. The pauses grow, so that a long wait leaves the cores to other tests. */
export async function until(look, isSo = Boolean, patience = 120_000) {
  const deadline = Date.now() + patience;
  for (let pause = 15; ; pause = Math.min(pause * 1.3, 200)) {
    const seen = await look();
    if (isSo(seen)) return seen;
    if (Date.now() > deadline)
      throw new Error(`It never came to be so. The last seen: ${JSON.stringify(seen)}`);
    await sleep(pause);
  }
}

/** A new, empty database: in PostgreSQL if one is given, and else in SQLite. */
export async function newPlace(postgres?) {
  return placeAt(await postgres?.newDatabase());
}

/** The PostgreSQL database at an address, or a new one in SQLite. */
export function placeAt(url?) {
  const folder = dirname(fileOf(''));
  const args = url ? ['--database', url] : ['--data', folder];
  return {
    args,
    url,
    folder,
    async serve(more = [], options = {}) {
      const started = await startProcess(['serve', '--port', '0', ...args, ...more], options);
      const address = /http:\S+/.exec(started.said)[0];
      const as = (token?) => clientOf(address, token);
      return Object.assign(started, { url: address, as }, as(ADMIN));
    },
    work: (more = [], options = {}) => startProcess(['worker', ...args, ...more], options),
    /** Runs SQL behind the server's back. */
    async query(text) {
      if (url) return queryPostgres(url, text);
      const file = new Sqlite(join(folder, 'stepline.db'));
      file.exec('pragma busy_timeout = 5000');
      try {
        return text.startsWith('select') ? file.prepare(text).all() : void file.exec(text);
      } finally {
        file.close();
      }
    },
  };
}
