import { assign, flow, log, start } from '../support/flows.ts';
import { expect, test, userOf } from './gestures.ts';

const order = '{ id: 7, lines: [{ name: "Tea", price: 4.5 }] }';

test('the picker goes down into a value, and in a text it writes a placeholder', async ({ user, page }) => {
  await user.open(flow(assign('order', order), log('First: '), assign('later', '1')));
  await user.select('n2');
  await expect(user.liveValue('Message')).toHaveText('First:');
  await user.field('Message').click();
  await user.keys('End');
  await user.press('Insert…');
  const variables = page.getByRole('dialog').getByRole('group', { name: 'Variables' });
  await expect(variables.locator('.sl-pick')).toHaveText([/^order \{ id: 7.*Object$/]);
  await user.keys('ArrowDown', 'ArrowRight', 'ArrowDown', 'ArrowDown', 'ArrowRight');
  await user.keys('ArrowDown', 'ArrowDown', 'ArrowRight', 'ArrowDown', 'Enter');
  await page.keyboard.type('!');
  await expect(user.field('Message')).toHaveText('First: {{ order.lines[0].name }}!');
  await expect(user.liveValue('Message')).toHaveText('First: Tea!');
});

test('a picked function goes round the selection, and its arguments are shown', async ({ user, page }) => {
  await user.open(flow(assign('order', order), assign('a', '')));
  await user.select('n2');
  await user.field('Value').click();
  await user.keys('Alt+ArrowDown');
  await page.keyboard.type('price');
  await user.keys('Enter');
  await page.keyboard.type(' / 7');
  await user.keys('ControlOrMeta+a', 'Alt+ArrowDown');
  await page.keyboard.type('round');
  await user.keys('Enter');
  await page.keyboard.type(', 2');
  await expect(page.locator('.sl-arguments b')).toHaveText('digits?');
  await expect(user.field('Value')).toHaveText('round(order.lines[0].price / 7, 2)');
  await expect(user.liveValue('Value')).toHaveText('0.64');
});

test('with no sample, the picker and completion go by the types', async ({ user, page }) => {
  const schema = {
    type: 'array',
    items: { type: 'object', properties: { due: { type: 'string', format: 'date' } } },
  };
  await user.open(flow(start({ name: 'bills', schema }), assign('a', '')));
  await user.select('n1');
  await user.type({ Value: 'bills[0].' });
  await expect(page.getByRole('option')).toHaveText([/^due/]);
  await user.keys('Escape', 'Alt+ArrowDown');
  await page.keyboard.type('due');
  await expect(
    page.getByRole('dialog').getByRole('group', { name: 'Variables' }).locator('.sl-pick'),
  ).toHaveText(['bills[0].due Day']);
});

test('typing replaces the defaults of a new node, field after field', async ({ user, page }) => {
  await user.select('start');
  await user.paletteButton('Count').click();
  await expect(user.field('Variable')).toBeFocused();
  await user.keys('n', 'Tab', '5', 'Tab', '2', '0');
  await user.paletteButton('For each').click();
  await expect(user.field('List')).toBeVisible();
  await page.keyboard.type('price\n[1]');
  expect((await user.flow()).nodes.slice(-2).map(({ data }) => data)).toEqual([
    { variable: 'n', from: '5', to: '20' },
    { variable: 'price', list: '[1]' },
  ]);
});

test('Enter leaves a new name as it is, though another begins with it', async ({ user, page }) => {
  await user.open(flow(assign('totalPrice', '1')));
  await user.select('n1');
  await user.add('Assign', { Variable: 'total' });
  await expect(page.getByRole('option', { name: /^totalPrice/ })).toBeVisible();
  await user.keys('Enter');
  await expect(user.field('Variable')).toHaveText('total');
  await expect(user.field('Value')).toBeFocused();
});

test("on a Mac, Ctrl with a letter is the field's, and only ⌘ gives a command", async ({
  otherBrowser,
  server,
}) => {
  const page = await otherBrowser({ userAgent: 'Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7)' });
  const user = await userOf(page).visit(server.url);
  await user.select('start');
  await user.field('Label').click();
  await user.keys('Control+k', 'Control+f', 'a');
  await expect(user.field('Label')).toHaveValue('a');
  await user.keys('Meta+k');
  await expect(page.getByRole('dialog')).toBeVisible();
});
