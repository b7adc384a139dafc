import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { findConnection, withClient } from '../../src/server/storage/postgresConnection.ts';
import { fileOf } from '../support/cli.ts';
import { end, flow, wait } from '../support/flows.ts';
import { freePort, queryPostgres, startPostgres } from '../support/postgres.ts';
import { findProgram, isRoot } from '../support/programs.ts';
import { startRelay } from '../support/relay.ts';
import { placeAt, stopAll, until } from '../support/server.ts';
import { postgres } from './databases.ts';

afterAll(stopAll);

/** Serves from an address, and takes a run through the queue. */
async function expectToWork(url) {
  const server = await placeAt(url).serve();
  await server.publish('nap', flow(wait('0.001'), end('1')));
  expect((await server.once(await server.begin('nap'), 'ok')).result).toBe(1);
  expect(await server.get('/health')).toEqual({ status: 'ok' });
  await server.stop('SIGKILL');
  // The sweep would also find the run if the queue failed.
  expect(server.logged).not.toContain('"fault"');
}

test.concurrent.for(['statement_timeout%3D30000', 'search_path%3Dpublic'])(
  'an address may have ?options=-c %s',
  async (setting) => expectToWork(`${await postgres.newDatabase()}?options=-c%20${setting}`),
);

test.concurrent('a pooler may ignore startup options', async ({ onTestFinished }) => {
  const relay = await startRelay(await postgres.newDatabase(), { ignoresOptions: true });
  onTestFinished(relay.close);
  await expectToWork(relay.url);
});

test.concurrent('a role that may not create a schema is told so, and works once it owns both', async () => {
  const url = await postgres.newDatabase();
  const asOwner = url.replace('tester@', 'owner@');
  await queryPostgres(url, 'create role owner login');
  await expect(placeAt(asOwner).serve()).rejects.toThrow(/cannot be opened: permission denied/);
  await queryPostgres(
    url,
    'create schema stepline authorization owner; create schema stepline_queue authorization owner',
  );
  await expectToWork(asOwner);
});

test.concurrent.for([
  ['require', /does not support SSL/],
  ['requier', /"requier" is not an sslmode/],
])('sslmode=%s is refused where the server has no TLS', async ([mode, reason]) => {
  await expect(placeAt(`${await postgres.newDatabase()}?sslmode=${mode}`).serve()).rejects.toThrow(reason);
});

describe
  .runIf(findProgram('openssl'))
  .concurrent('a server that takes only TLS, with a self-signed certificate', () => {
    let secure;
    const roots = {};
    const newCertificate = () => {
      const [key, certificate] = [fileOf('', 'server.key'), fileOf('', 'server.crt')];
      const request = 'req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -subj /CN=elsewhere';
      execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate], {
        stdio: 'pipe',
      });
      return { key, certificate };
    };
    let url;
    beforeAll(async () => {
      secure = await startPostgres();
      url = await secure.newDatabase();
      const { key, certificate } = newCertificate();
      Object.assign(roots, { own: certificate, another: newCertificate().certificate });
      await secure.stop();
      secure.addFile('server.key', readFileSync(key));
      secure.addFile('server.crt', readFileSync(certificate));
      secure.addFile('postgresql.auto.conf', 'ssl = on');
      secure.addFile('pg_hba.conf', 'hostssl all all 127.0.0.1/32 trust');
      await secure.start();
    });
    afterAll(() => secure.remove());

    const addressWith = (mode, root) => `${url}?sslmode=${mode}${root ? `&sslrootcert=${roots[root]}` : ''}`;

    test('sslmode=require runs flows', () => expectToWork(addressWith('require')));

    test.for([['prefer'], ['allow'], ['verify-ca', 'own']])('sslmode=%s connects', async ([mode, root]) => {
      const connection = await findConnection(addressWith(mode, root));
      await withClient(connection, async (client) => {
        const { rows } = await client.query('select ssl from pg_stat_ssl where pid = pg_backend_pid()');
        expect(rows).toEqual([{ ssl: true }]);
      });
    });

    test.for([
      ['disable', undefined, /no encryption/],
      ['require', 'another', /self.signed/],
      ['verify-ca', undefined, /self.signed/],
      ['verify-full', undefined, /self.signed/],
      ['verify-full', 'own', /does not match/],
    ])('sslmode=%s with the root %s is refused', async ([mode, root, reason]) => {
      await expect(findConnection(addressWith(mode, root))).rejects.toThrow(reason);
    });
  });

describe.runIf(findProgram('pgbouncer')).concurrent('behind PgBouncer', () => {
  async function pooled(settings, onTestFinished) {
    const url = new URL(await postgres.newDatabase());
    const port = await freePort();
    const file = fileOf(
      `[databases]\n* = host=127.0.0.1 port=${url.port} user=tester\n[pgbouncer]\nlisten_addr = 127.0.0.1\n` +
        `listen_port = ${port}\nunix_socket_dir =\nauth_type = any\n${settings}\n`,
      'pgbouncer.ini',
    );
    const child = spawn('pgbouncer', [...(isRoot ? ['-u', 'nobody'] : []), file]);
    onTestFinished(async () => {
      child.kill('SIGKILL');
      await once(child, 'close');
    });
    let said = '';
    child.stderr.on('data', (text) => (said += text));
    await until(() => said.includes('process up'));
    url.port = `${port}`;
    return url.href;
  }

  test.for(['', 'ignore_startup_parameters = options'])(
    'session mode works, with the setting "%s"',
    async (setting, { onTestFinished }) => expectToWork(await pooled(setting, onTestFinished)),
  );

  test.for(['transaction', 'statement'])('%s mode is refused by name', async (mode, { onTestFinished }) => {
    const url = await pooled(`pool_mode = ${mode}`, onTestFinished);
    await expect(placeAt(url).serve()).rejects.toThrow(/pool_mode to "session"/);
  });
});
