import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { AxeBuilder } from '@axe-core/playwright';
import { assign, count, flow, log, wait } from '../support/flows.ts';
import { expect, test, userOf } from './gestures.ts';

const at = (server, path) => new URL(path, server.url).href;
const menuLink = (page, name) => page.getByRole('navigation', { name: 'Pages' }).getByRole('link', { name });

test('the menu leads to each page, which has its title and passes the accessibility rules', async ({
  page,
  server,
}) => {
  await page.goto(at(server, '/settings'));
  for (const name of ['Projects', 'Examples', 'Reference', 'Settings']) {
    await menuLink(page, name).click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
    await expect(page).toHaveTitle(new RegExp(name));
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  }
  await page.goBack();
  await expect(page).toHaveURL(/\/reference$/);
  await page.goto(at(server, '/no/such/page'));
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Page not found');
});

test('a module that fails to load is reported, and a reload recovers', async ({
  page,
  server,
  pageErrors,
}) => {
  pageErrors.allow(/ERR_FAILED.*SettingsPage/);
  await page.goto(at(server, '/projects'));
  await page.route(/SettingsPage/, (route) => route.abort());
  await menuLink(page, 'Settings').click();
  await expect(page.getByText('Your work is kept.')).toBeVisible();
  await page.unroute(/SettingsPage/);
  await page.getByRole('button', { name: 'Reload' }).click();
  await expect(page.getByLabel('Language')).toBeVisible();
});

test('a share link opens its project in another browser, without running it', async ({
  user,
  context,
  otherBrowser,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await user.open(flow(log('Grüße 🙂')));
  await user.menu('Export', 'Copy a link to share');
  await expect(user.page.getByText(/The link is copied.*opens only on a computer that runs/)).toBeVisible();
  const link = await user.page.evaluate(() => navigator.clipboard.readText());
  await user.run();
  await expect(user.page.getByText('The link is copied.')).toBeHidden();
  const friend = await userOf(await otherBrowser()).visit(link);
  await expect(friend.page.getByText('It has not been run')).toBeVisible();
  await expect(friend.lines).toHaveCount(0);
  expect(await friend.run()).toEqual(['Grüße 🙂']);
  await expect(friend.page.getByText('It has not been run')).toBeHidden();
  await friend.page.goto(link.slice(0, -12));
  await expect(friend.page.getByRole('alert')).toContainText(/link/);
  await friend.page.goto(link);
  await expect(friend.nodes.filter({ hasText: 'Grüße' })).toBeVisible();
  // The link leads to the project that it has made, until that is edited.
  const first = new URL(friend.page.url()).pathname.split('/')[2];
  await friend.visit(link);
  expect(friend.page.url()).toContain(first);
  await friend.select('n1');
  await friend.type({ Message: 'mine' });
  await friend.saved();
  await friend.visit(link);
  expect(friend.page.url()).not.toContain(first);
});

test('a small plan shrinks the palette, and a larger project stays whole with its nodes marked', async ({
  user,
  server,
}) => {
  await user.open(flow(count('i', '1', '2', [log('{{ i }}')]), wait('0')));
  const [address, before] = [user.page.url(), await user.exported()];
  const choose = async (plan) => {
    await user.page.goto(at(server, '/settings'));
    await user.page.getByLabel('Plan').selectOption(plan);
    await user.visit(address);
  };
  await choose('basic');
  await expect(user.paletteButton('Log')).toBeVisible();
  await expect(user.paletteButton('Count')).toHaveCount(0);
  await expect(user.button('Debug')).toHaveCount(0);
  await user.select('n1');
  await expect(user.properties).toContainText('"Count" is not part of the current plan');
  expect(await user.exported()).toBe(before);
  await choose('standard');
  await expect(user.paletteButton('Count')).toBeVisible();
  await expect(user.paletteButton('Wait')).toHaveCount(0);
  await expect(user.button('Debug')).toBeVisible();
  await choose('full');
  expect(await user.run()).toEqual(['1', '2']);
});

for (const language of ['de', 'es', 'fr', 'ja', 'zh', 'ar']) {
  test(`?lang=${language} translates the editor and its problems`, async ({ user }) => {
    const words = JSON.parse(readFileSync(`src/ui/translations/${language}.json`, 'utf8'));
    await user.open(flow(assign('a', 'zzzz')));
    await user.saved();
    await user.visit(`${user.page.url().split('?')[0]}?lang=${language}`);
    await expect(user.page.locator('html')).toHaveAttribute('lang', language);
    await expect(user.page.locator('html')).toHaveAttribute('dir', language === 'ar' ? 'rtl' : 'ltr');
    await expect(user.button(words['command.run'])).toBeVisible();
    await user.select('n1');
    await expect(
      user.page.getByText(words['error.name-or-text'].replaceAll('{name}', 'zzzz')).first(),
    ).toBeVisible();
  });
}

test("the browser's language is taken until Settings names another", async ({ otherBrowser, server }) => {
  const page = await otherBrowser({ locale: 'de-AT' });
  await page.goto(at(server, '/settings'));
  await page.getByLabel('Sprache').selectOption('en');
  await page.reload();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Settings');
});

test('the first page loads at most 350 kB of gzipped script, and nothing from another host', async ({
  page,
  server,
}) => {
  const responses = [];
  page.on('response', (response) => responses.push(response));
  // The checker follows 1.5 s after the page. On a busy machine, that could be before the test has looked.
  await page.addInitScript(() => {
    // Playwright's own look at the page would count as a user's press.
    Object.defineProperty(navigator, 'userActivation', { value: { hasBeenActive: false } });
    const setTimeout = window.setTimeout.bind(window);
    window.setTimeout = (act, delay, ...rest) => (delay >= 1500 ? 0 : setTimeout(act, delay, ...rest));
  });
  await userOf(page).visit(server.url);
  await page.waitForLoadState('networkidle');
  expect(new Set(responses.map((response) => new URL(response.url()).origin))).toEqual(
    new Set([new URL(server.url).origin]),
  );
  const scripts = await Promise.all(
    responses.filter((one) => one.url().endsWith('.js')).map((one) => one.body()),
  );
  expect(scripts).not.toEqual([]);
  expect(scripts.reduce((sum, body) => sum + gzipSync(body).length, 0)).toBeLessThanOrEqual(350_000);
});
