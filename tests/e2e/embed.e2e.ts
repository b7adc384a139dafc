import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { preview } from 'vite';
import { blocksOf } from '../support/docs.ts';
import { installedHost } from '../support/installed.ts';
import { expect, test, userOf } from './gestures.ts';

test.describe.configure({ mode: 'default' });
let host, server, url;

test.beforeAll(async () => {
  host = installedHost();
  host.node('node_modules/typescript/bin/tsc');
  host.node('node_modules/vite/bin/vite.js', 'build', '--logLevel', 'error');
  server = await preview({ root: host.folder, configFile: false, preview: { host: '127.0.0.1', port: 0 } });
  url = server.resolvedUrls.local[0];
});
test.afterAll(() => server?.close());

test("the installed command runs, records and replays a host's node", () => {
  const stepline = (...args) => host.node('node_modules/stepline/dist/cli/main.js', ...args);
  expect(stepline('run', 'order.json', '--nodes', 'nodes.js', '--record', 'run.json')).toBe('12 in stock\n');
  expect(stepline('replay', 'run.json')).toContain('12 in stock');
});

test("the embedding page's samples fit the installed types", () => {
  const given = `import { FeatureBlock, SteplineApp } from 'stepline/react';
    declare const project: import('stepline').Project, Reports: () => null;`;
  writeFileSync(
    join(host.folder, 'samples.tsx'),
    [given, ...blocksOf('docs/embedding.md', 'tsx|js')].join('\n'),
  );
  writeFileSync(
    join(host.folder, 'samples.json'),
    '{ "extends": "./tsconfig.json", "include": ["samples.tsx"] }',
  );
  expect(host.node('node_modules/typescript/bin/tsc', '-p', 'samples.json')).toBe('');
});

test("the embedded editor checks a host's node in a worker", async ({ page }) => {
  await page.goto(url);
  const draft = userOf(page.getByRole('region', { name: 'Draft', exact: true }));
  await draft.select('stock');
  await draft.type({ Product: '{{ 3^2 }}' });
  await draft.press('Write {{ 3 ** 2 }}');
  await expect(draft.node('stock')).toContainText('3 ** 2');
  expect(page.workers()).not.toEqual([]);
});

test("the embedded editor shows live values, and takes a host's node from the last run", async ({ page }) => {
  await page.goto(url);
  const draft = userOf(page.getByRole('region', { name: 'Draft', exact: true }));
  await draft.select('yes');
  await expect(draft.properties.locator('output')).toContainText('The sample stops at');
  await draft.run();
  await expect(draft.properties.locator('output')).toHaveText('12 in stock');
});

test('the embedded editor has condition rows, and a form for inputs', async ({ page }) => {
  await page.goto(url);
  const draft = userOf(page.getByRole('region', { name: 'Draft', exact: true }));
  await draft.select('stock');
  await draft.add('If', { Condition: '2 >= 1' });
  await draft.properties.getByRole('combobox').first().selectOption({ label: 'is at most' });
  await expect(draft.field('Condition')).toHaveText('2 <= 1');
  await draft.press('Fit to view');
  await draft.select('start');
  await draft.press('Add an input');
  await draft.press('Run');
  await expect(page.getByRole('dialog').getByRole('textbox', { name: /^input/ })).toBeVisible();
});

test('two editors on a page share a value, and keep their keys, runs and looks apart', async ({ page }) => {
  await page.goto(url);
  const [draft, shown] = ['Draft', 'Preview'].map((name) =>
    userOf(page.getByRole('region', { name, exact: true })),
  );
  expect(await draft.run()).toEqual(['12 in stock']);
  await expect(shown.lines).toHaveCount(0);

  await draft.select('stock');
  await draft.type({ Product: 'pears' });
  await expect(shown.node('stock')).toContainText('pears');
  expect(await draft.run()).toEqual(['Sold out']);

  await shown.select('yes');
  await page.keyboard.press('Delete');
  await page.keyboard.press('Control+z');
  await expect(shown.nodes).toHaveCount(5);
  await expect(draft.node('stock')).toContainText('pears');
  await shown.press('Starten');
  await expect(shown.lines).toHaveText(['Sold out']);

  await draft.select('no');
  await page.keyboard.press('Delete');
  await expect(shown.nodes).toHaveCount(4);

  await expect(page.locator('html')).toHaveAttribute('lang', 'en');
  await expect(page.getByRole('heading', { level: 1, name: "A shop's rules" })).toHaveCSS(
    'font-size',
    '32px',
  );
  expect(
    await page.evaluate(async () => [localStorage.length, (await indexedDB.databases()).length]),
  ).toEqual([0, 0]);
});

test("a host's node is stepped through, forward and back", async ({ page }) => {
  await page.goto(url);
  const draft = userOf(page.getByRole('region', { name: 'Draft', exact: true }));
  await draft.select('yes');
  await page.keyboard.press('F9');
  await draft.press('Debug');
  const variables = draft.page.getByRole('list', { name: 'Variables' });
  await expect(variables).toContainText('12');
  await draft.press('Step back');
  await expect(variables.filter({ hasText: '12' })).toHaveCount(0);
});

test("the whole app works under a base path, with a host's pages and a pinned plan", async ({ page }) => {
  const user = await userOf(page).visit(`${url}flows/`);
  await page.waitForURL(/\/flows\/projects\/.+\/flows\/main/);
  await page.reload();
  expect(await user.run()).toHaveLength(1);

  await page.goto(`${url}flows/settings`);
  await expect(page.getByLabel('Plan')).toBeDisabled();
  await expect(page.getByRole('link', { name: 'Reports' })).toHaveCount(0);
  await page.getByRole('link', { name: 'Help' }).click();
  await expect(page.getByText('Ask at the counter.')).toBeVisible();
  await expect(page).toHaveTitle(/^Help/);
  await page.goto(`${url}flows/reports`);
  await expect(page.getByText('not part of the current plan')).toBeVisible();
});
