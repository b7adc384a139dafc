import { readFileSync } from 'node:fs';
import { fileOf, stepline } from '../support/cli.ts';
import {
  act,
  ask,
  assign,
  count,
  end,
  flow,
  forEach,
  http,
  log,
  loopWhile,
  named,
  project,
  start,
  when,
} from '../support/flows.ts';
import { json, mockServer } from '../support/mockServer.ts';
import { test as base, expect, statusOf, typeInto } from './gestures.ts';

const test = base.extend({
  debug({ page }, provide) {
    const inspector = page.getByRole('region', { name: 'Debugger' });
    const timeline = page.getByRole('slider', { name: 'Timeline' });
    return provide({
      inspector,
      timeline,
      async slideTo(step) {
        await timeline.press('Home');
        for (let presses = 0; presses < step; presses++) await page.keyboard.press('ArrowRight');
      },
      variables: inspector.getByRole('list', { name: 'Variables' }).locator('.sl-value'),
      stack: inspector.getByRole('list', { name: 'Call stack' }).getByRole('button'),
      isAt: (id) =>
        expect(page.locator('.react-flow__node:has([data-mark=current])')).toHaveAttribute('data-id', id),
      tab: (name) => page.getByRole('tab', { name }).click(),
    });
  },
});

const counting = flow(
  assign('sum', '0'),
  count('i', '1', '5', [assign('sum', 'sum + i'), log('sum {{ sum }}')]),
);
const double = named('double', start('n'), assign('twice', 'n * 2'), end('twice'));

test('a planted bug is found by stepping back from the error, fixed, and pinned by a test', async ({
  user,
  page,
  debug,
}) => {
  const body = [assign('item', 'items[i]'), assign('total', 'total + item.price')];
  await user.open(
    flow(
      assign('items', '[{ price: 2 }, { price: 3 }]'),
      assign('total', '0'),
      count('i', '0', 'items.length', body),
      log('total {{ total }}'),
    ),
  );
  await user.press('Run');
  await expect(statusOf(page)).toContainText('has no value, so it has no price');
  await user.press('Step back');
  await debug.isAt('n5');
  await expect(debug.variables.filter({ has: page.getByRole('img', { name: 'changed' }) })).toHaveText([
    'itemundefined',
  ]);
  await user.press('Step back');
  await debug.isAt('n4');
  await expect(debug.variables).toContainText(['i2', 'item{ price: 3 }']);
  await expect(page.locator('.react-flow__edge:has([data-mark=latest])')).toHaveAttribute(
    'aria-label',
    /From Count.*exit body/,
  );
  await debug.inspector.getByRole('button', { name: 'i', exact: true }).click();
  await debug.isAt('n3');

  await user.select('n3');
  await user.type({ To: 'items.length - 1' });
  await expect(page.getByText('Stepping shows the version that ran')).toBeVisible();
  expect(await user.run()).toEqual(['total 5']);
  await debug.tab('Tests');
  await user.press('Save this run as a test');
  await expect(statusOf(page)).toHaveText('1 passed, 0 failed');
  expect((await user.flow()).tests).toEqual([{ name: 'Test 1', expect: { logs: ['total 5'] } }]);
  expect(await stepline(['test', fileOf(await user.exported())])).toMatchObject({ status: 0 });
});

test('Debug does nothing ahead of the step, and going back and forth does nothing twice', async ({
  user,
  page,
  debug,
}) => {
  const server = await mockServer((response) =>
    json(response, 'pong', 200, { 'access-control-allow-origin': '*' }),
  );
  await user.open(flow(ask('name', 'string', 'Name?'), http(server.url), log('{{ name }} {{ reply.body }}')));
  await user.press('Debug');
  await debug.isAt('start');
  await user.press('Step');
  await user.press('Step');
  await typeInto(page.getByRole('textbox', { name: 'Name?' }), 'Ada');
  await user.keys('Enter');
  await debug.isAt('n2');
  expect(server.requests).toHaveLength(0);
  await user.press('Continue');
  await expect(user.lines).toHaveText(['Name? Ada', 'Ada pong']);
  await user.press('Continue backward');
  await expect(user.lines).toHaveCount(0);
  await user.keys('.', '.', '.', '.');
  await debug.isAt('end');
  await expect(user.lines).toHaveText(['Name? Ada', 'Ada pong']);
  expect(server.requests).toHaveLength(1);

  await debug.tab('Tests');
  await user.press('Save this run as a test');
  await expect(statusOf(page)).toHaveText('1 passed, 0 failed');
  expect((await user.flow()).tests[0]).toMatchObject({
    answers: ['Ada'],
    responses: [{ status: 200, body: 'pong' }],
  });
  expect(server.requests).toHaveLength(1);
  server.close();
});

