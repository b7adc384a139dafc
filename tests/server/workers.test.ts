import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, test } from 'vitest';
import { end, flow, http, log, start } from '../support/flows.ts';
import { json, mockServer } from '../support/mockServer.ts';
import { startPostgres } from '../support/postgres.ts';
import { newPlace, stopAll, until } from '../support/server.ts';
import { postgres } from './databases.ts';

const allowing = ['--allow-host', '127.0.0.1'];
afterAll(stopAll);

test.concurrent(
  'a frozen worker loses its run to another, and does nothing with it when it wakes',
  async ({ expect, onTestFinished }) => {
    const held = [];
    const mock = await mockServer((response, { url }) =>
      url === '/held' ? held.push(response) : json(response, url),
    );
    onTestFinished(mock.close);
    const place = await newPlace(postgres);
    const frozen = await place.serve(allowing);
    await frozen.publish(
      'two',
      flow(http(`${mock.url}/held`), log('{{ reply.body }}'), http(`${mock.url}/after`)),
    );
    const id = await frozen.begin('two');
    await until(() => held[0]);
    process.kill(frozen.pid, 'SIGSTOP');
    json(held[0], 'to the frozen one');

    await place.work(allowing);
    await until(() => held[1]);
    process.kill(frozen.pid, 'SIGCONT');
    await until(() => frozen.logged.includes('taken over'));
    json(held[1], 'to the other');
    expect((await frozen.once(id, 'ok')).logs).toEqual(['to the other']);
    expect(mock.requests.map(({ url }) => url)).toEqual(['/held', '/held', '/after']);
    const journal = JSON.stringify(await place.query('select * from journal'));
    expect(journal).toContain('to the other');
    expect(journal).not.toContain('frozen');
  },
);

test.concurrent(
  'three workers make one run per due time, and a changed or deleted schedule never fires again',
  async ({ expect }) => {
    const place = await newPlace(postgres);
    const [server] = await Promise.all([place.serve(), place.work(), place.work()]);
    await server.publish('tick', flow(start('word'), end('word')));
    const path = '/projects/tick/schedules/often';
    const set = async (word) =>
      (await server.send('PUT', path, { cron: '* * * * * *', inputs: { word } })).body;
    const runsOf = async (word) => (await server.get(`/runs?q=${word}&limit=200`)).items;
    const { nextAt } = await set('former');
    const runs = await until(
      () => runsOf('former'),
      (seen) => seen.length >= 3,
    );
    const seconds = runs.map(({ createdAt }) => Math.floor(Date.parse(createdAt) / 1000));
    expect(runs.length).toBeLessThanOrEqual(Math.max(...seconds) - Date.parse(nextAt) / 1000 + 1);

    await set('latter');
    const former = (await runsOf('former')).length;
    await until(
      () => runsOf('latter'),
      (seen) => seen.length >= 2,
    );
    await server.send('DELETE', path);
    const latter = (await runsOf('latter')).length;
    await sleep(2000);
    expect([(await runsOf('former')).length, (await runsOf('latter')).length]).toEqual([former, latter]);
    expect((await server.once(runs[0].id, 'ok')).result).toBe('former');
  },
);

test.concurrent(
  'an outage of the database gives 503, and afterwards a reply that came meanwhile is kept',
  async ({ expect, onTestFinished }) => {
    const own = await startPostgres();
    const held = [];
    const mock = await mockServer((response) => held.push(response));
    const server = await (await newPlace(own)).serve(allowing);
    onTestFinished(() =>
      server
        .stop('SIGKILL')
        .then(() => own.remove())
        .then(mock.close),
    );
    await server.publish('one', flow(end('1')));
    await server.publish('get', flow(http(mock.url), end('reply.body')));
    const id = await server.begin('get');
    await until(() => held[0]);

    await own.stop();
    json(held[0], 'kept');
    for (const answer of [
      await server.call('one'),
      await server.call('get'),
      await server.send('GET', '/health'),
    ])
      expect(answer.body).toMatchObject({ status: 503, code: 'database-unavailable' });
    await own.start();
    expect((await server.once(id, 'ok')).result).toBe('kept');
    expect(mock.requests).toHaveLength(1);
    expect((await server.once(await server.begin('one'), 'ok')).result).toBe(1);
  },
);
