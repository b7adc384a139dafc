import { act, assign, call, end, flow, log, named, onError, project, start, when } from '../support/flows.ts';
import { expect, test, typeInto } from './gestures.ts';

test('fast typing in the middle of a field keeps the caret, and is one step to undo', async ({
  user,
  page,
}) => {
  await user.open(flow(when('total > 10', [])));
  await user.select('n1');
  await user.field('Condition').click();
  await user.keys('Home', ...Array(5).fill('ArrowRight'));
  await page.keyboard.type('Price');
  await expect(user.field('Condition')).toHaveText('totalPrice > 10');
  await expect(user.field('Condition')).toBeFocused();
  await expect(user.node('n1')).toContainText('totalPrice > 10');
  await user.keys('Control+z');
  await expect(user.field('Condition')).toHaveText('total > 10');
});

test('composed text arrives whole, and the Enter that confirms it does nothing else', async ({
  user,
  page,
  context,
}) => {
  await user.open(flow(assign('合計金額', '1'), assign('b', '')));
  await user.select('n2');
  await user.field('Value').click();
  const input = await context.newCDPSession(page);
  for (const text of ['ご', 'ごう', '合計']) {
    await input.send('Input.imeSetComposition', {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    });
  }
  await input.send('Input.dispatchKeyEvent', {
    type: 'rawKeyDown',
    key: 'Enter',
    code: 'Enter',
    windowsVirtualKeyCode: 229,
  });
  await input.send('Input.insertText', { text: '合計' });
  await expect(user.field('Value')).toBeFocused();
  await expect(user.node('n2').locator('.sl-card-summary')).toHaveText('b = 合計');
});

test('deleting keys in a field, on a button or in a menu leave the node alone', async ({ user }) => {
  const deleting = ['Backspace', 'Backspace', 'Control+Backspace', 'Delete'];
  await user.select('n1');
  for (const place of [user.field('Variable'), user.field('Label'), user.button('Connect next')]) {
    await place.focus();
    await user.keys(...deleting);
  }
  await user.press('Export');
  await user.keys(...deleting, 'Escape');
  await expect(user.nodes).toHaveCount(4);
});

test('an edit stays on its node when another of the same type is clicked at once', async ({ user, page }) => {
  await user.open(flow(log('first'), log('second')));
  await user.select('n1');
  await user.field('Message').click();
  await page.keyboard.type('!');
  await user.select('n2');
  await expect(user.field('Message')).toHaveText('second');
  expect(await user.run()).toEqual(['first!', 'second']);
});

test('a problem is underlined, listed and marked, and a click on it goes to its field', async ({
  user,
  page,
}) => {
  await user.open(flow(assign('price', '1'), assign('total', '2 * prise')));
  await expect(user.node('n2').getByRole('img', { name: '1 problem' })).toBeVisible();
  await page.getByRole('tab', { name: 'Problems' }).click();
  await page.getByRole('button', { name: 'Did you mean "price"?' }).click();
  await expect(user.field('Value')).toBeFocused();
  await expect(user.field('Value').locator('[class^=sl-underline]')).toHaveText('prise');
  await user.type({ Value: '2 * price' });
  await expect(page.getByText('No problems')).toBeVisible();
});

test('completion tells inputs from locals, flows and built-ins, with a line of help', async ({
  user,
  page,
}) => {
  await user.open(
    project(named('main', start('page'), assign('paid', '1'), act('')), named('pay', end('1'))),
  );
  await user.select('n2');
  await user.field('Expression').click();
  await page.keyboard.type('pa');
  await expect(page.getByRole('option')).toHaveText([
    'pageinput',
    'paidlocal',
    'payflow',
    'parseFloatbuilt-in',
    'parseIntbuilt-in',
  ]);
  await page.keyboard.type('id + Math.hyp');
  await expect(page.locator('.cm-completionInfo')).toContainText('hypot(');
  await expect(async () => {
    await user.field('Expression').press('Enter');
    await expect(user.field('Expression')).toHaveText('paid + Math.hypot', { timeout: 300 });
  }).toPass();
});

test("completion knows an error's keys, and Enter leaves a key that looks like a method", async ({
  user,
  page,
}) => {
  await user.open(flow(onError(assign('a', '{}'), [act('')])));
  await user.select('n2');
  await user.field('Expression').click();
  await page.keyboard.type('error.');
  await expect(page.getByRole('option')).toHaveText([/^code/, /^explanation/, /^message/, /^name/]);
  await page.keyboard.type('code + a.value');
  await expect(page.getByRole('option')).toHaveText([/^valuekey/, /^valueOf/]);
  await user.keys('Enter');
  await expect(user.field('Expression')).toHaveText('error.code + a.value');
});

test('renaming an input, a variable or a flow updates its uses', async ({ user, page }) => {
  const double = named('double', start('n'), assign('twice', 'n * 2'), end('{ twice }.twice'));
  await user.open(
    project(named('main', call('double', { n: '2' }, 'x'), log('{{ x }} {{ double(4) }}')), double),
  );
  await user.press('double');
  await user.select('start');
  await user.field('Name').click();
  await page.keyboard.type('umber');
  await page.getByRole('tab', { name: 'Variables' }).click();
  const rename = async (name) => {
    await typeInto(page.getByRole('dialog').getByRole('textbox'), name);
    await user.keys('Enter');
  };
  await user.press('Rename twice');
  await rename('größe');
  await user.menu('Actions for double', 'Rename');
  await rename('总价');
  await expect(user.node('n1')).toContainText('größe = number * 2');
  await user.press('main');
  await expect(user.node('n2')).toContainText('总价(4)');
  expect(await user.run()).toEqual(['4 8']);
});

test('a name that cannot be used is refused on entry, with the reason', async ({ user, page }) => {
  await user.select('n1');
  for (const [name, reason] of [
    ['class', 'reserved word'],
    ['2nd', 'cannot be a name'],
    ['a b', 'cannot be a name'],
  ]) {
    await user.type({ Variable: name });
    await expect(user.properties).toContainText(new RegExp(`"${name}".* ${reason}`));
    await user.press('New flow');
    await typeInto(page.getByRole('dialog').getByRole('textbox'), name);
    await user.keys('Enter');
    await expect(page.getByRole('dialog')).toContainText(reason);
    await user.keys('Escape');
  }
});

test('with 100 problems among 500 nodes, dragging and typing touch no other node', async ({ user, page }) => {
  await user.open(flow(...Array.from({ length: 500 }, (_, n) => assign('a', n % 5 === 2 ? 'nothing' : '1'))));
  await expect(page.getByRole('tab', { name: 'Problems' })).toContainText('100');
  await user.select('n1');
  await page.evaluate(() => {
    window.touched = new Set();
    const note = ({ target }) =>
      window.touched.add((target.closest ? target : target.parentElement).closest('[data-id]')?.dataset.id);
    const everything = { subtree: true, childList: true, attributes: true, characterData: true };
    new MutationObserver((changes) => changes.forEach(note)).observe(
      document.querySelector('.react-flow__nodes'),
      everything,
    );
  });
  await user.drag(user.node('n1'), await user.spot(200, 150));
  await user.field('Value').click();
  await page.keyboard.type('234567890 + oops');
  await expect(page.getByRole('tab', { name: 'Problems' })).toContainText('101');
  await expect(user.field('Value')).toHaveText('1234567890 + oops');
  expect(await page.evaluate(() => [...window.touched])).toEqual(['n1']);
});
