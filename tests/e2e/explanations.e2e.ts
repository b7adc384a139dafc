import { fileOf, startEditor } from '../support/cli.ts';
import { assign, call, end, flow, forEach, http, log, named, project, start } from '../support/flows.ts';
import { mockServer } from '../support/mockServer.ts';
import { expect, statusOf, test, userOf } from './gestures.ts';

test('the part at which a run failed is underlined until it is edited', async ({ user, page }) => {
  await user.open(flow(assign('order', '{ id: 7 }'), log('Dear {{ order.customer.name }}')));
  await user.press('Run');
  await expect(statusOf(page)).toContainText('order.customer has no value, so it has no name.');
  const underlined = user.field('Message').locator('.sl-underline-error');
  await expect.poll(async () => (await underlined.allTextContents()).join('')).toBe('order.customer');
  await user.field('Message').pressSequentially(',');
  await expect(underlined).toHaveCount(0);
});

test('NaN in the output leads to where it arose', async ({ user, page }) => {
  const main = named(
    'main',
    assign('total', '0'),
    forEach('line', '[{ price: 2, qty: 1 }, { price: 3, qyt: 2 }]', [
      call('cost', { price: 'line.price', qty: 'line.qty' }, 'amount'),
      assign('total', 'total + amount'),
      log('So far {{ total }}'),
    ]),
    log('NaN is only a word here'),
    end('total'),
  );
  await user.open(project(main, named('cost', start('price', 'qty'), end('1 + price * qty'))));
  await user.run();
  const links = page.getByRole('list', { name: 'Values that look wrong' }).getByRole('button');
  await expect(links).toContainText([
    'The result holds NaN. Line 2 holds NaN. price * qty gave no number, because qty has no value.',
    'line.qty has no value, because line has no qty. Did you mean qyt?',
  ]);
  await expect(page.locator('.sl-line[data-odd]')).toHaveText(['So far NaN']);
  await links.first().click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('cost');
  const underlined = user.properties.locator('.sl-underline-warning');
  await expect.poll(async () => (await underlined.allTextContents()).join('')).toBe('price * qty');
  await links.last().click();
  await expect(user.field('qty')).toBeFocused();
  await user.field('qty').press('End');
  await user.field('qty').pressSequentially(' ?? 1');
  await user.run();
  await expect(links).toHaveCount(0);
});

test('a redirect that the browser will not follow with a secret points to the command line', async ({
  user,
  page,
}) => {
  const server = await mockServer((response) =>
    response.writeHead(302, { location: '/next', 'access-control-allow-origin': '*' }).end(),
  );
  await user.open(flow(http(`${server.url}/?key={{ secrets.KEY }}`)));
  await user.press('Run');
  await page.locator('.sl-prompt input').pressSequentially('hunter2-hunter2');
  await user.keys('Enter');
  await expect(statusOf(page)).toContainText('run it with "stepline run"');
  server.close();
});

test('odd values are pointed out under a plan that has no debugger', async ({ page }) => {
  const file = fileOf(flow(assign('user', '{}'), log('Hello {{ user.name }}')));
  const { url, stop } = await startEditor(file, '--plan', 'basic');
  try {
    const user = await userOf(page).visit(url);
    await expect(user.button('Debug')).toBeHidden();
    await user.run();
    await expect(page.getByRole('list', { name: 'Values that look wrong' })).toContainText(
      'Line 1 holds undefined.',
    );
  } finally {
    stop();
  }
});
