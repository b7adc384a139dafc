// A service that wants an OAuth token, then a login cookie, and hands out its orders page by page.
import { assign, end, flow, http, loopWhile, start } from './flows.ts';
import { json, mockServer } from './mockServer.ts';

export const shopSecrets = { CLIENT_SECRET: 'c+l/i=e n&t%ü-secret', PASSWORD: 'pä55 w&rd!' };
export const shopEnvironment = Object.fromEntries(
  Object.entries(shopSecrets).map(([name, value]) => [`STEPLINE_SECRET_${name}`, value]),
);
export const allOrders = [1, 2, 3, 4, 5];

export const startShop = () =>
  mockServer((response, { url, headers, body }) => {
    const { pathname, searchParams } = new URL(url, 'http://shop');
    const form = headers['content-type'] === 'application/x-www-form-urlencoded' && new URLSearchParams(body);
    if (pathname === '/token') {
      const isClient =
        headers.authorization ===
        `Basic ${Buffer.from(`shop:${shopSecrets.CLIENT_SECRET}`).toString('base64')}`;
      const isGranted = isClient && form && form.get('grant_type') === 'client_credentials';
      return json(response, isGranted ? { access_token: 't0ken' } : {}, isGranted ? 200 : 401);
    }
    if (headers.authorization !== 'Bearer t0ken') return json(response, {}, 401);
    if (pathname === '/login') {
      if (!form || form.get('password') !== shopSecrets.PASSWORD) return json(response, {}, 403);
      const cookies = ['session=abc; Path=/; HttpOnly', 'csrf=xyz; Expires=Wed, 21 Oct 2099 07:28:00 GMT'];
      return response.writeHead(302, { location: '/home', 'set-cookie': cookies }).end();
    }
    if (headers.cookie !== 'session=abc; csrf=xyz') return json(response, {}, 403);
    const page = Number(searchParams.get('page') ?? 0);
    const next = page < 2 ? `/orders?page=${page + 1}` : null;
    return json(response, { orders: allOrders.slice(page * 2, page * 2 + 2), next });
  });

const bearer = { Authorization: 'Bearer {{ token.body.access_token }}' };

export const shopFlow = flow(
  start('base'),
  http('{{ base }}/token', {
    method: 'POST',
    basicAuth: { user: 'shop', password: '{{ secrets.CLIENT_SECRET }}' },
    form: { grant_type: 'client_credentials' },
    variable: 'token',
  }),
  http('{{ base }}/login', {
    method: 'POST',
    headers: bearer,
    form: { user: 'ada', password: '{{ secrets.PASSWORD }}' },
    redirects: false,
    variable: 'login',
  }),
  assign('[orders, next]', '[[], "/orders"]'),
  loopWhile('next', [
    http('{{ base + next }}', {
      headers: { ...bearer, Cookie: '{{ login.cookies.map(line => line.split(";")[0]).join("; ") }}' },
    }),
    assign('[orders, next]', '[[...orders, ...reply.body.orders], reply.body.next]'),
  ]),
  end('orders'),
);

/** Whether a text holds a secret of the shop in a spelling that a request uses. */
export const holdsShopSecret = (text) =>
  [
    ...Object.values(shopSecrets).flatMap((value) => [
      value,
      encodeURIComponent(value),
      String(new URLSearchParams({ a: value })).slice(2),
    ]),
    Buffer.from(`shop:${shopSecrets.CLIENT_SECRET}`).toString('base64'),
  ].some((spelled) => text.includes(spelled));
