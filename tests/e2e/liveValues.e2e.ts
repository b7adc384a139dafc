import {
  ask,
  assign,
  call,
  count,
  end,
  flow,
  http,
  log,
  loopWhile,
  named,
  project,
  start,
  when,
} from '../support/flows.ts';
import { json, mockServer } from '../support/mockServer.ts';
import { expect, test, typeInto } from './gestures.ts';

const cors = { 'access-control-allow-origin': '*', 'access-control-allow-headers': 'authorization' };
const number = (name, fallback?) => ({ name, type: 'number', default: fallback });

test('a field shows its value as it is typed, an error in its place, and its card follows', async ({
  user,
  page,
}) => {
  await user.open(flow(start(number('w', '70'), number('h', '1.75'))));
  await user.select('start');
  await user.add('Assign', { Value: 'w / h ** 2' });
  await expect(user.liveValue('Value')).toContainText('22.86');
  await user.type({ Variable: 'bmi' });
  await expect(user.cardValue('n1')).toHaveText('≈ 22.86');
  await user.add('If', { Condition: 'bmi < 25' });
  await expect(user.cardValue('n2')).toHaveText('true');
  await page.keyboard.type(' && w.a.b');
  await expect(user.liveValue('Condition')).toContainText('w.a has no value');

  await user.press('Commands');
  await user.choose('values on cards');
  await expect(user.cardValue('n1')).toBeHidden();
});

test('a missing input or answer is asked for in place, and a run takes the place of the examples', async ({
  user,
  page,
}) => {
  await user.open(
    flow(start(number('price')), ask('count', 'number', 'How many?'), assign('total', 'price * count')),
  );
  await user.select('n2');
  await expect(user.liveValue('Value')).toHaveText('Needs an example for price');
  await user.type({ price: '12' });
  await user.type({ 'Answer to “How many?”': '10' });
  await expect(user.liveValue('Value')).toHaveText('120');

  await user.press('Run');
  await expect(page.getByRole('dialog').getByLabel('price')).toHaveValue('12');
  await typeInto(page.getByRole('dialog').getByLabel('price'), '2');
  await user.keys('Enter');
  await typeInto(page.getByRole('textbox', { name: 'How many?', exact: true }), '3');
  await expect(user.cardValue('n2')).toBeHidden();
  await user.keys('Enter');
  await expect(user.liveValue('Value')).toHaveText('6');
  await expect(user.field('price')).toHaveValue('2');
  await user.type({ price: '5' });
  await expect(user.properties).toContainText('The last run, changed');
});

test('a node that is not reached says so, and a test can be the sample', async ({ user }) => {
  const grading = flow(start(number('n', '1')), when('n > 5', [log('big {{ n }}')]));
  grading.flows[0].tests = [{ name: 'nine', inputs: { n: 9 }, expect: { logs: ['big 9'] } }];
  await user.open(grading);
  await user.select('n2');
  await expect(user.liveValue('Message')).toHaveText('Not reached with this sample');
  await user.properties.getByLabel('Taken from').selectOption('The test “nine”');
  await expect(user.liveValue('Message')).toHaveText('big 9');
});

test('a loop shows its rounds, one can be picked, and an endless one does no harm', async ({ user }) => {
  await user.open(flow(count('i', '1', '10', [assign('square', 'i * i')]), loopWhile('false', [])));
  await user.select('n2');
  await expect(user.liveValue('Value')).toHaveText('1, 4, 9 … 100');
  await expect(user.cardValue('n1')).toHaveText('1, 2, 3 … 10');
  await user.properties.getByLabel('Round').selectOption('7');
  await expect(user.liveValue('Value')).toHaveText('49');
  await expect(user.cardValue('n1')).toHaveText('Round 7: 7');

  await user.select('n3');
  await user.type({ Condition: 'true' });
  await expect(user.liveValue('Condition')).toContainText('Too long to preview');
  await user.type({ Condition: '/(a+)+$/.test("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!")' });
  await expect(user.liveValue('Condition')).toHaveText('Too long to preview');
  await user.type({ Condition: '1 > 2' });
  await expect(user.liveValue('Condition')).toHaveText('false');
});

test('a called flow takes its values from a call', async ({ user }) => {
  await user.open(
    project(named('main', call('double', { n: '21' })), named('double', start('n'), end('n * 2'))),
  );
  await user.press('double');
  await user.select('n1');
  await expect(user.liveValue('Value')).toHaveText('42');
});

test('only "Send now" makes a request; its reply is used until the request changes, and a key is stored by a click', async ({
  user,
  page,
}) => {
  const service = await mockServer((response) =>
    json(response, { user: { 'first name': 'Ada' } }, 200, cors),
  );
  const headers = { Authorization: 'Bearer {{ secrets.TOKEN }}' };
  await user.open(flow(http(`${service.url}/users/{{ 1 }}`, { headers, retries: 3 })));
  await user.select('n1');
  await expect(user.liveValue('Variable')).toContainText('Needs a reply');
  expect(service.requests).toEqual([]);

  await user.press('Send now');
  await typeInto(user.properties.getByLabel('The secret TOKEN'), 'sesame');
  await user.keys('Enter');
  const reply = user.properties.getByRole('group', { name: 'Reply' });
  await reply.getByRole('button', { name: /reply.body.user/ }).click();
  await reply.getByRole('button', { name: /^first name/ }).click();
  await expect(user.field('Variable')).toHaveText('firstName');
  await expect(user.field('Value')).toHaveText('reply.body.user["first name"]');
  await expect(user.liveValue('Value')).toHaveText('"Ada"');
  await user.type({ Value: 'reply.body.' });
  await expect(page.getByRole('option', { name: /^user/ })).toBeVisible();
  await user.keys('u', 's', 'e', 'r');

  await user.select('n1');
  await user.field('URL').click();
  await user.keys('ControlOrMeta+End', '0');
  await expect(user.properties).toContainText('This reply is old');
  await user.select('n2');
  await expect(user.liveValue('Value')).toContainText('from an old reply');
  expect(service.requests.filter(({ method }) => method === 'GET')).toMatchObject([
    { url: '/users/1', headers: { authorization: 'Bearer sesame' } },
  ]);
  service.close();
});

test('a project from a link is not evaluated until its user asks', async ({ user, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await user.open(flow(assign('a', '6 * 7'), log('{{ b }}')));
  await user.menu('Export', /link/);
  await expect(page.locator('.sl-notice')).toBeVisible();
  await user.visit(await page.evaluate(() => navigator.clipboard.readText()));
  await user.select('n1');
  // The checker has had its time, and so would the live values.
  await expect(user.node('n2').locator('.sl-card-problem')).toBeVisible();
  await expect(user.properties).toContainText('came from a link');
  await expect(user.liveValue('Value')).toHaveText('');
  await user.press('Show values');
  await expect(user.liveValue('Value')).toHaveText('42');
});
