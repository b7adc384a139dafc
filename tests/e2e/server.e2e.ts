import AxeBuilder from '@axe-core/playwright';
import { ask, assign, end, fail, flow, log, start, when } from '../support/flows.ts';
import { ADMIN, newPlace } from '../support/server.ts';
import { test as base, expect, statusOf, typeInto, userOf } from './gestures.ts';

const test = base.extend({
  async api({ page }, provide) {
    const api = await (await newPlace()).serve();
    await provide(api);
    // A request that was still under way would log an error once the server is gone.
    await page.close();
    await api.stop('SIGKILL');
  },
  async member({ page, api }, provide) {
    const user = await userOf(page).visit(api.url);
    await provide({
      ...user,
      goTo: (name) => page.getByRole('navigation', { name: 'Pages' }).getByRole('link', { name }).click(),
      confirm: (name) => page.getByRole('dialog').getByRole('button', { name }).click(),
      async signIn(token) {
        await typeInto(page.getByLabel('Token'), token);
        await user.press('Sign in');
      },
    });
  },
});

// The server is in UTC, and its runs must open the same anywhere.
test.use({ timezoneId: 'Asia/Tokyo' });

const pricing = {
  ...flow(
    start({ name: 'price', type: 'number' }),
    assign('total', 'price * 2'),
    log('at {{ new Date(0).getHours() }}'),
    when('total > 100', [fail('{{ total }} is too much')]),
    end('total'),
  ),
  name: 'Größe & Price',
};

test('from Publish to stepping back through a failed run, and keeping it as a test', async ({
  member,
  api,
  page,
  pageErrors,
}) => {
  pageErrors.allow(/status of 401.*api\/me/);
  await member.open(pricing);
  await member.press('Publish');
  await member.signIn('wrong');
  await expect(page.getByText('The token is not known')).toBeVisible();
  await member.signIn(ADMIN);
  await typeInto(page.getByLabel('Name in the address'), 'pricing');
  await member.press('Publish');
  const curl = page.getByRole('region', { name: 'main' }).locator('pre');
  await expect(curl).toContainText(`curl '${api.url}api/projects/pricing/flows/main/runs'`);
  await expect(curl).toContainText(`-d '{"price":0}'`);
  expect((await curl.boundingBox()).height).toBeLessThan(100);
  await api.call('pricing', { price: 0 });
  await api.call('pricing', { price: 60 });

  await member.goTo('Runs');
  await expect(page.locator('.sl-statistics dl > div')).toContainText(['Succeeded1', 'Failed1']);
  await page.getByLabel('Status').selectOption('Failed');
  await expect(page.getByRole('row')).toHaveText([/Started/, /pricing › main.*120 is too much/]);
  await page.getByRole('row').getByRole('link').click();
  await member.press('Open in the debugger');
  await expect(member.lines).toHaveText(['at 0']);
  await page.goBack();
  await member.press('Open in the debugger');
  await expect(page.locator('[data-mark=failed]')).toBeVisible();
  await expect(page.getByText('You have edited')).toBeHidden();
  const current = page.locator('.react-flow__node:has([data-mark=current])');
  const variables = page.getByRole('list', { name: 'Variables' }).locator('.sl-value');
  await expect(variables).toHaveText(['price60input', 'total120']);
  await expect(member.lines).toHaveText(['at 0']);
  for (const id of ['n4', 'n3', 'n2', 'n1']) {
    await member.press('Step back');
    await expect(current).toHaveAttribute('data-id', id);
  }
  await expect(variables).toContainText(['price60']);

  await page.getByRole('tab', { name: 'Tests' }).click();
  await member.press('Save this run as a test');
  expect((await member.flow()).tests).toMatchObject([
    { inputs: { price: 60 }, expect: { error: '120 is too much' } },
  ]);
  await member.press('Stop');
  await member.select('n1');
  await member.type({ Value: 'price' });
  await member.press('Run');
  await expect(page.getByRole('dialog').getByLabel('price')).toHaveValue('60');
  await member.keys('Escape');
  await member.press('Run all tests');
  await member.press('Expect this instead');
  await expect(statusOf(page).last()).toHaveText('1 passed, 0 failed');
  expect((await member.flow()).tests[0].expect).toEqual({ result: 60, logs: ['at 9'] });
  await page.getByRole('link', { name: 'Projects' }).click();
  await expect(page.getByRole('link', { name: /Größe/ })).toHaveCount(1);
});

