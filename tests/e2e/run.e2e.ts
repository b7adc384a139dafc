import {
  act,
  ask,
  assign,
  call,
  count,
  end,
  flow,
  http,
  log,
  loopWhile,
  named,
  project,
  start,
} from '../support/flows.ts';
import { json, mockServer } from '../support/mockServer.ts';
import { expect, statusOf, test, typeInto } from './gestures.ts';

test('an error selects its node and field, also in another flow', async ({ user, page }) => {
  await user.open(
    project(named('main', call('inner')), named('inner', assign('a', 'null'), assign('b', 'a.c'))),
  );
  await user.press('Run');
  await expect(statusOf(page)).toContainText('a has no value (null), so it has no c.');
  await expect(user.field('Value')).toBeFocused();
  await expect(user.field('Value')).toHaveText('a.c');
  await expect(user.node('n2').locator('.sl-card')).toHaveAttribute('data-mark', 'failed');
  await user.type({ Value: 'a' });
  await user.run();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('main');
});

test('Run asks for inputs in a form, and shows the result', async ({ user, page }) => {
  await user.open(flow(start({ name: 'n', type: 'number' }, { name: 'by', default: '2' }), end('n * by')));
  await user.press('Run');
  const field = page.getByRole('dialog').getByRole('textbox', { name: 'n', exact: true });
  await typeInto(field, '1,000');
  await user.keys('Enter');
  await expect(page.getByRole('dialog')).toContainText('could separate thousands or decimals');
  await typeInto(field, ' 1,5 ');
  await user.keys('Enter');
  await expect(statusOf(page).locator('code')).toHaveText('3');
});

test('Ask asks again after a wrong answer, and an answer stays text', async ({ user, page }) => {
  await user.open(flow(ask('age', 'number', 'Age?'), ask('name'), log('{{ name }} {{ age + 1 }}')));
  await user.press('Run');
  await expect(page.getByRole('textbox', { name: 'Age?' })).toBeFocused();
  await page.keyboard.type('ten\n');
  await expect(page.getByText('"ten" is not a number')).toBeVisible();
  await typeInto(page.getByRole('textbox', { name: 'Age?' }), '10');
  await user.keys('Enter');
  await expect(page.getByRole('textbox', { name: 'Enter name' })).toBeFocused();
  await page.keyboard.type('<b>{{ age }}</b>\n');
  await expect(user.lines.last()).toHaveText('<b>{{ age }}</b> 11');
});

test('Stop ends an endless loop, and a reload does not run it again', async ({ user, page }) => {
  await user.open(flow(log('begun'), loopWhile('true', [act('"x".repeat(99999).split("")')])));
  await user.press('Run');
  await expect(user.lines).toHaveText(['begun']);
  await user.press('Stop');
  await expect(statusOf(page)).toContainText('stopped');
  await page.reload();
  await page.getByRole('tab', { name: 'Output' }).click();
  await expect(page.getByText('Press Run')).toBeVisible();
});

for (const [name, items, limit, node] of [
  ['endless logging', [loopWhile('true', [log('x')])], 'output limit', 'Log'],
  ['a slow regular expression', [act('/(a+)+$/.test("a".repeat(50) + "!")')], 'time limit', 'Do'],
  ['endless recursion', [call('main')], 'depth limit', 'Call'],
  [
    'a list that doubles',
    [assign('a', '[1]'), loopWhile('true', [assign('a', 'a.concat(a)')])],
    'size limit',
    'Assign',
  ],
  [
    'a text that doubles',
    [assign('a', '"x"'), loopWhile('true', [assign('a', 'a + a')])],
    'size limit',
    'Assign',
  ],
] as const) {
  test(`${name} ends at a limit that names the node`, async ({ user, page }) => {
    await user.open(flow(...items));
    await user.press('Run');
    await expect(statusOf(page)).toContainText(limit, { timeout: 40_000 });
    await expect(statusOf(page)).toContainText(`main › ${node}`);
  });
}

test('100,000 lines of output can be scrolled from end to end', async ({ user, page }) => {
  await user.open(flow(count('i', '1', '100000', [log('line {{ i }}')])));
  expect((await user.run()).length).toBeLessThan(100);
  await expect(page.getByText('line 100000')).toBeInViewport();
  await page.getByRole('log').press('Home');
  await expect(page.getByText('line 1', { exact: true })).toBeInViewport();
});

test('a secret is asked for with its host, and a CORS refusal is explained', async ({
  user,
  page,
  pageErrors,
}) => {
  pageErrors.allow(/blocked by CORS policy/, /net::ERR_FAILED/);
  const open = await mockServer((response, { url }) =>
    json(response, { url }, 200, { 'access-control-allow-origin': '*' }),
  );
  const closed = await mockServer((response) => json(response, {}));
  await user.open(
    flow(http(`${open.url}/?key={{ secrets.KEY }}`), log('{{ reply.body.url }}'), http(closed.url)),
  );
  await user.press('Run');
  await typeInto(page.getByLabel(`The secret KEY, to be sent to ${new URL(open.url).host}`), 'sesame');
  await user.keys('Enter');
  await expect(statusOf(page)).toContainText('CORS');
  expect(open.requests[0].url).toBe('/?key=sesame');
  await expect(user.lines).toHaveText([/^\/\?key=(?!sesame)/]);
  open.close();
  closed.close();
});
