import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fileOf, startEditor, stepline } from '../support/cli.ts';
import { examplePath } from '../support/examples.ts';
import { ask, assign, end, flow, http, log, named, project, start } from '../support/flows.ts';
import { json, mockServer } from '../support/mockServer.ts';

const runJson = async (flows, ...args) => {
  const { status, stdout } = await stepline(['run', fileOf(flows), '--json', ...args]);
  return { exit: status, ...JSON.parse(stdout) };
};

describe('usage', () => {
  test('--version and --help succeed', async () => {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    expect(await stepline(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
    expect(await stepline(['run', '--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('--max-steps'),
    });
  });

  test.each([
    [[]],
    [['fly']],
    [['run']],
    [['run', 'a', '--seed', 'x']],
    [['run', 'a', '--input', 'x']],
    [['edit', '--port', '70000']],
  ])('%j is wrong usage', async (args) => {
    expect(await stepline(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/./) });
  });
});

describe.each(['run', 'replay', 'check'])('%s --json prints its one object', (command) => {
  test.each([
    ['--nodes gone.mjs', 'nodes-module'],
    ['--plan gold', 'plan-unknown'],
    ['--fast', 'command-usage'],
  ])('also after %s', async (flags, code) => {
    const { status, stdout } = await stepline([command, examplePath('hello'), ...flags.split(' '), '--json']);
    expect([status, JSON.parse(stdout)]).toMatchObject([
      2,
      command === 'check'
        ? { problems: [{ severity: 'error', code }] }
        : { status: 'error', logs: [], steps: 0, error: { code } },
    ]);
  });
});

describe('run', () => {
  test('prints the logs, and then the result', async () => {
    expect(await stepline(['run', examplePath('hello')])).toEqual({
      status: 0,
      stdout: 'hello world! a is 100\n',
      stderr: '',
    });
    expect(
      (await stepline(['run', fileOf(flow(log('a', { newline: false }), end('{ b: [1] }')))])).stdout,
    ).toBe('a\n{"b":[1]}\n');
  });

  test('an error says what and where, on stderr, with status 1', async () => {
    const file = fileOf(flow(assign('price', '1'), assign('total', 'prise * 2')));
    expect(await stepline(['run', file])).toEqual({
      status: 1,
      stdout: '',
      stderr: `${file} › main › Assign "total = prise * 2" (n2) › Value: "prise" has no value: nothing in this flow assigns it. Did you mean "price"?\n`,
    });
  });

  test('--json prints one object, also when the run cannot start', async () => {
    expect(await runJson(flow(log('a'), end('null')))).toEqual({
      exit: 0,
      status: 'ok',
      result: null,
      logs: ['a'],
      steps: 3,
    });
    expect(await runJson(flow(log('{{')))).toMatchObject({
      exit: 1,
      status: 'error',
      logs: [],
      steps: 0,
      error: { flow: 'main', node: 'n1' },
    });
    expect(await runJson('{"flows": [')).toMatchObject({
      exit: 2,
      status: 'error',
      logs: [],
      steps: 0,
      error: { code: 'json-cut-off' },
    });
  });

  test('a missing file and a folder are unreadable', async () => {
    expect(await stepline(['run', 'gone.json'])).toMatchObject({
      status: 2,
      stderr: 'gone.json: The file cannot be read: no such file or directory.\n',
    });
    expect((await stepline(['run', 'examples'])).status).toBe(2);
  });

  test('results that JSON cannot hold have a form or an error', async () => {
    expect(
      (
        await runJson(
          flow(
            end('[NaN, -Infinity, 2n ** 64n, new Map([[1, 2]]), new Set("a"), new Date(0), /a/g, undefined]'),
          ),
        )
      ).result,
    ).toEqual([
      'NaN',
      '-Infinity',
      '18446744073709551616',
      [[1, 2]],
      ['a'],
      '1970-01-01T00:00:00.000Z',
      '/a/g',
      null,
    ]);
    expect(await runJson(flow(assign('a', '[]'), assign('a[0]', 'a'), end('a')))).toMatchObject({
      exit: 1,
      error: { code: 'value-cycle' },
    });
  });

  test('an input is read as its type; with no type, as JSON or else as text', async () => {
    const echo = flow(
      start({ name: 's', type: 'string' }, { name: 'n', type: 'number' }, 'a', 'b'),
      end('[s, n, a, b]'),
    );
    const stored = fileOf({ s: 'overridden', n: 1 }, 'inputs.json');
    const given = ['--inputs', stored, '--input', 's=007', '--input', 'a=[1]', '--input', 'b=x=y'];
    expect((await runJson(echo, ...given)).result).toEqual(['007', 1, [1], 'x=y']);
    expect((await runJson(echo, ...given, '--input', 'n=many')).error.message).toMatch(
      /"n".*"many" is not a number/,
    );
    expect((await runJson(echo, ...given, '--input', 'a=9007199254740993')).error.message).toContain(
      'too many digits',
    );
  });

  test('--flow picks a flow, and --seed fixes the dice', async () => {
    const two = project(named('main'), named('dice', end('Math.random()')));
    const roll = async (seed) => (await runJson(two, '--flow', 'dice', '--seed', seed)).result;
    const [first, again, other] = [await roll('7'), await roll('7'), await roll('8')];
    expect([first, other]).toEqual([expect.any(Number), expect.any(Number)]);
    expect(again).toBe(first);
    expect(other).not.toBe(first);
    expect(await runJson(two, '--flow', 'dise')).toMatchObject({
      exit: 2,
      error: { params: { suggestion: 'dice' } },
    });
  });

  test('Ask prompts on stderr and reads lines; a piped answer of the wrong type is an error', async () => {
    const file = fileOf(flow(ask('a', 'number', 'First?'), ask('b', 'number'), end('a + b')));
    expect(await stepline(['run', file], { stdin: '1\r\n2,5' })).toEqual({
      status: 0,
      stdout: '3.5\n',
      stderr: 'First?\nb?\n',
    });
    expect(await stepline(['run', file], { stdin: 'x\n1\n2\n' })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('"x" is not a number'),
    });
    expect(await stepline(['run', file], { stdin: '1\n' })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no answer left for "b"'),
    });
  });

  test('a secret comes from the environment, and never shows', async () => {
    const server = await mockServer((response, request) => json(response, request.headers.authorization));
    onTestFinished(server.close);
    const file = fileOf(
      flow(http(server.url, { headers: { Authorization: 'Bearer {{ secrets.TOKEN }}' } }), end('reply.body')),
    );
    expect((await stepline(['run', file], { env: { STEPLINE_SECRET_TOKEN: 'hunter2' } })).stdout).toBe(
      'Bearer [secret]\n',
    );
    expect(server.requests[0].headers.authorization).toBe('Bearer hunter2');
  });
});

