import { assign, count, flow, log, when } from '../support/flows.ts';
import { expect, test, typeInto } from './gestures.ts';

const rowOf = (inside, number) => {
  const row = inside.getByRole('group', { name: `Row ${number}` }).first();
  const box = (name) => row.getByRole('textbox', { name });
  return Object.assign(row, { left: box('Left'), right: box('Right'), test: row.getByRole('combobox') });
};

test('rows write a condition, with a bare word as a text, and each says whether it holds', async ({
  user,
  page,
}) => {
  await user.open(flow(assign('age', '20'), assign('city', '"Oslo"'), when('', [log('in')], [log('out')])));
  await user.select('n3');
  const [first, second] = [rowOf(user.properties, 1), rowOf(user.properties, 2)];
  await typeInto(first.left, 'age');
  await expect(first.test.getByRole('option', { name: 'starts with' })).toHaveCount(0);
  await first.test.selectOption({ label: 'is at least' });
  await expect(user.field('Condition')).toHaveText('age >= …');
  await typeInto(first.right, '18');
  await user.press('Add a row');
  await page.keyboard.type('city');
  await user.keys('Tab', 'Tab', 'a');
  await page.getByRole('listbox').waitFor();
  // Completion ignores keys for a moment after it opens.
  await page.waitForTimeout(200);
  await user.keys('Enter');
  await expect(user.field('Condition')).toHaveText('age >= 18 && city === "a"');
  await typeInto(second.right, 'oslo');
  await expect(user.field('Condition')).toHaveText('age >= 18 && city === "oslo"');
  await expect(second).toContainText('Taken as "oslo"');
  await expect(user.properties.locator('.sl-holds')).toHaveText(['true', 'false']);
  await second.getByRole('checkbox', { name: 'Ignore capitals' }).check();
  await expect(user.properties.locator('.sl-holds')).toHaveText(['true', 'true']);
  expect(await user.run()).toEqual(['in']);
});

test('rows follow the box and undo, and leave alone what they cannot show', async ({ user, page }) => {
  await user.open(flow(count('i', '1', '10', [when('i%3==0', [log('{{ i }}')])])));
  await user.select('n2');
  const [first, second] = [rowOf(user.properties, 1), rowOf(user.properties, 2)];
  await expect(first.test).toHaveValue('multiple');
  await expect(first).toContainText('3 of 10 times');
  await user.press('Add a group');
  await expect(user.button('Undo')).toBeDisabled();

  await typeInto(user.field('Condition'), 'i > 8 || i <=');
  await expect(second.test).toHaveValue('atMost');
  await page.keyboard.type(' 2');
  await expect(second.right).toHaveText('2');
  await user.select('n1');
  await user.type({ To: '9' });
  await user.select('n2');
  await first.getByRole('button', { name: 'Remove' }).click();
  await expect(user.field('Condition')).toHaveText('i <= 2');
  await expect(first.left).toBeFocused();
  await user.keys('ControlOrMeta+z');
  await expect(first.right).toHaveText('8');

  await typeInto(user.field('Condition'), 'i > 5 ? true : false');
  await expect(user.properties).toContainText('Rows cannot show this');
  expect((await user.flow()).nodes[2].data).toEqual({ condition: 'i > 5 ? true : false' });
});

test('where the type is not known, the sample chooses the comparisons', async ({ user }) => {
  await user.open(flow(assign('reply', `JSON.parse('{"zip": "10115"}')`), when('', [log('yes')])));
  await user.select('n2');
  const row = rowOf(user.properties, 1);
  await typeInto(row.right, '10115');
  await typeInto(row.left, 'reply.zip');
  await expect(user.field('Condition')).toHaveText('reply.zip === "10115"');
  await expect(row.test.getByRole('option', { name: 'is a multiple of' })).toHaveCount(0);
});
