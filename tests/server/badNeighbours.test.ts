// A schedule or a run that does harm does it to itself alone.
import { test } from 'vitest';
import { fileOf } from '../support/cli.ts';
import { end, flow, http, node } from '../support/flows.ts';
import { json, mockServer } from '../support/mockServer.ts';
import { until } from '../support/server.ts';
import { onBothDatabases } from './databases.ts';

onBothDatabases((newPlace) => {
  test.concurrent('a schedule that cannot fire is logged once, and stops no other', async ({ expect }) => {
    const place = await newPlace();
    const server = await place.serve();
    await server.publish('one', flow(end('1')));
    for (const name of ['bad-cron', 'bad-zone', 'good'])
      await server.send('PUT', `/projects/one/schedules/${name}`, { cron: '0 0 29 2 *' });
    await place.query(`update schedules set cron = 'nonsense', due_at = 1 where name = 'bad-cron';
      update schedules set timezone = 'Mars/Olympus', due_at = 2 where name = 'bad-zone'`);
    for (const count of [1, 2]) {
      await place.query(`update schedules set due_at = ${Date.now()} where name = 'good'`);
      await until(async () => (await server.get('/runs?status=ok')).items.length === count);
    }
    expect(server.logged.match(/"schedule":"[^"]*"/g).toSorted()).toEqual([
      '"schedule":"bad-cron"',
      '"schedule":"bad-zone"',
    ]);

    await server.send('PUT', '/projects/one/schedules/bad-cron', { cron: '* * * * * *' });
    await until(async () => (await server.get('/runs?q=bad-cron')).items[0]);
  });

  test.concurrent(
    'only the run that ends its workers is abandoned, and not one that they also held',
    async ({ expect, onTestFinished }) => {
      let isAnswering = false;
      const mock = await mockServer((response) => isAnswering && json(response, 'at last'));
      onTestFinished(mock.close);
      const module = `export default { type: 'crash', title: 'Crash', execute: () => process.kill(process.pid, 'SIGKILL') };`;
      const args = ['--allow-host', '127.0.0.1', '--nodes', fileOf(module, 'nodes.mjs')];
      const place = await newPlace();
      let server = await place.serve(args);
      await server.publish('patient', flow(http(mock.url), end('reply.body')));
      await server.publish('crash', flow(node('crash')));
      const patient = await server.begin('patient');
      await until(() => mock.requests[0]);
      // The answer may be lost with the server.
      await server.begin('crash').catch(() => undefined);
      const hasCrashed = () => server.child.signalCode !== null;
      await until(hasCrashed);

      // Each restart takes time, so the test skips the first seven takeovers, and the wait for each lease to run out.
      await place.query('update runs set takeovers = 7');
      const failed = () => place.query(`select project, error from runs where status = 'error'`);
      let crashes = 0;
      for (; hasCrashed(); crashes += Number(hasCrashed())) {
        await place.query(`update runs set due_at = 0 where status = 'running'`);
        const restarted = await place.serve(args).catch(() => undefined);
        server = restarted ?? server;
        await until(async () => hasCrashed() || (await failed()).length > 0);
      }
      expect(crashes).toBeGreaterThanOrEqual(2);
      await server.stop('SIGKILL');

      isAnswering = true;
      await place.query(`update runs set due_at = 0 where status = 'running'`);
      server = await place.serve(args);
      await until(async () => (await server.get(`/runs/${patient}`)).endedAt);
      expect(await failed()).toEqual([{ project: 'crash', error: expect.stringContaining('run-abandoned') }]);
      expect((await server.get(`/runs/${patient}`)).result).toBe('at last');
    },
  );
});
