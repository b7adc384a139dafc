import { assign, flow, forEach, log } from '../support/flows.ts';
import { expect, test, typeInto } from './gestures.ts';

test('a list is made and added up without an expression', async ({ user, page }) => {
  await user.open(
    flow(
      assign('prices', ''),
      assign('total', '0'),
      forEach('price', 'prices', [assign('', '')]),
      log('{{ total }}'),
    ),
  );
  await user.select('n1');
  await user.menu('Use a form', /^A list/);
  await expect(user.field('Items')).toBeFocused();
  await page.keyboard.type('3, 4.5');
  await expect(user.field('Value')).toHaveText('[3, 4.5]');
  await typeInto(user.field('Value'), '[1, 2]');
  await expect(user.field('Items')).toHaveText('1, 2');

  await user.select('n4');
  await user.menu('Use a form', 'Add to the variable');
  await user.type({ 'What to add': 'price', Variable: 'total' });
  await expect(user.field('Value')).toHaveText('total + price');
  expect(await user.run()).toEqual(['3']);
});

test("some of a list's items are picked by rows, and their keys added up", async ({ user }) => {
  const lines = '[{ price: 3, count: 2 }, { price: 20, count: 1 }, { price: 10, count: 3 }]';
  await user.open(
    flow(assign('lines', lines), assign('dear', 'lines'), assign('due', 'dear'), log('{{ due }}')),
  );
  await user.select('n2');
  await user.menu('Use a form', 'The items where');
  await expect(user.field('List')).toBeFocused();
  await user.type({ Left: 'price', Right: '10' });
  await user.properties.getByRole('combobox', { name: 'Comparison' }).selectOption({ label: 'is at least' });
  await expect(user.field('Value')).toHaveText('lines.filter(line => line.price >= 10)');
  await expect(user.properties).toContainText('for 2 of 3 items');

  await user.select('n3');
  await user.menu('Use a form', 'The total of a list');
  await user.properties.getByRole('combobox', { name: 'Key to add up' }).selectOption('price');
  await user.properties.getByRole('combobox', { name: 'Times' }).selectOption('count');
  expect(await user.run()).toEqual(['50']);
  await user.select('n2');
  await expect(user.field('Left')).toHaveText('line.price');
});
