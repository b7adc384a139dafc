import { ask, assign, choose, end, flow, log, start } from '../support/flows.ts';
import { expect, statusOf, test, userOf } from './gestures.ts';

const offered = (user, name) => user.properties.getByRole('button', { name, exact: true });
const sized = (value) => flow(assign('w', '80'), assign('h', '2'), assign('bmi', value), log('{{ bmi }}'));

test('a fix is one click, and an undo step apart from the typing', async ({ user }) => {
  await user.open(sized('0'));
  await user.select('n3');
  await user.type({ Value: 'w / h^2' });
  await expect(user.properties.locator('.sl-field-note code').first()).toHaveText('^');
  await offered(user, 'Write w / h ** 2').click();
  await expect(user.field('Value')).toHaveText('w / h ** 2');
  await expect(user.field('Value')).toBeFocused();
  expect(await user.run()).toEqual(['20']);
  await user.press('Undo');
  await expect(user.field('Value')).toHaveText('w / h^2');
});

test('a fix in Problems may change another node', async ({ user, page }) => {
  await user.open(flow(ask('a'), end('a === 12')));
  await page.getByRole('tab', { name: 'Problems' }).click();
  await page.getByRole('tabpanel').getByRole('button', { name: 'Ask for a as a number' }).click();
  await expect(page.getByText('No problems.')).toBeVisible();
  expect((await user.flow()).nodes.find(({ id }) => id === 'n1').data.type).toBe('number');
});

test('"I mean it" turns a warning off, until that is taken back', async ({ user }) => {
  await user.open(sized('w ^ h'));
  await user.select('n3');
  await offered(user, 'I mean it').click();
  await expect(offered(user, 'I mean it')).toBeHidden();
  expect((await user.flow()).nodes.find(({ id }) => id === 'n3').data.allow).toEqual(['power-operator']);
  await offered(user, 'Warn again').click();
  await expect(offered(user, 'I mean it')).toBeVisible();
  expect(await user.exported()).not.toContain('allow');
});

test('a case with several values is split, and each leads to the same node', async ({ user }) => {
  await user.open(flow(assign('day', '7'), choose('day', [['6 || 7', [log('weekend')]]], [log('work')])));
  await user.select('n2');
  await offered(user, 'Make a case for each of 6, 7').click();
  await expect(user.field('Equals')).toHaveText(['6', '7']);
  expect(await user.run()).toEqual(['weekend']);
  await user.press('Undo');
  await expect(user.field('Equals')).toHaveText(['6 || 7']);
});

test('a variable that hides a function is renamed, and the call is not', async ({ user }) => {
  await user.open(flow(assign('sum', '1'), log('{{ sum + sum([2, 3]) }}')));
  await user.select('n2');
  await offered(user, /^Rename sum to/).click();
  expect(await user.run()).toEqual(['6']);
});

test('the page checks when the worker does not load, and Run skips the form if there are errors', async ({
  page,
  context,
  server,
  pageErrors,
}) => {
  pageErrors.allow(/checkWorker/);
  let refused = 0;
  await context.route(/checkWorker/, (route) => (refused++, route.abort()));
  const user = await userOf(page).visit(server.url);
  await user.open(flow(start('n'), log('{{ nowhere }}')));
  await user.press('Run');
  await expect(statusOf(page)).toContainText('nowhere');
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(refused).toBeGreaterThan(0);
});

test('fields that load late leave an open menu alone', async ({ page, context, server }) => {
  let release;
  const isReleased = new Promise((resolve) => (release = resolve));
  await context.route(/NodeProperties.*\.js/, (route) => isReleased.then(() => route.continue()));
  const user = await userOf(page).visit(server.url);
  await user.add('Log');
  await user.press('Export');
  await expect(page.getByRole('menu')).toBeVisible();
  release();
  await page.locator('.sl-properties .sl-code').waitFor();
  await page.getByRole('menuitem', { name: 'JSON' }).click();
});
