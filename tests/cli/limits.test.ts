import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { run } from '../../src/index.ts';
import { fileOf, stepline, withShortestTimeout } from '../support/cli.ts';
import { act, assign, call, end, errorOf, flow, log, loopWhile, onError, wait } from '../support/flows.ts';

const forever = (...body) => loopWhile('true', body);
const runaway = async (flows, ...args) => {
  const { status, stdout } = await stepline(['run', fileOf(flows), '--json', ...args]);
  return { status, ...JSON.parse(stdout).error };
};

test.each([
  ['an empty endless loop', flow(forever()), 'limit-steps', 'n1'],
  ['endless logging', flow(forever(log('again'))), 'limit-output-lines', 'n2'],
  [
    'an endless line',
    flow(forever(log('{{ "x".repeat(1e6) }}', { newline: false }))),
    'limit-output-length',
    'n2',
  ],
  ['endless recursion by Call', flow(call('main')), 'limit-depth', 'n1'],
  ['endless recursion in an expression', flow(end('main()')), 'limit-depth', 'n1'],
  ['an endless arrow function', flow(assign('f', 'n => f(n)'), act('f(1)')), 'limit-depth', 'n2'],
  ['a list that doubles', flow(assign('a', '[1]'), forever(assign('a', '[...a, ...a]'))), 'limit-list', 'n3'],
  [
    'a text that doubles',
    flow(assign('a', '"x"'), forever(onError(assign('a', 'a + a'), []))),
    'limit-text',
    'n3',
  ],
  ['a number that squares', flow(assign('a', '3n'), forever(assign('a', 'a * a'))), 'limit-bigint', 'n3'],
  [
    'many large lists',
    flow(assign('a', '[]'), forever(act('a.push(Array(1e6).fill(0.5))'))),
    'limit-memory',
    'n3',
  ],
  [
    'a slow regular expression',
    flow(log('first'), act('/(a+)+$/.test("a".repeat(60) + "!")')),
    'limit-step-time',
    'n2',
  ],
])('%s ends at a limit that names the node', async (_name, flows, code, node) => {
  expect(await runaway(flows)).toMatchObject({
    status: 1,
    code,
    node,
    message: expect.stringContaining('limit'),
  });
});

test.each(['--max-old-space-size=4096', '"--max_old_space_size=4096" --max-semi-space-size=1024'])(
  'NODE_OPTIONS=%s does not lift the memory limit',
  async (NODE_OPTIONS) => {
    const gigabyte = flow(
      assign('a', '[]'),
      loopWhile('a.length < 125', [act('a.push(Array(1e6).fill(0.5))')]),
    );
    // On a busy machine the default time limit could come first.
    const args = ['run', fileOf(gigabyte), '--json', '--timeout', '600'];
    const { stdout } = await stepline(args, { env: { NODE_OPTIONS } });
    expect(JSON.parse(stdout).error?.code).toBe('limit-memory');
  },
);

test('--max-steps and --timeout set their limits, and the timeout covers waiting', async () => {
  expect(await runaway(flow(forever()), '--max-steps', '10')).toMatchObject({
    code: 'limit-steps',
    params: { limit: 10 },
  });
  const timedOut = await withShortestTimeout(
    (seconds) => runaway(flow(wait(600)), '--timeout', seconds),
    ({ node }) => node === 'n1',
  );
  expect(timedOut).toMatchObject({ code: 'limit-time', node: 'n1' });
});

const shared = '[...Array(60)].reduce(a => [a, a], ["x"])';

test.each(
  [
    ['"x".repeat(1e9)', 'limit-text'],
    ['"".padEnd(1e9)', 'limit-text'],
    ['"x".repeat(1e5).replaceAll("x", "$`")', 'limit-text'],
    ['Array(1e5).join("x".repeat(1e5))', 'limit-text'],
    [`"" + ${shared}`, 'limit-text'],
    [`JSON.stringify(${shared})`, 'limit-text'],
    [`${shared}.flat(99)`, 'limit-list'],
    ['Array(1e9)', 'limit-list'],
    ['Array.from({ length: 1e9 })', 'limit-list'],
    ['Object.assign([], { length: 1e9 })', 'limit-list'],
    ['2n ** 1000000000n', 'limit-bigint'],
    [`${'('.repeat(20_000)}1${')'.repeat(20_000)}`, 'limit-expression-nesting'],
    [`1${'+1'.repeat(600)}`, 'limit-expression-nesting'],
    [`"${'x'.repeat(100_000)}"`, 'limit-expression-length'],
  ].map(([source, code]) => ({ name: source.slice(0, 50), source, code })),
)('$name is stopped by $code before it allocates', async ({ source, code }) => {
  expect((await errorOf(flow(act(source)))).code).toBe(code);
});

test('a run may take exactly maxSteps steps, and callbacks count too', async () => {
  expect((await run(flow(log('a')), { maxSteps: 3 })).status).toBe('ok');
  expect(await run(flow(log('a')), { maxSteps: 2 })).toMatchObject({
    steps: 2,
    error: { code: 'limit-steps' },
  });
  expect((await errorOf(flow(act('[...Array(100)].map(x => x)')), { maxSteps: 50 })).code).toBe(
    'limit-steps',
  );
});

test.each([true, false])('an onLog that throws fails the run, with newline: %s', async (newline) => {
  const onLog = () => {
    throw new Error('no room');
  };
  expect(await run(flow(log('a', { newline })), { onLog })).toMatchObject({
    status: 'error',
    logs: ['a'],
    error: { message: expect.stringContaining('no room') },
  });
});

test.each([
  ['loops', forever()],
  ['waits', wait(600)],
])("the library's run hears its signal while it %s", async (_name, item) => {
  expect((await errorOf(flow(item), { signal: AbortSignal.timeout(20), maxSteps: Infinity })).code).toBe(
    'stopped',
  );
});

test('overflowing the stack again and again never aborts the process of a host', () => {
  const program = `
    import { run } from 'stepline';
    import { fromJavaScript } from 'stepline/convert';
    const project = fromJavaScript("try { JSON.parse('{') } catch {} function r(n) { return r(n + 1) + 1 } r(0)");
    for (let round = 0; round < 3; round++) console.log((await run(project)).error.code);`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', program], { encoding: 'utf8' });
  expect(output).toBe('limit-stack\n'.repeat(3));
});
