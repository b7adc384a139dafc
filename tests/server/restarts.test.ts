import { test } from 'vitest';
import { fileOf, stepline } from '../support/cli.ts';
import { ask, end, flow, http, log, node, wait } from '../support/flows.ts';
import { json, mockServer } from '../support/mockServer.ts';
import { ADMIN, until } from '../support/server.ts';
import { onBothDatabases } from './databases.ts';

const keysOf = (mock, path) =>
  mock.requests.filter(({ url }) => url === path).map(({ headers }) => headers['idempotency-key']);

const clockAt = (time) => ({ preload: new URL(`shiftedClock.mjs?at=${time}`, import.meta.url).href });

/** Calls a flow, and gives its run with the status. On a busy machine the answer to the call may come sooner. */
async function callUntil(server, slug, status) {
  const { body } = await server.call(slug);
  return body.status === status ? body : server.once(body.id, status);
}

/** A mock that holds back its first answer to `/held`, and a flow whose second request that is. */
async function holding(onTestFinished) {
  let release;
  const mock = await mockServer((response, { url }) => {
    if (url === '/held' && !release) release = () => json(response, 'late');
    else json(response, url);
  });
  onTestFinished(mock.close);
  const requests = ['/first', '/held', '/last'].flatMap((path) => [
    http(mock.url + path),
    log('{{ reply.body }}'),
  ]);
  return {
    mock,
    args: ['--allow-host', '127.0.0.1'],
    three: flow(...requests),
    whenHeld: () => until(() => release),
  };
}

