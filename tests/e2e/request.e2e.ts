import { json, mockServer } from '../support/mockServer.ts';
import { expect, test, typeInto } from './gestures.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const cors = { 'access-control-allow-origin': '*', 'access-control-allow-headers': 'authorization' };

async function paste(user, text) {
  await user.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await user.keys('ControlOrMeta+v');
}

test('the rows of parameters and the URL follow each other', async ({ user }) => {
  const cell = (row, name) =>
    user.properties.getByRole('group', { name: `Parameter ${row}` }).getByRole('textbox', { name });
  await user.select('n2');
  await user.add('HTTP', { URL: 'https://shop.example/?q=red+hat#top' });
  await expect(cell(1, 'Content')).toHaveText('red hat');
  await user.press('Add a parameter');
  await user.page.keyboard.type('a b');
  await typeInto(cell(2, 'Content'), '5% & {{ a && 1 }}');
  await expect(user.field('URL')).toHaveText(
    'https://shop.example/?q=red+hat&a%20b=5%25%20%26%20{{ a && 1 }}#top',
  );
  await user.properties.getByRole('button', { name: 'Remove' }).first().click();
  await expect(cell(1, 'Name')).toHaveValue('a b');
});

test('a curl command fills the node in one step, and its token is sent but not stored', async ({
  user,
  page,
}) => {
  const service = await mockServer((response) => json(response, {}, 200, cors));
  const command = (token) =>
    `curl -k '${service.url}/orders' \\\n  -H 'Authorization: Bearer ${token}' -d a=1`;
  await user.select('start');
  await user.add('HTTP', { URL: 'old' });
  await paste(user, command('sesame'));
  await expect(user.field('Content').last()).toHaveText('Bearer {{ secrets.TOKEN }}');
  await expect(page.locator('.sl-notice li')).toHaveText([/never saved: TOKEN$/, 'Left out: -k']);
  await user.press('Undo');
  await expect(user.field('URL')).toHaveText('old');
  await user.press('Redo');

  // On the canvas it adds a node, whose token must not take the place of the first.
  await user.select('n2');
  await paste(user, command('barley'));
  await expect(user.field('Content').last()).toHaveText('Bearer {{ secrets.TOKEN_2 }}');
  await user.run();
  const posts = service.requests.filter(({ method }) => method === 'POST');
  expect(posts.map(({ headers }) => headers.authorization)).toEqual(['Bearer sesame', 'Bearer barley']);
  expect(await user.exported()).not.toMatch(/sesame|barley/);
  service.close();
});

test('everyday words find a node in the palette and among the commands', async ({ user, page }) => {
  const palette = page.getByRole('region', { name: 'Nodes' });
  await typeInto(palette.getByRole('searchbox'), 'repeat');
  await expect(palette.getByRole('button')).toHaveText(['While', 'Count', 'For each']);
  await user.keys('ControlOrMeta+k');
  await user.choose('set');
  await expect(user.properties).toContainText('Example: total = price * 3');
});
