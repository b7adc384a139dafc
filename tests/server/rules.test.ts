import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { sql } from 'kysely';
import { afterAll, expect, test } from 'vitest';
import { mayConnect, readAllowedHost } from '../../src/server/running/addressRule.ts';
import { migrate, migrations } from '../../src/server/storage/migrations.ts';
import { openSqlite } from '../../src/server/storage/sqlite.ts';
import { cliPath, fileOf, stepline } from '../support/cli.ts';
import { flow, node } from '../support/flows.ts';
import { newPlace, stopAll } from '../support/server.ts';

afterAll(stopAll);

// The rule is a pure function: nothing here connects to anything.
const may = (address, allowed = [], host = 'api.example', port = 443) =>
  mayConnect({ host, port, address }, allowed.map(readAllowedHost));

test.each(
  `127.0.0.1 127.9.9.9 0.0.0.0 10.1.2.3 172.16.0.1 172.31.255.255 192.168.1.1 169.254.0.1 100.64.0.1 198.18.0.1
   224.0.0.1 255.255.255.255 :: ::1 fe80::1 fc00::1 fd12::1 fec0::1 ff02::1 ::ffff:127.0.0.1 ::ffff:a00:1 ::7f00:1
   64:ff9b::a00:1 2002:a00:1::`.split(/\s+/),
)('%s is not public', (address) => expect(may(address)).toBe(false));

test.each(['172.32.0.1', '100.128.0.1', '2a00::1', '::ffff:172.32.0.1'])('%s is public', (address) =>
  expect(may(address)).toBe(true),
);

test('--allow-host names a host or an address, and perhaps a port', () => {
  expect([
    may('10.0.0.1', ['API.example']),
    may('10.0.0.1', ['10.0.0.1']),
    may('::1', ['[::1]:443']),
  ]).toEqual([true, true, true]);
  expect([
    may('10.0.0.1', ['example']),
    may('10.0.0.1', ['api.example:80']),
    may('10.0.0.1', ['10.0.0.2']),
  ]).toEqual([false, false, false]);
  expect(['http://a', 'a/b', '*', '', 'a:99999'].filter(readAllowedHost)).toEqual([]);
});

test('a migration is applied once, and one that fails changes nothing', async () => {
  const database = await openSqlite(dirname(fileOf('')));
  const upgrade = (step) =>
    database.transaction().execute((transaction) => migrate(transaction, [...migrations, step]));
  await expect(upgrade('create table extra (a text); not sql')).rejects.toThrow(/syntax/);
  await upgrade('create table extra (a text)');
  await upgrade('create table extra (a text)');
  expect((await sql`select version from schema_version`.execute(database)).rows).toEqual([
    { version: migrations.length + 1 },
  ]);
  await database.destroy();
});

test('a data folder that the server makes is kept out of git, and one that exists is left as it is', async () => {
  const existing = dirname(fileOf(''));
  for (const folder of [existing, join(existing, 'new')]) await (await openSqlite(folder)).destroy();
  expect(readdirSync(existing)).not.toContain('.gitignore');
  expect(readFileSync(join(existing, 'new/.gitignore'), 'utf8')).toBe('*\n');
});

test('a second server on a folder is refused, and so are bad options', async () => {
  const place = await newPlace();
  const server = await place.serve();
  const refusal = async (...args) => {
    const { status, stderr } = await stepline(args);
    return `${status} ${stderr}`;
  };
  const elsewhere = ['--data', dirname(fileOf(''))];
  expect(await refusal('serve', '--port', '0', ...place.args)).toMatch(/^2 Another server is using/);
  expect(await refusal('serve', '--port', new URL(server.url).port, ...elsewhere)).toMatch(
    /^2 Cannot listen/,
  );
  expect(await refusal('serve', '--allow-host', 'http://a/', ...elsewhere)).toMatch(/^2 --allow-host takes/);
  expect(await refusal('worker', '--database', 'mysql://a:password@b')).toMatch(
    /^2 --database must begin with postgres:\/\/\.\n$/,
  );
  expect(await server.get('/health')).toEqual({ status: 'ok' });
});

test('a run that keeps bringing its worker down is given up', async () => {
  const place = await newPlace();
  const nodes = [
    '--nodes',
    fileOf(
      `export default { type: 'quit', title: 'Quit', execute: () => process.kill(process.pid, 'SIGKILL') };`,
      'nodes.mjs',
    ),
  ];
  const first = await place.serve(nodes);
  await first.publish('quit', flow(node('quit')));
  await expect(first.call('quit')).rejects.toThrow('fetch failed');
  await first.stop('SIGKILL');
  await place.query('update runs set takeovers = 9');
  const second = await place.serve(nodes);
  const [{ id }] = (await second.get('/runs')).items;
  expect((await second.once(id, 'error')).error.code).toBe('run-abandoned');
});

test('run and edit load nothing of the server', () => {
  const loaded = new Set(
    readdirSync(dirname(cliPath)).filter((name) => /^(main|program|serveEditor)\b/.test(name)),
  );
  for (const file of loaded) {
    const code = file.endsWith('.js') ? readFileSync(join(dirname(cliPath), file), 'utf8') : '';
    for (const [, name] of code.matchAll(/^import .*?["'](?:\.\/)?([^"']+)["'];$/gm)) loaded.add(name);
  }
  expect(loaded.size).toBeGreaterThan(3);
  expect([...loaded].filter((name) => !/^node:|\.js$|^@?hono/.test(name))).toEqual([]);
});
