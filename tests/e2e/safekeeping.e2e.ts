import { readFileSync } from 'node:fs';
import { fileOf, startEditor } from '../support/cli.ts';
import { exampleText } from '../support/examples.ts';
import { log, named, project } from '../support/flows.ts';
import { expect, test, userOf } from './gestures.ts';

const hello = exampleText('hello');
const dangling = hello.replace('"edges": [', '"edges": [{ "source": "gone", "target": "end" },');
const cutOff = hello.slice(0, 200);

/** Puts texts into the browser's storage, as an earlier visit might have left them. */
const store = (page, texts, local = {}) =>
  page.evaluate(
    async ([entries, items]) => {
      Object.assign(localStorage, items);
      const opening = indexedDB.open('stepline');
      await new Promise((resolve) => (opening.onsuccess = resolve));
      const change = opening.result.transaction(['listings', 'texts'], 'readwrite');
      for (const [id, text] of entries) {
        change.objectStore('listings').put({ id, name: id, nodes: 4, changedAt: Date.now() });
        change.objectStore('texts').put(text, id);
      }
      await new Promise((resolve) => (change.oncomplete = resolve));
    },
    [Object.entries(texts), local],
  );
const draft = (text) => JSON.stringify({ text, bases: [] });

async function downloaded(page, act) {
  const download = page.waitForEvent('download');
  await act();
  return readFileSync(await (await download).path(), 'utf8');
}

test('a wire is dropped when its node is deleted, or its flow is left, before it is let go', async ({
  user,
  page,
}) => {
  await user.select('n1');
  await user.hold(user.handle('n1', 'next'), user.node('end'));
  await user.keys('Delete');
  await page.mouse.up();
  await page.reload();
  expect(await user.edges()).toEqual(['n2→end', 'start→n2']);

  await user.open(project(named('main', log('a'), log('b')), named('other', log('c'), log('d'))));
  const before = await user.exported();
  await user.hold(user.handle('n1', 'next'), user.node('end'));
  await user.button('other').press('Enter');
  await page.mouse.up();
  await user.hold(user.node('n1'), await user.spot(100, 100));
  await user.keys('Control+z');
  await page.mouse.move(400, 300);
  await page.mouse.up();
  expect(await user.exported()).toBe(before);
});

test('a damaged project opens mended, says what was done, and offers the original', async ({
  user,
  page,
  server,
}) => {
  await store(page, { Old: dangling }, { 'stepline.lastProject': 'Old' });
  await user.visit(server.url);
  await expect(page.getByText('the edge from "gone" to "end" was removed')).toBeVisible();
  expect(await downloaded(page, () => user.press('Download the original'))).toBe(dangling);
  await user.saved();
  await page.reload();
  expect(await user.exported()).toBe(hello);
  await expect(page.getByText('has been mended')).toBeHidden();
});

test('a project past mending blocks nothing, and can be downloaded, deleted and brought back', async ({
  user,
  page,
  server,
}) => {
  await store(page, { Broken: cutOff, Odd: 7 }, { 'stepline.lastProject': 'Broken' });
  await user.visit(server.url);
  await expect(page.getByText('Broken is damaged, so another project was opened')).toBeVisible();
  await page.getByRole('link', { name: 'Projects' }).click();
  await user.menu('Actions for Odd', 'Delete');
  await page.getByRole('link', { name: 'Broken' }).click();
  await expect(page.getByRole('alert')).toContainText('ends too early');
  expect(await downloaded(page, () => user.press('Download'))).toBe(cutOff);
  await user.press('Delete');
  await expect(page.getByRole('listitem')).toHaveText([/Hello/]);
  await user.press('Undo');
  expect(await downloaded(page, () => user.menu('Actions for Broken', 'Download'))).toBe(cutOff);
});

test('a draft past mending is set aside, and the saved version opens', async ({ user, page, server }) => {
  await store(page, { Old: hello }, { 'stepline.draft.Old': draft(cutOff) });
  await user.visit(`${server.url}projects/Old`);
  await expect(page.getByText('the saved version was opened')).toBeVisible();
  expect(await user.exported()).toBe(hello);
  await page.getByRole('link', { name: 'Projects' }).click();
  expect(await downloaded(page, () => user.menu('Actions for Untitled', 'Download'))).toBe(cutOff);
});

test('the damaged draft of a file on disk is mended, and its edit reaches the file', async ({ page }) => {
  const path = fileOf(hello);
  const server = await startEditor(path);
  try {
    await userOf(page).visit(server.url);
    await page.evaluate(
      async (text) => {
        const reply = await fetch('/api/file');
        const bases = [JSON.parse(reply.headers.get('etag'))];
        localStorage[`stepline.draft.file:${(await reply.json()).path}`] = JSON.stringify({ text, bases });
      },
      dangling.replace('"100"', '"5"'),
    );
    await page.reload();
    await expect(page.getByText('has been mended')).toBeVisible();
    await expect.poll(() => readFileSync(path, 'utf8')).toBe(hello.replace('"100"', '"5"'));
  } finally {
    server.stop();
  }
});

test('the browser is asked to keep its storage once there is work, and not before', async ({
  page,
  server,
}) => {
  let asked = 0;
  await page.exposeFunction('noteAsking', () => asked++);
  await page.addInitScript('navigator.storage.persist = () => noteAsking().then(() => false)');
  const user = await userOf(page).visit(server.url);
  await user.select('n1');
  await user.run();
  expect(asked).toBe(0);
  await user.field('Value').pressSequentially('23');
  await user.saved();
  expect(asked).toBe(1);
});

test('Export all and Import carry every project to another browser, and add none twice', async ({
  user,
  page,
  otherBrowser,
  server,
}) => {
  await store(page, { Primes: exampleText('primes'), Broken: cutOff });
  await page.getByRole('link', { name: 'Projects' }).click();
  const backup = await downloaded(page, () => user.press('Export all'));

  const elsewhere = await otherBrowser();
  const other = userOf(elsewhere);
  await elsewhere.goto(`${server.url}projects`);
  await other.offer(backup, 'all.json');
  await expect(elsewhere.getByText('Projects added: 3. Here already: 0.')).toBeVisible();
  await other.offer(Buffer.from(`\ufeff${backup.replaceAll('\n', '\r\n')}`, 'utf16le'), 'all.json');
  await expect(elsewhere.getByText('Projects added: 0. Here already: 3.')).toBeVisible();
  expect(await downloaded(elsewhere, () => other.menu('Actions for Broken', 'Download'))).toBe(cutOff);
  await elsewhere.getByRole('link', { name: 'Primes' }).click();
  expect(await other.exported()).toBe(exampleText('primes'));
});

test('a pasted project brings its flows, inputs and tests, says so, and is one step to undo', async ({
  user,
  page,
  context,
}) => {
  const before = await user.exported();
  await context.grantPermissions(['clipboard-write']);
  await page.evaluate((text) => navigator.clipboard.writeText(text), exampleText('primes'));
  await user.select('n1');
  await user.keys('Control+v');
  await expect(page.locator('.sl-notice li')).toHaveText([/isPrime/, /limit/, /tests of this flow: 1/]);
  await expect(user.button('isPrime')).toBeVisible();
  await user.keys('Control+z');
  expect(await user.exported()).toBe(before);
});