onBothDatabases((newPlace) => {
  test.concurrent(
    'after SIGKILL a finished run stays so, a queued one starts, a wait keeps its deadline, and only the request in flight is sent again',
    async ({ expect, onTestFinished }) => {
      const { mock, args, three, whenHeld } = await holding(onTestFinished);
      const place = await newPlace();
      let server = await place.serve([...args, '--concurrency', '1']);
      await server.publish('one', flow(end('1')));
      await server.publish('nap', flow(wait('1000')));
      await server.publish('three', three);
      const [finished, waiting] = [
        await callUntil(server, 'one', 'ok'),
        await callUntil(server, 'nap', 'waiting'),
      ];
      const inFlight = await server.begin('three');
      await whenHeld();
      const queued = await server.begin('one');
      await server.stop('SIGKILL');

      server = await place.serve(args);
      expect((await server.once(inFlight, 'ok')).logs).toEqual(['/first', '/held', '/last']);
      expect((await server.once(queued, 'ok')).result).toBe(1);
      expect([await server.get(`/runs/${finished.id}`), await server.get(`/runs/${waiting.id}`)]).toEqual([
        finished,
        waiting,
      ]);
      expect(['/first', '/held', '/last'].map((path) => keysOf(mock, path))).toEqual([
        [`${inFlight}-1`],
        [`${inFlight}-2`, `${inFlight}-2`],
        [`${inFlight}-3`],
      ]);
    },
  );

  test.concurrent(
    'SIGTERM lets the request in flight finish, answers the caller, and sends nothing twice',
    async ({ expect, onTestFinished }) => {
      const { mock, args, three, whenHeld } = await holding(onTestFinished);
      const place = await newPlace();
      const first = await place.serve(args);
      await first.publish('three', three);
      const calling = first.call('three');
      const release = await whenHeld();
      const stopping = first.stop();
      await until(() => first.logged.includes('"stopping"'));
      release();
      const { status, body } = await calling;
      expect([status, await stopping]).toEqual([202, 0]);
      expect((await (await place.serve(args)).once(body.id, 'ok')).logs).toEqual(['/first', 'late', '/last']);
      expect(mock.requests).toHaveLength(3);
    },
  );

  test.concurrent('a waiting run ends once, on the revision that it began with', async ({ expect }) => {
    const place = await newPlace();
    let server = await place.serve();
    await server.publish('greet', flow(ask('name'), end('"old " + name')));
    const { id } = await callUntil(server, 'greet', 'waiting');
    await server.publish('greet', flow(end('"new"')));
    await server.stop('SIGKILL');
    server = await place.serve();
    const answer = () => server.send('POST', `/runs/${id}/answer`, { answer: 'Ada' });
    expect((await answer()).body).toMatchObject({ result: 'old Ada', revision: 1 });
    expect((await answer()).status).toBe(409);
    expect((await server.call('greet')).body).toMatchObject({ result: 'new', revision: 2 });
  });

  test.concurrent(
    'a stop across three due times gives one run, counts two as missed, and prunes old runs only',
    async ({ expect }) => {
      const place = await newPlace();
      let server = await place.serve([], clockAt('2040-06-01'));
      await server.publish('one', flow(end('1')));
      await server.publish('asking', flow(ask('x')));
      const [old, parked] = [
        await callUntil(server, 'one', 'ok'),
        await callUntil(server, 'asking', 'waiting'),
      ];
      const { body: yearly } = await server.send('PUT', '/projects/one/schedules/yearly', {
        cron: '0 0 1 1 *',
      });
      await server.stop();
      await place.query(`update schedules set due_at = ${Date.parse('2038-01-01')}`);

      server = await place.serve(['--keep-days', '0.5'], clockAt('2040-06-02'));
      const { items } = await until(
        () => server.get('/projects/one/schedules'),
        (page) => page.items[0].lastRun,
      );
      expect(items).toMatchObject([{ missed: 2, nextAt: yearly.nextAt }]);
      await until(
        () => server.get(`/runs/${old.id}`),
        ({ status }) => status === 404,
      );
      expect((await server.get('/runs?project=one')).items).toMatchObject([
        { id: items[0].lastRun, schedule: 'yearly' },
      ]);
      expect((await server.get(`/runs/${parked.id}`)).status).toBe('waiting');
    },
  );

  // It starts six processes in a row, so it does not also share the cores with this file's other tests.
  test('a first token is printed once, the environment can add one, and a newer database is refused untouched', async ({
    expect,
  }) => {
    const place = await newPlace();
    const first = await place.serve([], { env: { STEPLINE_TOKEN: '' } });
    const [token] = /sl_\S+/.exec(first.said);
    expect(first.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    await first.stop();
    const second = await place.serve();
    expect(second.said).not.toContain('token');
    expect((await second.as(token).get('/tokens')).items).toMatchObject([
      { role: 'admin' },
      { name: 'STEPLINE_TOKEN' },
    ]);
    await second.stop();
    await (await place.serve([], { env: { STEPLINE_TOKEN: `${ADMIN}, anew` } })).stop();
    const rolledBack = await place.serve();
    expect((await rolledBack.get('/me')).code).toBe('token-unknown');
    await rolledBack.stop();
    expect(rolledBack.logged).toContain('STEPLINE_TOKEN is ignored');

    await place.query('update schema_version set version = 99');
    const { status, stderr } = await stepline(['serve', '--port', '0', ...place.args], {
      env: { STEPLINE_TOKEN: `${ADMIN}2` },
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining('version 99')]);
    expect(await place.query('select version from schema_version')).toEqual([{ version: 99 }]);
    expect(await place.query('select id from tokens where revoked_at is null')).toHaveLength(2);
  });

  test.concurrent('a full queue and too many requests get 429', async ({ expect, onTestFinished }) => {
    const { args, three, whenHeld } = await holding(onTestFinished);
    const server = await (
      await newPlace()
    ).serve([...args, '--concurrency', '1', '--max-queue', '3', '--max-rate', '10']);
    await server.publish('three', three);
    await server.begin('three');
    await whenHeld();
    const answers = [];
    while (answers.length < 9) answers.push(await server.call('three', {}, { prefer: 'respond-async' }));
    expect([answers[0], answers[3], answers[8]].map(({ status, body }) => [status, body.code])).toEqual([
      [202, undefined],
      [429, 'queue-full'],
      [429, 'request-rate'],
    ]);
    expect(Number(answers[8].headers.get('retry-after'))).toBeGreaterThan(1);
    expect(await server.as().get('/health')).toEqual({ status: 'ok' });
  });

  test.concurrent(
    '--nodes and --plan apply, and a run waits for a server that has its nodes',
    async ({ expect }) => {
      const module = `export default { type: 'stamp', title: 'Stamp', execute: (_, { idempotencyKey }) => ({ value: idempotencyKey }) };`;
      const place = await newPlace();
      let server = await place.serve(['--nodes', fileOf(module, 'nodes.mjs')]);
      await server.publish('stamp', flow(node('stamp', { variable: 'key' }), log('{{ key }}'), ask('x')));
      const { id, logs } = await callUntil(server, 'stamp', 'waiting');
      expect(logs).toEqual([`${id}-1`]);
      await server.stop();

      server = await place.serve(['--plan', 'basic']);
      await expect(server.publish('nap', flow(wait('1')))).rejects.toThrow(/plan/);
      expect((await server.call('stamp')).body.code).toBe('revision-unfit');
      await server.send('POST', `/runs/${id}/answer`, { answer: 'x' }, { prefer: 'respond-async' });
      await until(() => server.logged.includes('"unfit"'));
      expect((await server.once(id, 'queued')).logs).toEqual(logs);
    },
  );
});