test("Publish shows the checker's errors, and asks before it replaces another's work", async ({
  member,
  api,
  page,
  pageErrors,
}) => {
  pageErrors.allow(/status of (422|412).*api\/projects\/hello/);
  await api.publish('hello', flow(end('"theirs"')));
  await member.select('n1');
  await member.type({ Value: 'nothing' });
  await member.press('Publish');
  await member.signIn(ADMIN);
  await page.getByLabel('Name in the address').press('Enter');
  await expect(page.getByRole('alert')).toContainText('"nothing"');
  await page.getByRole('alert').getByRole('link').click();
  await member.type({ Value: '7' });
  await member.press('Publish');
  await page.getByLabel('Name in the address').press('Enter');
  await expect(page.getByRole('alert')).toContainText('another version');
  expect((await api.call('hello')).body.result).toBe('theirs');
  await member.press('Replace it');
  await expect(page.getByText('Published as revision 2.')).toBeVisible();
  expect((await api.call('hello')).body.logs).toEqual(['hello world! a is 7']);
});

test('schedules, answers and tokens, with no violation of axe', async ({ member, api, page, pageErrors }) => {
  pageErrors.allow(/status of 422.*schedules\/often/);
  const violations = [];
  const scan = async () => {
    const found = (await new AxeBuilder({ page }).setLegacyMode().analyze()).violations;
    violations.push(...found.map(({ id, nodes }) => `${id}: ${nodes[0].html}`));
  };
  await api.publish(
    'greet',
    flow(start({ name: 'years', type: 'number' }), ask('age', 'number', 'How old?'), end('age + years')),
  );
  await page.goto(`${api.url}published/greet`);
  await member.signIn(ADMIN);
  await member.press('New schedule');
  await typeInto(page.getByLabel('Name', { exact: true }), 'often');
  await typeInto(page.getByLabel('Cron expression'), 'often');
  await typeInto(page.getByRole('textbox', { name: 'years' }), '1');
  await member.confirm('Save');
  await expect(page.getByRole('alert')).toContainText('not a usable cron expression');
  await typeInto(page.getByLabel('Cron expression'), '* * * * * *');
  await member.confirm('Save');
  await expect(page.getByRole('row', { name: /often.*Asia\/Tokyo.*Last run/ })).toBeVisible();
  await scan();
  await member.press('Delete');
  await member.confirm('Delete');
  await expect(page.getByText('No schedules.')).toBeVisible();

  await member.goTo('Runs');
  await page
    .getByRole('row', { name: /Waiting.*How old/ })
    .last()
    .waitFor();
  await scan();
  await page.getByRole('row').last().getByRole('link').click();
  await typeInto(page.getByLabel('How old?'), '41');
  await scan();
  await member.keys('Enter');
  await expect(page.locator('.sl-run-facts')).toContainText('Result42');

  await member.goTo('Tokens');
  await member.press('New token');
  await typeInto(page.getByLabel('Name', { exact: true }), 'shop');
  await member.confirm('Save');
  const token = await page.getByRole('status').locator('pre').textContent();
  await scan();
  await member.goTo('Account');
  await member.press('Sign out');
  await member.signIn(token);
  await expect(page.getByRole('navigation', { name: 'Pages' })).not.toContainText('Runs');
  await page.goto(`${api.url}runs`);
  await expect(page.getByText('This needs the role editor')).toBeVisible();
  expect(violations).toEqual([]);
});

test('with no server, its pages are not offered and say why', async ({ user, page, server }) => {
  await expect(user.button('Publish')).toBeHidden();
  await page.goto(`${server.url}runs`);
  await expect(page.getByText('This page needs the Stepline server')).toBeVisible();
  await expect(page.getByRole('navigation', { name: 'Pages' }).getByRole('link')).toHaveText([
    'Projects',
    'Examples',
    'Reference',
    'Settings',
  ]);
});

test("Copy on a run's page gives the whole of a result that is shown cut short", async ({
  member,
  api,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await api.publish('long', flow(end('"a".repeat(30000) + "z"')));
  const { id } = (await api.call('long')).body;
  await page.goto(`${api.url}runs/${id}`);
  await member.signIn(ADMIN);
  const result = page.locator('.sl-copyable', { hasText: 'aaa…' });
  await result.getByRole('button', { name: 'Copy' }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/a{30000}z/);
});
