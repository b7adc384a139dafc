import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseRecording, stringifyRecording } from '../../src/engine/journal/recordingFile.ts';
import { cliPath, fileOf, stepline, withShortestTimeout } from '../support/cli.ts';
import { act, ask, assign, end, fail, flow, log, named, node, project, wait } from '../support/flows.ts';

async function recorded(flows, options?, ...args) {
  const path = fileOf('', 'run.recording.json');
  return { path, run: await stepline(['run', fileOf(flows), '--record', path, ...args], options) };
}

test('`test` names a node of --nodes by its title', async () => {
  const nodes = fileOf(
    `export default { type: 'stock', title: 'Check stock', exits: ['yes', 'no'], execute() {} };`,
    'nodes.mjs',
  );
  const flows = flow(node('stock', {}, { yes: [end()], no: [end()] }));
  flows.flows[0].edges = flows.flows[0].edges.filter(
    ({ source, sourceHandle }) => source !== 'n1' || sourceHandle,
  );
  flows.flows[0].tests = [{ effects: [{ error: 'Closed' }], expect: { logs: [] } }];
  const { stdout } = await stepline(['test', fileOf(flows), '--nodes', nodes, '--coverage']);
  expect(stdout).toMatch(/main › Check stock.*: Closed/);
  expect(stdout).toContain('the exit "yes" of Check stock');
});

describe('replay', () => {
  test('gives what the run gave, without asking', async () => {
    const flows = flow(
      ask('a'),
      wait('0.01'),
      log('{{ a }} {{ Math.random() }} {{ Date.now() }}'),
      end('[a]'),
    );
    const { path, run } = await recorded(flows, { stdin: 'x\n' }, '--json');
    expect(JSON.parse(run.stdout)).toMatchObject({ status: 'ok', result: ['x'] });
    expect(await stepline(['replay', path, '--json'])).toEqual({ status: 0, stdout: run.stdout, stderr: '' });
  });

  test('--step shows the output so far, the next node and the variables', async () => {
    const { path } = await recorded(flow(assign('a', '[1]'), log('one'), act('a.push(2)'), fail('no')));
    const at = async (step) =>
      JSON.parse((await stepline(['replay', path, '--step', step, '--json'])).stdout);
    expect(await at('0')).toEqual({
      status: 'ok',
      logs: [],
      steps: 0,
      flow: 'main',
      node: 'start',
      variables: {},
    });
    expect(await at('3')).toMatchObject({ logs: ['one'], steps: 3, node: 'n3', variables: { a: [1] } });
    expect(await at('5')).toMatchObject({ status: 'error', node: 'n4', variables: { a: [1, 2] } });
    expect((await stepline(['replay', path, '--step', '2'])).stdout).toBe(
      'After 2 of 5 steps, at main › Log "one" (n2)\n  a = [1]\n',
    );
    expect(await stepline(['replay', path, '--step', '6'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('the run has 5'),
    });
  });

  test('in another time zone it says where it differs, also when asked for an earlier step', async () => {
    const { path } = await recorded(flow(log('same'), log('{{ new Date(0).getHours() }}')), {
      env: { TZ: 'Europe/Berlin' },
    });
    for (const args of [[], ['--step', '1']]) {
      const { status, stdout, stderr } = await stepline(['replay', path, ...args], {
        env: { TZ: 'Asia/Tokyo' },
      });
      expect(stderr).toMatch(/Europe\/Berlin.*Asia\/Tokyo[^]*\(n2\).*differs from the recording at step 3/);
      expect([status, stdout.includes('9')]).toEqual([1, false]);
    }
  });

  test('a run in UTC replays the same in any time zone and locale', async () => {
    const texts = `2026-07-01|2026-07-01T23:30|2026-07-01 23:30|2026-07-01T23:30:00.5+02:00|2026-07-01T23:30Z|7/1/2026|July 1, 2026 11:30 PM|1 Jul 2026 23:30 GMT-0300|1 Jul 2026 10:00 EST|2026-7-1|never`;
    const expressions = [
      `"${texts}".split("|").map((text) => [new Date(text), Date.parse(text)])`,
      '[new Date(2026, 6), new Date(2026, 6, 1, 23, 59), new Date(d), new Date(null), new Date(NaN) + ""]',
      '[d.getFullYear(), d.getMonth(), d.getDate(), d.getDay(), d.getHours(), d.getMinutes(), d.getTimezoneOffset()]',
      '[d.toString(), d + "", `${d}`, String(d), [d].join(), d.toDateString(), d.toTimeString()]',
      '[d.toLocaleString(), d.toLocaleDateString("fr"), d.toLocaleTimeString(undefined, { timeZone: "Asia/Tokyo" })]',
      '[d.setHours(1, 2), d.setDate(40), d.setMonth(0), d.setFullYear(2000)]',
      '[(1234.5).toLocaleString(), 1234n.toLocaleString(), [1234.5].toLocaleString(), "ä".localeCompare("z")]',
    ];
    const dates = flow(
      assign('d', 'new Date("2026-12-31T23:45Z")'),
      ...expressions.map((one) => log(`{{ ${one} }}`)),
    );
    const { path } = await recorded(dates, { env: { TZ: 'UTC', LC_ALL: 'en_US' } });
    const replayIn = (TZ, LC_ALL) => stepline(['replay', path], { env: { TZ, LC_ALL } });
    const home = await replayIn('UTC', 'en_US');
    expect(home).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('1,234.5') });
    expect([await replayIn('Asia/Kathmandu', 'sv_SE'), await replayIn('America/New_York', 'de_DE')]).toEqual([
      home,
      home,
    ]);
  });

  test('a run whose worker had to be ended replays up to the step that hung', async () => {
    const hanging = flow(assign('t', 'Date.now()'), act('/(a+)+$/.test("a".repeat(50) + "!")'));
    const { path } = await withShortestTimeout(
      (seconds) => recorded(hanging, {}, '--timeout', seconds),
      ({ run }) => run.stderr.includes('(n2)'),
    );
    expect(JSON.parse((await stepline(['replay', path, '--json'])).stdout)).toMatchObject({
      steps: 3,
      error: { code: 'limit-time', node: 'n2' },
    });
    expect((await stepline(['replay', path, '--step', '2'])).stdout).toMatch(/\(n2\)\n {2}t = \d+/);
  });

  test('a recording that is cut short, and does not say why, replays as stopped', async () => {
    const { path } = await recorded(flow(log('one'), log('two')));
    const cut = fileOf(
      stringifyRecording({ ...parseRecording(readFileSync(path)), ending: { steps: 2, cutAt: 2 } }),
    );
    expect(await stepline(['replay', cut])).toEqual({
      status: 1,
      stdout: 'one\n',
      stderr: expect.stringContaining('stopped'),
    });
    expect(JSON.parse((await stepline(['replay', cut, '--json'])).stdout).error.code).toBe('stopped');
  });

  test('Ctrl+C leaves a recording of what has happened', async () => {
    const path = fileOf('');
    const child = spawn(process.execPath, [
      cliPath,
      'run',
      fileOf(flow(log('begun'), wait('600'))),
      '--record',
      path,
    ]);
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    await once(child, 'close');
    expect(await stepline(['replay', path])).toMatchObject({
      status: 1,
      stdout: 'begun\n',
      stderr: expect.stringContaining('stopped'),
    });
  });

  test('a flow file is neither replayed nor recorded over', async () => {
    const path = fileOf(flow(log('ran')));
    expect(await stepline(['replay', path])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('not a recording'),
    });
    expect(await stepline(['run', path, '--record', path])).toMatchObject({ status: 2, stdout: '' });
    expect(await stepline(['run', path, '--record', `${path}.d/x`])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('folder does not exist'),
    });
  });
});