describe('check', () => {
  test('warnings pass, errors fail, and an unreadable file is status 2', async () => {
    const [warned, broken] = [fileOf(flow(end(), log('a'))), fileOf(flow(assign('a', '(')))];
    expect(await stepline(['check', examplePath('hello')])).toMatchObject({
      status: 0,
      stdout: 'No problems.\n',
    });
    expect(await stepline(['check', warned])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^warning: .*never runs/),
    });
    expect((await stepline(['check', broken, 'gone.json'])).status).toBe(2);
    const { status, stdout } = await stepline(['check', broken, '--json']);
    expect(status).toBe(1);
    expect(JSON.parse(stdout).problems).toMatchObject([
      {
        file: broken,
        severity: 'error',
        code: 'expression-unfinished',
        flow: 'main',
        node: 'n1',
        field: 'value',
      },
    ]);
  });
});

describe('edit', () => {
  test('serves the app on every route, to its own origin only', async () => {
    const { url, stop } = await startEditor();
    onTestFinished(stop);
    const statusWith = (headers) =>
      new Promise((resolve) => get(url, { headers }, (response) => resolve(response.resume().statusCode)));
    expect(await (await fetch(`${url}projects/x/flows/main`)).text()).toContain('<title>Stepline');
    expect((await fetch(`${url}assets/gone.js`)).status).toBe(404);
    expect([
      await statusWith({}),
      await statusWith({ host: 'other.test' }),
      await statusWith({ origin: 'http://other.test' }),
    ]).toEqual([200, 403, 403]);
    expect(await stepline(['edit', '--no-open', '--port', new URL(url).port])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('already in use'),
    });
  });
});

test('check prints the best fix, gives all fixes as JSON, and fails on a warning only with --strict', async () => {
  const file = fileOf(flow(assign('a', '2^3'), { ...log('a is set'), data: { text: 'a is set' } }));
  expect(await stepline(['check', file])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('\n  fix: Write `2 ** 3`\n'),
  });
  const { status, stdout } = await stepline(['check', file, '--strict', '--json']);
  expect(status).toBe(1);
  expect(JSON.parse(stdout).problems.map(({ fixes }) => fixes)).toEqual([
    [{ title: 'Write `2 ** 3`', node: 'n1', changes: { value: '2 ** 3' } }],
    [{ title: 'Rename `text` to `message`', node: 'n2', changes: { text: null, message: 'a is set' } }],
  ]);
});
