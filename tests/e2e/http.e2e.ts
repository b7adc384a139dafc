import { flow, http, log } from '../support/flows.ts';
import { json, mockServer } from '../support/mockServer.ts';
import { expect, statusOf, test } from './gestures.ts';

const cors = { 'access-control-allow-origin': '*', 'access-control-allow-headers': 'authorization' };

test('a form with Basic auth is built in the side panel, and sent', async ({ user }) => {
  const service = await mockServer((response) => json(response, {}, 200, cors));
  await user.select('start');
  await user.add('HTTP');
  await user.type({ URL: service.url });
  await user.properties.getByLabel('Method').selectOption('POST');
  await user.properties.getByLabel('Send as').selectOption('Form');
  await user.press('Add a field');
  await user.type({ Name: 'grant_type', Content: 'a b' });
  await user.properties.getByLabel('Sign in with Basic auth').check();
  await user.type({ User: 'shop', Password: 'sesame' });
  await user.run();
  expect(service.requests.at(-1)).toMatchObject({
    method: 'POST',
    body: 'grant_type=a+b',
    headers: { authorization: `Basic ${btoa('shop:sesame')}` },
  });
  service.close();
});

for (const [what, path, data, shown] of [
  ['reading cookies', '/', {}, '{{ reply.cookies }}'],
  ['reading the Set-Cookie header', '/', {}, '{{ reply.headers["set-cookie"] }}'],
  ['sending a cookie', '/', { headers: { Cookie: 'a=1' } }, ''],
  ['reading a redirect', '/moved', { redirects: false }, ''],
] as const) {
  test(`${what} fails in a browser, and points to the command line`, async ({ user, page }) => {
    const service = await mockServer((response, { url }) =>
      json(response, {}, url === '/moved' ? 302 : 200, { ...cors, 'set-cookie': 'a=1', location: '/' }),
    );
    await user.open(flow(http(service.url + path, data), log(shown)));
    await user.press('Run');
    await expect(statusOf(page)).toContainText('stepline run');
    service.close();
  });
}

test('the debugger steps through a reply, and follows a link that repeats a secret', async ({
  user,
  page,
}) => {
  const service = await mockServer((response, { url, headers }) =>
    json(response, { next: `http://${headers.host}${url}&page=2` }, 200, cors),
  );
  await user.open(
    flow(http(`${service.url}/?key={{ secrets.KEY }}`), http('{{ reply.body.next }}'), log('done')),
  );
  await user.press('Debug');
  await expect(async () => {
    await user.button('Step').click({ timeout: 1000 });
    await expect(page.getByLabel(/The secret KEY/)).toBeVisible({ timeout: 1000 });
  }).toPass();
  await page.getByLabel(/The secret KEY/).pressSequentially('sesame');
  await user.keys('Enter');
  await expect(async () => {
    await user.button('Step').click({ timeout: 1000 });
    await expect(user.lines).toHaveText(['done'], { timeout: 1000 });
  }).toPass();
  expect(service.requests.map(({ url }) => url)).toEqual(['/?key=sesame', '/?key=sesame&page=2']);
  await expect(page.locator('body')).not.toContainText('sesame');
  service.close();
});