describe('test', () => {
  const tests = [
    { name: 'fine', answers: ['a'], expect: { logs: ['a'] } },
    { name: '<b> & "\u0007"', answers: ['b'], expect: { logs: ['a'] } },
    { name: 'silent', expect: { logs: [] } },
  ];
  const file = fileOf(project({ ...named('main', ask('x'), log('{{ x }}')), tests }, named('spare')));

  test('names each failure, with its diff, and what is not covered', async () => {
    const { status, stdout } = await stepline(['test', file, '--coverage']);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /ok +main › fine[^]*- a\n +\+ b[^]*FAIL +main › silent\n.*run out of answers[^]*spare: 0%[^]*1 passed, 2 failed/,
    );
  });

  test('--junit writes XML in which any name stays text, and an unreadable file is an error', async () => {
    const report = fileOf('', 'report.xml');
    expect(await stepline(['test', file, fileOf('{'), '--junit', report])).toMatchObject({
      status: 2,
      stdout: expect.stringContaining('2 failed. 1 file could not be read.'),
    });
    const xml = readFileSync(report, 'utf8');
    expect(xml).toContain('<testsuites tests="4" failures="2" errors="1">');
    expect(xml).toContain('name="&#60;b&#62; &#38; &#34;\\u0007&#34;"');
  });

  test('a test that hangs fails, and the next one still runs', async () => {
    const hanging = [50, 1].map((n) => ({ answers: ['a'.repeat(n)], expect: { logs: [] } }));
    const { stdout } = await stepline([
      'test',
      fileOf(project({ ...named('main', ask('x'), act('/(a+)+$/.test(x + "!")')), tests: hanging })),
    ]);
    expect(stdout).toMatch(/FAIL +main › #1\n.*time limit[^]*ok +main › #2/);
  });
});