test('Step goes into a flow that an expression calls, Step over past it, and Step out back', async ({
  user,
  debug,
}) => {
  await user.open(
    project(named('main', assign('a', 'double(1)'), assign('b', 'double(a)'), log('{{ b }}')), double),
  );
  await user.press('Debug');
  for (const command of ['Step', 'Step over', 'Step', 'Step']) await user.press(command);
  await expect(debug.stack).toHaveText([/^doubleAssign twice/, /^mainAssign b/]);
  await expect(debug.variables).toHaveText(['n2input']);
  await debug.stack.last().click();
  await expect(debug.variables).toHaveText(['a2']);
  await debug.isAt('n2');
  await user.press('Step out');
  await debug.isAt('n3');
  await expect(debug.variables).toHaveText(['a2', 'b4']);
});

test('Continue goes to a breakpoint in either direction, when its condition holds', async ({
  user,
  page,
  debug,
}) => {
  await user.open(counting);
  await user.select('n4');
  await user.node('n4').getByRole('button', { name: 'Toggle breakpoint' }).click();
  await user.type({ 'Break only when': 'i % 2 === 0' });
  await user.press('Debug');
  await expect(debug.variables).toHaveText(['sum3', 'i2']);
  await typeInto(page.getByRole('textbox', { name: 'Add a watch' }), 'sum * 10');
  await user.keys('Enter');
  await user.press('Continue');
  await expect(debug.inspector.getByRole('list', { name: 'Watches' })).toContainText('sum * 10100');
  await user.press('Continue backward');
  await expect(debug.variables).toHaveText(['sum3', 'i2']);
  expect(await user.exported()).not.toContain('i % 2');
});

test('a line of output leads to its step, and the timeline, Play and the heat map cover the run', async ({
  user,
  page,
  debug,
}) => {
  await user.open(counting);
  await user.run();
  await user.press('Heat map');
  await expect(user.node('n2')).toContainText('6×');
  await page.getByRole('log').getByText('sum 6').click();
  await debug.isAt('n4');
  await expect(debug.variables).toHaveText(['sum6', 'i3']);
  await expect(user.lines).toHaveText(['sum 1', 'sum 3']);
  await debug.slideTo(17);
  await expect(debug.variables).toHaveText(['sum15', 'i5']);
  await user.press('Play');
  await expect(statusOf(page)).toContainText('Finished in 19 steps');
  await expect(user.button('Play')).toBeVisible();
});

test('a list is unfolded as it was then', async ({ user, debug }) => {
  await user.open(flow(assign('list', '[]'), forEach('x', '["a", "b", "c"]', [act('list.push({ x })')])));
  await user.run();
  await debug.slideTo(6);
  await user.press('Contents of list');
  await user.press('Contents of 1');
  await expect(debug.variables).toHaveText([/^list/, '0{ x: "a" }', '1{ x: "b" }', 'x"b"', 'x"b"']);
  await debug.slideTo(4);
  await expect(debug.variables).toHaveText([/^list/, '0{ x: "a" }', 'x"a"']);
});

test('a stopped run can be stepped back through', async ({ user, page, debug }) => {
  await user.open(
    flow(
      assign('n', '0'),
      log('begun'),
      loopWhile('true', [assign('n', 'n + "x".repeat(9999).split("").length')]),
    ),
  );
  await user.press('Run');
  await expect(user.lines).toHaveText(['begun']);
  await user.press('Stop');
  await user.press('Step back');
  await expect(statusOf(page)).toContainText('Paused after');
  await debug.slideTo(5);
  await expect(debug.variables).toHaveText(['n9999']);
});

