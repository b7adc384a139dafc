import { ask, end, flow, log, start, withId } from '../support/flows.ts';
import { expect, test, typeInto } from './gestures.ts';

test('the Run form says how it reads a text, and mends the value or the type in one click', async ({
  user,
  page,
}) => {
  await user.open(
    flow(start('member', 'price'), log('{{ member ? "member" : "guest" }} {{ price * 2 }}'), end()),
  );
  await user.press('Run');
  const form = page.getByRole('dialog');
  const [member, price] = ['member', 'price'].map((name) => form.getByRole('textbox', { name }));
  await member.pressSequentially('no');
  await price.pressSequentially('1,5');
  await expect(member).toHaveAccessibleDescription('Read as the text "no"');
  await user.press('Set the type to Yes or no');
  await expect(form.getByRole('combobox', { name: 'member' })).toHaveValue('false');
  await user.press('Use 1.5');
  await expect(price).toHaveAccessibleDescription('Read as the number 1.5');
  await user.keys('Enter');
  await expect(user.lines.first()).toHaveText('guest 3');

  const inputs = async () => (await user.flow()).nodes[0].data.inputs;
  expect(await inputs()).toEqual([{ name: 'member', type: 'boolean' }, { name: 'price' }]);
  await user.press('Undo');
  expect(await inputs()).toEqual([{ name: 'member' }, { name: 'price' }]);
});

test('a schema outlasts an edit of its input, and the form and an Ask refuse what does not fit', async ({
  user,
  page,
}) => {
  const schema = { type: 'array', items: { type: 'integer' }, maxItems: 3 };
  await user.open(
    flow(withId('s', start({ name: 'a', schema })), ask('n', 'integer', 'Which?'), log('{{ a[n] }}'), end()),
  );
  await user.select('s');
  await user.field('Name').press('End');
  await user.field('Name').pressSequentially('ges');
  const type = user.properties.getByRole('combobox', { name: 'Type' });
  await type.selectOption('List');
  await expect(type).toHaveAccessibleDescription(/not checked: schema.maxItems/);
  expect((await user.flow()).nodes[0].data.inputs).toEqual([{ name: 'ages', type: 'list', schema }]);

  await user.press('Run');
  const ages = page.getByRole('dialog').getByRole('textbox').last();
  await ages.pressSequentially('4');
  await user.press('Add an item');
  await ages.pressSequentially('2.5');
  await user.keys('Enter');
  await expect(ages).toHaveAttribute('aria-invalid', 'true');
  await expect(ages).toHaveAccessibleDescription(/2.5.* cannot be read as a whole number/);
  await typeInto(ages, '2');
  await user.keys('Enter');

  const answer = page.getByRole('textbox', { name: 'Which?' });
  await answer.pressSequentially('0.5');
  await user.keys('Enter');
  await expect(answer).toHaveAccessibleDescription(/cannot be read as a whole number/);
  await typeInto(answer, '1');
  await user.keys('Enter');
  await expect(user.lines.last()).toHaveText('2');
});
