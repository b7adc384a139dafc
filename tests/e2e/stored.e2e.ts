import { readFileSync } from 'node:fs';
import { expect, test, userOf } from './gestures.ts';

const read = (name) => readFileSync(`tests/stored/1/${name}`, 'utf8');

test('a browser store of version 1 opens whole: projects, an unsaved edit and the settings', async ({
  page,
  server,
  pageErrors,
}) => {
  pageErrors.allow(/status of 404.*assets\/nothing/);
  await page.goto(`${server.url}assets/nothing`);
  await page.evaluate(
    async ({ listings, texts, localStorage: local }) => {
      Object.assign(localStorage, local);
      const opening = indexedDB.open('stepline', 1);
      opening.onupgradeneeded = () => {
        const listed = opening.result.createObjectStore('listings', { keyPath: 'id' });
        const files = opening.result.createObjectStore('texts');
        for (const listing of listings) listed.put(listing);
        for (const [id, text] of Object.entries(texts)) files.put(text, id);
      };
      await new Promise((resolve) => (opening.onsuccess = resolve));
      opening.result.close();
    },
    JSON.parse(read('browser.json')),
  );

  const user = await userOf(page).visit(server.url);
  await expect(user.node('n1')).toContainText('a = 4242');
  await expect(page.locator('.stepline')).toHaveAttribute('data-theme', 'dark');
  await page.getByRole('link', { name: 'Projects' }).click();
  await page.getByRole('link', { name: 'Stored' }).click();
  expect(await user.exported()).toBe(read('project.flow.json'));
});

test('a share link of version 1 opens whole', async ({ page, server }) => {
  const user = await userOf(page).visit(new URL(read('share-link.txt').trim(), server.url).href);
  expect(await user.exported()).toBe(read('project.flow.json'));
});