test('the trace table is shown, and saved as CSV with formulas kept as text', async ({
  user,
  page,
  debug,
}) => {
  await user.open(flow(assign('a', '"=1+1"'), assign('b', '-2'), log('{{ a }}')));
  await user.run();
  await debug.tab('Trace');
  await expect(page.getByRole('columnheader')).toHaveText(['Step', 'Node', 'a', 'b', 'Output']);
  await page.getByRole('rowheader', { name: '2' }).click();
  await expect(debug.variables).toHaveText(['a"=1+1"']);
  const download = page.waitForEvent('download');
  await user.press('Save as CSV');
  expect(readFileSync(await (await download).path(), 'utf8').split('\r\n')[4]).toBe(
    "4,Log {{ a }},'=1+1,-2,'=1+1",
  );
});

test('recordings go from the editor to the command line and back, and one that differs says so', async ({
  user,
  page,
  debug,
}) => {
  await user.open(flow(assign('n', 'Math.random()'), log('{{ n }} {{ Date.now() }}')));
  const [line] = await user.run();
  const download = page.waitForEvent('download');
  await user.press('Save recording');
  expect(await stepline(['replay', await (await download).path()])).toMatchObject({
    status: 0,
    stdout: `${line}\n`,
  });

  const recordIn = async (TZ, flows) => {
    const path = fileOf('');
    await stepline(['run', fileOf(flows), '--record', path], { stdin: 'Ada\n', env: { TZ } });
    return readFileSync(path);
  };
  await user.open(await recordIn('UTC', flow(ask('name'), log('{{ name }}'))));
  await expect(user.lines).toHaveText(['name Ada', 'Ada']);
  await expect(debug.variables).toHaveText(['name"Ada"']);
  await user.open(
    await recordIn(
      'Asia/Kathmandu',
      flow(log('{{ new Date(0).getTimezoneOffset() }} {{ new Date(1e12).getMinutes() }}')),
    ),
  );
  await expect(statusOf(page)).toContainText('differs from the recording at step 2');
  await expect(page.getByText(/made in the time zone Asia\/Kat/)).toBeVisible();
  await expect(debug.timeline).toBeHidden();
});

test('a failing test shows its diff and its coverage, and is debugged and edited', async ({
  user,
  page,
  debug,
}) => {
  const tests = [{ name: 'small', inputs: { n: 1 }, expect: { logs: ['tiny'] } }];
  await user.open(
    project({ ...named('main', start('n'), when('n > 5', [log('large')], [log('small')])), tests }),
  );
  await debug.tab('Tests');
  await user.press('Run all tests');
  await expect(page.locator('[data-sign]')).toHaveText(['- tiny', '+ small']);
  await expect(page.locator('.react-flow__node:has([data-mark=missed])')).toHaveText([/large/]);
  await expect(page.locator('.sl-wire[data-mark=missed]')).toHaveCount(2);
  await user.press('Debug small');
  await expect(debug.variables).toHaveText(['n1input']);
  await debug.tab('Tests');
  await user.press('Edit small');
  await typeInto(page.getByRole('group', { name: 'Output' }).getByRole('textbox'), 'small');
  await user.press('Save');
  await expect(statusOf(page)).toHaveText('1 passed, 0 failed');
  await user.press('Undo');
  expect((await user.flow()).tests).toEqual(tests);
});

test('a new test asks for the inputs that it needs, and a new outcome adds no new expectation', async ({
  user,
  page,
}) => {
  await user.open(flow(start({ name: 'n', type: 'number' }), log('noise'), end('n + 1')));
  await page.getByRole('tab', { name: 'Tests' }).click();
  await user.press('New test');
  await typeInto(page.getByRole('group', { name: 'Inputs' }).getByRole('textbox', { name: 'n' }), '0');
  await typeInto(page.getByRole('dialog').getByLabel('Result'), '5');
  await page.getByRole('dialog').getByRole('button', { name: /^Save/ }).click();
  await user.press('Expect this instead');
  await expect(statusOf(page).last()).toHaveText('1 passed, 0 failed');
  expect((await user.flow()).tests[0].expect).toEqual({ result: 1 });
});
