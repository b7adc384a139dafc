// Real locks, a real limit on file size, and real dropped connections.
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'libsql';
import { afterAll, expect, test } from 'vitest';
import { end, flow, http, wait } from '../support/flows.ts';
import { json, mockServer } from '../support/mockServer.ts';
import { findProgram } from '../support/programs.ts';
import { startRelay } from '../support/relay.ts';
import { newPlace, placeAt, stopAll, until } from '../support/server.ts';
import { postgres } from './databases.ts';

afterAll(stopAll);

const healthBecomes = async (server, status) =>
  (
    await until(
      () => server.send('GET', '/health'),
      (answer) => answer.status === status,
    )
  ).body;

/** Starts a server with a run whose POST is in flight. */
async function postingOn(place, onTestFinished) {
  const held = [];
  const mock = await mockServer((response, _request, number) =>
    number === 0 ? held.push(response) : json(response, 'a second reply'),
  );
  onTestFinished(mock.close);
  const server = await place.serve(['--allow-host', '127.0.0.1']);
  await server.publish('one', flow(end('1')));
  await server.publish('post', flow(http(mock.url, { method: 'POST' }), end('reply.body')));
  const id = await server.begin('post');
  await until(() => held[0]);
  return { server, mock, id, reply: (body) => json(held[0], body) };
}

async function expectRefusals(server) {
  for (const { body } of [
    await server.send('POST', '/tokens', { role: 'runner' }),
    await server.call('one'),
    await server.send('GET', '/health'),
  ])
    expect(body).toMatchObject({ status: 503, code: 'database-unavailable' });
}

async function expectRecovery({ server, mock, id }, place, reply) {
  expect((await server.once(id, 'ok')).result).toBe(reply);
  expect(mock.requests).toHaveLength(1);
  await healthBecomes(server, 200);
  expect((await server.once(await until(() => server.begin('one')), 'ok')).result).toBe(1);
  await until(
    () => server.send('PUT', '/projects/one/schedules/leap', { cron: '0 0 29 2 *' }),
    ({ status }) => status === 200,
  );
  await server.stop('SIGKILL');
  expect(await place.query('select name from schedules')).toEqual([{ name: 'leap' }]);
}

test.concurrent(
  'a lock on the SQLite file gives 503, and later writes are kept',
  async ({ onTestFinished }) => {
    const place = await newPlace();
    const posting = await postingOn(place, onTestFinished);
    const { server } = posting;
    const other = new Sqlite(join(place.folder, 'stepline.db'));
    other.exec('pragma busy_timeout = 5000; begin immediate');
    await expectRefusals(server);
    posting.reply('kept');
    await until(() => /writing to a run.*database is locked/.test(server.logged));
    expect((await server.get(`/runs/${posting.id}`)).status).toBe('running');
    other.exec('rollback');
    other.close();
    await expectRecovery(posting, place, 'kept');
  },
);

test.runIf(findProgram('prlimit')).concurrent.for([
  ['is full', 0],
  ['has room for a small write, but not for the reply', 400_000],
])(
  'when the disk %s, health fails, the log names the disk, and the POST is sent once',
  async ([, room], { onTestFinished }) => {
    const place = await newPlace();
    const posting = await postingOn(place, onTestFinished);
    const { server } = posting;
    const limitFiles = (bytes) => execFileSync('prlimit', ['--pid', `${server.pid}`, `--fsize=${bytes}:`]);
    limitFiles(statSync(join(place.folder, 'stepline.db-wal')).size + room);
    if (room === 0) await expectRefusals(server);
    const reply = 'x'.repeat(800_000);
    posting.reply(reply);
    await until(() => /writing to a run.*disk/.test(server.logged));
    expect((await server.send('GET', '/health')).status).toBe(503);
    limitFiles('unlimited');
    await expectRecovery(posting, place, reply);
  },
);

test.concurrent(
  'PostgreSQL is used again after more connections were dropped at their first query than a pool holds',
  async ({ onTestFinished }) => {
    const place = await newPlace(postgres);
    const relay = await startRelay(place.url);
    onTestFinished(relay.close);
    const posting = await postingOn(placeAt(relay.url), onTestFinished);
    relay.dropsQueries = true;
    relay.dropAll();
    posting.reply('kept');
    while (relay.dropped < 50) await expectRefusals(posting.server);
    expect(posting.server.logged).toMatch(/writing to a run.*(Connection terminated|ECONNRESET)/);
    relay.dropsQueries = false;
    await expectRecovery(posting, place, 'kept');
  },
);

test.concurrent('health fails while PostgreSQL can only be read', async ({ onTestFinished }) => {
  const place = await newPlace(postgres);
  const posting = await postingOn(place, onTestFinished);
  const setReadOnly = async (value) => {
    await place.query(`set default_transaction_read_only = off; commit; begin read write;
      alter database ${new URL(place.url).pathname.slice(1)} set default_transaction_read_only = ${value}; commit`);
    await place.query(`select pg_terminate_backend(pid) from pg_stat_activity
      where datname = current_database() and pid <> pg_backend_pid()`);
  };
  await setReadOnly('on');
  posting.reply('kept');
  await until(() => /writing to a run.*read-only/.test(posting.server.logged));
  await expectRefusals(posting.server);
  await setReadOnly('off');
  await expectRecovery(posting, place, 'kept');
});

test.concurrent('health fails while the queue does, and a run that was accepted still ends', async () => {
  const place = await newPlace(postgres);
  const server = await place.serve();
  await server.publish('nap', flow(wait('0.001'), end('1')));
  await place.query('alter schema stepline_queue rename to elsewhere');
  expect((await healthBecomes(server, 503)).code).toBe('queue-unavailable');
  await until(() => /checking health.*does not exist/.test(server.logged));
  expect((await server.once(await server.begin('nap'), 'ok')).result).toBe(1);
  await place.query('alter schema elsewhere rename to stepline_queue');
  await healthBecomes(server, 200);
});

test.concurrent(
  'a run whose reply the database refuses fails, and sends its POST once',
  async ({ onTestFinished }) => {
    const place = await newPlace(postgres);
    const { server, mock, id, reply } = await postingOn(place, onTestFinished);
    await place.query(`alter table journal add constraint picky check (entries not like '%refused%')`);
    reply('refused');
    expect((await server.once(id, 'error')).error).toMatchObject({
      code: 'run-not-stored',
      message: expect.stringContaining('picky'),
    });
    expect(mock.requests).toHaveLength(1);
    await healthBecomes(server, 200);
  },
);

test('a server that starts while another program holds the SQLite file waits for it', async () => {
  const place = await newPlace();
  await (await place.serve()).stop('SIGKILL');
  const other = new Sqlite(join(place.folder, 'stepline.db'));
  other.exec('pragma locking_mode = exclusive; begin exclusive');
  // Longer than a running server would wait.
  setTimeout(() => other.close(), 2500);
  expect((await (await place.serve()).send('GET', '/health')).status).toBe(200);
});
