import { readFileSync } from 'node:fs';
import { fileOf, startEditor } from '../support/cli.ts';
import { assign, flow, log } from '../support/flows.ts';
import { expect, test, userOf } from './gestures.ts';

/** Large enough to be saved in a worker, and to reach its workers in several parts. */
const large = flow(
  assign('a', '1'),
  log('{{ a }}'),
  ...Array.from({ length: 2000 }, (_, n) => assign('b', `${n}`)),
  assign('farAway', '0'),
);

test('a large project is checked, completed, evaluated and saved, and another tab follows', async ({
  user,
  page,
  context,
}) => {
  await user.open(large);
  await user.saved();
  const other = await userOf(await context.newPage()).visit(page.url());
  await user.select('n1');
  await user.type({ Value: '2^3' });
  await user.properties.getByRole('button', { name: /2 \*\* 3/ }).click();
  await expect(user.liveValue('Value')).toHaveText('8');
  await expect(other.node('n1')).toContainText('2 ** 3');

  await other.select('n2');
  await other.type({ Message: 'a={{ a }}' });
  await expect(user.node('n2')).toContainText('a={{ a }}');
  await user.type({ Value: 'farA' });
  await expect(page.getByRole('option', { name: /farAway/ })).toBeVisible();
  await user.type({ Value: '9' });
  await user.saved();
  expect(await page.evaluate(() => Object.keys(localStorage).join())).not.toContain('draft');
  await page.reload();
  expect(await user.run()).toEqual(['a=9']);
});

test('a large project is saved by the page where its worker does not load', async ({ user, page }) => {
  await page
    .context()
    .route(/saveWorker-/, (route) => route.fulfill({ contentType: 'text/javascript', body: 'throw 1' }));
  await user.open(large);
  await user.select('n1');
  await user.type({ Value: '9' });
  await user.saved();
  await page.reload();
  await expect(user.node('n1')).toContainText('a = 9');
});

test('a large file on disk gets its edit', async ({ page }) => {
  const path = fileOf(large);
  const server = await startEditor(path);
  const user = await userOf(page).visit(server.url);
  await user.select('n1');
  await user.type({ Value: '"é"' });
  await expect.poll(() => JSON.parse(readFileSync(path, 'utf8')).flows[0].nodes[1].data.value).toBe('"é"');
  await user.saved();
  server.stop();
});
