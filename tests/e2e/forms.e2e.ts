import { ask, end, flow, http, log, start, withId } from '../support/flows.ts';
import { expect, statusOf, test, typeInto } from './gestures.ts';

const lines = {
  type: 'array',
  items: {
    type: 'object',
    properties: { item: { type: 'string' }, cents: { type: 'integer' } },
    required: ['item', 'cents'],
  },
};
const cell = (page, number, name) =>
  page.getByRole('group', { name: `Item ${number}`, exact: true }).getByRole('textbox', { name });

test('an invoice is entered as rows, and the JSON view loses nothing', async ({ user, page }) => {
  const inputs = [
    { name: 'lines', schema: lines },
    { name: 'tier', schema: { enum: ['gold', 'silver'] } },
    { name: 'due', schema: { type: 'string', format: 'date' } },
  ];
  await user.open(flow(start(...inputs), log('{{ JSON.stringify([lines, tier, due]) }}'), end()));
  await user.press('Run');
  const dialog = page.getByRole('dialog');
  await expect(cell(page, 1, 'item')).toBeFocused();
  await user.keys('T', 'e', 'a', 'Tab', '4', '5', '0');
  await user.press('Add an item');
  await user.keys('C', 'a', 'k', 'e', 'Tab', '3', 'x');
  await typeInto(dialog.getByRole('textbox', { name: 'due' }), '31.1.2027');
  await user.press('Use "2027-01-31"');

  const view = dialog.getByRole('button', { name: 'JSON' }).last();
  const json = dialog.getByRole('textbox', { name: 'Inputs' });
  await view.click();
  await json.press('ControlOrMeta+Home');
  await user.keys('ArrowDown', 'ArrowDown', 'End');
  await page.keyboard.type('"gift": tr');
  await view.click();
  await expect(json).toHaveAccessibleDescription(/not JSON yet. Look at line 3/);
  await page.keyboard.type('ue,');
  await view.click();
  await expect(cell(page, 1, 'gift')).toHaveValue('true');
  await expect(cell(page, 2, 'cents')).toHaveValue('3x');

  await cell(page, 1, 'item').press('Enter');
  await expect(cell(page, 2, 'cents')).toBeFocused();
  await typeInto(cell(page, 2, 'cents'), '300');
  await user.keys('Enter');
  await expect(dialog.getByRole('combobox', { name: 'tier' })).toBeFocused();
  await user.keys('s', 'Enter');
  await expect(user.lines.first()).toHaveText(
    '[[{"gift":true,"item":"Tea","cents":450},{"item":"Cake","cents":300}],"silver","2027-01-31"]',
  );
});

test('a list of 10,000 is shown a page at a time, and leads to a fault on another page', async ({
  user,
  page,
}) => {
  await user.open(flow(start({ name: 'lines', schema: lines }), log('{{ sum(lines, "cents") }}'), end()));
  await user.press('Run');
  const view = page.getByRole('group', { name: 'lines' }).getByRole('button', { name: 'JSON' });
  await view.click();
  await page.getByRole('textbox', { name: 'lines' }).selectText();
  const many = Array.from({ length: 10_000 }, (_, index) => ({ item: 'x', cents: index === 7000 ? 0.5 : 1 }));
  await page.keyboard.insertText(JSON.stringify(many));
  await view.click();
  await expect(page.getByRole('dialog').getByRole('textbox')).toHaveCount(40);
  await cell(page, 1, 'item').press('Enter');
  await expect(user.button('Show')).toBeFocused();
  await user.keys('Enter');
  await expect(cell(page, 7001, 'cents')).toBeFocused();
  await typeInto(cell(page, 7001, 'cents'), '2');
  await user.keys('Enter');
  await expect(user.lines.first()).toHaveText('10001');
});

test('a schema is made from an example, changed as a form, and removed', async ({ user, page }) => {
  await user.open(flow(withId('s', start('order')), end()));
  const input = async () => (await user.flow()).nodes[0].data.inputs[0];
  await user.select('s');
  await user.press('Paste an example');
  await typeInto(page.getByRole('dialog').getByRole('textbox'), '{"due": "2027-01-31", "n": 2}');
  await page.getByRole('checkbox', { name: 'Make it the default too' }).check();
  await user.press('Save');
  await user.properties.getByRole('combobox', { name: 'What n holds' }).selectOption('Whole number');
  await user.press('Add a key');
  await user.keys('n', 'o', 't', 'e', 'Tab', 'Tab', 'Space');
  const schema = {
    type: 'object',
    properties: { due: { type: 'string', format: 'date' }, n: { type: 'integer' }, note: { type: 'string' } },
    required: ['due', 'n'],
  };
  expect(await input()).toEqual({
    name: 'order',
    type: 'object',
    default: '{ due: "2027-01-31", n: 2 }',
    schema,
  });

  await user.properties.getByRole('combobox', { name: 'Type' }).focus();
  await user.keys('ArrowUp', 'ArrowUp', 'ArrowDown', 'ArrowDown');
  await user.press('Fill in the default');
  await typeInto(page.getByRole('dialog').getByRole('textbox', { name: 'note' }), 'soon');
  await user.keys('Enter');
  const fallback = '{ due: "2027-01-31", n: 2, note: "soon" }';
  expect(await input()).toEqual({ name: 'order', type: 'object', default: fallback, schema });
  await user.press('Remove Schema');
  expect(await input()).toEqual({ name: 'order', type: 'object', default: fallback });
});

test('a test is written with no JSON, and may give inputs that do not fit if it expects an error', async ({
  user,
  page,
}) => {
  await user.open(
    flow(
      start({ name: 'n', type: 'number' }),
      ask('code', 'string', 'Code?'),
      http('https://shop.example/', { variable: 'reply' }),
      log('{{ code }}'),
      end('n * reply.body.price'),
    ),
  );
  await page.getByRole('tab', { name: 'Tests' }).click();
  await user.press('New test');
  const group = (name) => page.getByRole('group', { name, exact: true });
  const add = (name) => group(name).getByRole('button', { name: 'Add an item' }).click();
  const box = (name) => page.getByRole('dialog').getByRole('textbox', { name, exact: true });
  await typeInto(box('n'), '3');
  await add('Answers');
  await page.keyboard.type('1.50');
  await add('HTTP responses');
  await group('HTTP responses').getByRole('button', { name: 'Fill in an object' }).click();
  await page.keyboard.type('\nprice\n4');
  await typeInto(box('Result'), '12');
  await add('Output');
  await page.keyboard.type('1.50\n');
  await expect(statusOf(page).last()).toHaveText('1 passed, 0 failed');

  await user.press('New test');
  await typeInto(box('n'), 'many\n');
  await expect(box('n')).toHaveAttribute('aria-invalid', 'true');
  await typeInto(box('Part of the error message'), 'number\n');
  await expect(statusOf(page).last()).toHaveText('2 passed, 0 failed');
  expect((await user.flow()).tests).toEqual([
    {
      name: 'Test 1',
      inputs: { n: 3 },
      answers: ['1.50'],
      responses: [{ status: 200, body: { price: 4 } }],
      expect: { result: 12, logs: ['1.50'] },
    },
    { name: 'Test 2', inputs: { n: 'many' }, expect: { error: 'number' } },
  ]);
});
