import { afterAll, describe, expect, test } from 'vitest';
import { CURL_START } from '../../src/convert/fromCurl/curlStart.ts';
import { fromCurl } from '../../src/convert/fromCurl/fromCurl.ts';
import { SteplineError } from '../../src/errors/SteplineError.ts';
import { check, run } from '../../src/index.ts';
import { flow, node } from '../support/flows.ts';
import { Dice } from '../support/fuzz/Dice.ts';
import { mutateText } from '../support/fuzz/mutate.ts';
import { json, mockServer } from '../support/mockServer.ts';

const service = await mockServer((response) => json(response, {}));
afterAll(service.close);

const raw = String.raw;
const dataOf = (command) => JSON.parse(JSON.stringify(fromCurl(command).data));

/** What the server gets from the node that a command fills. `URL` in the command stands for its address. */
async function sent(command) {
  const { data, secrets } = fromCurl(command.replace('URL', service.url));
  const { error } = await run(flow(node('http', data)), { secrets: Object.fromEntries(secrets) });
  expect(error).toBeUndefined();
  return service.requests.at(-1);
}

const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const JSON_TYPE = { 'content-type': 'application/json' };

test.each([
  ['curl URL/a?b=1&c=2', { method: 'GET', url: '/a?b=1&c=2' }],
  ['curl -sSLXDELETE --url URL/a#top', { method: 'DELETE', url: '/a' }],
  ['curl -I URL', { method: 'HEAD' }],
  ['curl URL -d a=1 -d "b=x%20y+z"', { method: 'POST', body: 'a=1&b=x+y+z', headers: FORM }],
  ['curl URL -d "a[]=1" -d "a[]=2" -d flag', { body: 'a[]=1&a[]=2&flag', headers: FORM }],
  ['curl URL -d a=%E9', { body: 'a=%E9' }],
  [`curl URL -d ''`, { method: 'POST', body: '' }],
  ['curl URL --data-urlencode "q=a&b=é+"', { body: 'q=a%26b%3D%C3%A9%2B' }],
  ['curl -G URL/?a=1 -d b=2 --data-urlencode "c=x y"', { method: 'GET', url: '/?a=1&b=2&c=x%20y' }],
  ['curl URL --url-query "q=a b" --url-query +r=%2C', { url: '/?q=a%20b&r=%2C' }],
  [`curl URL --json '{"a":' --json '[1,null]}'`, { body: '{"a":[1,null]}', headers: JSON_TYPE }],
  [
    `curl URL -d '{"id": 12345678901234567890}'`,
    { body: '{"id": 12345678901234567890}', headers: JSON_TYPE },
  ],
  [`curl URL -d '{"__proto__":1}'`, { body: '{"__proto__":1}' }],
  [`curl URL -H content-type:text/xml --data-raw '@<a b="1"/>'`, { body: '@<a b="1"/>' }],
  [
    `curl URL -H 'A: 1' -H 'a: 2' -H 'B;' -A me -r 0-9`,
    { headers: { a: '1, 2', b: '', 'user-agent': 'me' } },
  ],
  [raw`curl 'URL/?f\[a\]=1'`, { url: '/?f[a]=1' }],
  ['curl "URL/?$top=1&$skip=2"', { url: '/?$top=1&$skip=2' }],
])('%s sends what curl would', async (command, request) => {
  expect(await sent(command)).toMatchObject(request);
});

describe('the same request, as each tool and person writes it', () => {
  const body = JSON.stringify({ note: `it's "50%" & é!\n\\` });
  test.each([
    [
      'Chrome, for bash',
      `curl 'URL/?a=1&b=%C3%A9' \\\n  -H 'x-a: 1' \\\n  --data-raw ` +
        raw`$'{"note":"it\'s \\"50%\\" & é${'\\'}u0021\\n\\\\"}'`,
    ],
    [
      'Firefox, for bash',
      raw`curl 'URL/?a=1&b=%C3%A9' --compressed -X POST -H 'x-a: 1' --data-raw $'{"note":"it\'s \\"50%\\" & \xe9${'\\'}041\\n\\\\"}'`,
    ],
    [
      'Chrome, for cmd',
      `curl ^"URL/?a=1^&b=^%^C3^%^A9^" ^\r\n  -H ^"x-a: 1^" ^\r\n  --data-raw ` +
        raw`^"^{^\^"note^\^":^\^"it's ^\^\^\^"50^%^\^\^\^" ^& ^é^!^\^\n^\^\^\^\^\^"^}^"`,
    ],
    [
      'Postman',
      `curl --location 'URL/?a=1&b=%C3%A9' \\\n--header 'x-a: 1' \\\n--data '{\n  ` +
        raw`"note": "it'\''s \"50%\" & é!\n\\"` +
        `\n}'`,
    ],
    [
      'a manual',
      '```sh\n# Add a note\n$ curl –X POST \\ \n “URL/?a=1&b=%C3%A9” \\ -H\u00a0‘x-a: 1’\n' +
        raw`-d "{\"note\":\"it's \\\"50%\\\" & é!\\n\\\\\"}"` +
        '\n```\n',
    ],
  ])('%s', async (_tool, command) => {
    expect(await sent(command)).toMatchObject({
      method: 'POST',
      url: '/?a=1&b=%C3%A9',
      headers: { 'x-a': '1' },
      body,
    });
    expect(fromCurl(command)).toMatchObject({ leftOut: [], hasMore: false });
  });
});

test('braces stay text', async () => {
  const command = `curl 'URL/?q={{1}}' -H 'A: {{ 1 }} {{{' -d 'b={{ secrets.X }}'`;
  expect(await sent(command)).toMatchObject({
    url: '/?q=%7B%7B1%7D%7D',
    headers: { a: '{{ 1 }} {{{' },
    body: 'b=%7B%7B+secrets.X+%7D%7D',
  });
});

const SECRET = 'hunter2hunter2';
const basic = (login) => ({ headers: { authorization: `Basic ${btoa(login)}` } });

test.each([
  [`URL -H 'Authorization: Bearer ${SECRET}'`, { headers: { authorization: `Bearer ${SECRET}` } }],
  [`URL -H 'authorization: ${SECRET}'`, { headers: { authorization: SECRET } }],
  [`URL --oauth2-bearer ${SECRET}`, { headers: { authorization: `Bearer ${SECRET}` } }],
  [`URL -H 'Authorization: Client-ID ${SECRET}'`, { headers: { authorization: `Client-ID ${SECRET}` } }],
  ['URL -u ada:monkey', basic('ada:monkey')],
  [`URL -H 'X-API-Key: ${SECRET}'`, { headers: { 'x-api-key': SECRET } }],
  [`URL -b 'a=${SECRET}' -H 'Cookie: b=2'`, { headers: { cookie: `a=${SECRET}; b=2` } }],
  [`URL -u ada:${SECRET}`, basic(`ada:${SECRET}`)],
  [`URL -u ${SECRET}:`, basic(`${SECRET}:`)],
  [service.url.replace('//', `//ada:${SECRET}%40@`), basic(`ada:${SECRET}@`)],
  [`'URL/?key=${SECRET}%2B&page=2'`, { url: `/?key=${SECRET}%2B&page=2` }],
  [`URL/bot1234567:${SECRET}${SECRET}/getMe`, { url: `/bot1234567:${SECRET}${SECRET}/getMe` }],
  [
    `URL -e 'https://a.example/?access_token=${SECRET}'`,
    { headers: { referer: `https://a.example/?access_token=${SECRET}` } },
  ],
  [
    `URL -H 'A: ${SECRET}' -d client_secret=${SECRET}`,
    { headers: { a: SECRET }, body: `client_secret=${SECRET}` },
  ],
  [`URL -d 'a=1&password=${SECRET}&a=2'`, { body: `a=1&a=2&password=${SECRET}` }],
  [`URL -F 'password="${SECRET}"'`, { body: `password=${SECRET}` }],
  [`URL --json '{"apiKey":"${SECRET}","n":1}'`, { body: `{"n":1,"apiKey":"${SECRET}"}` }],
])('the secret in %s is sent, and is not in the node', async (command, request) => {
  expect(await sent(`curl ${command}`)).toMatchObject(request);
  expect(JSON.stringify(fromCurl(`curl ${command}`).data)).not.toContain(SECRET);
});

test.each([
  `--json '{"user":{"password":"${SECRET}"}}'`,
  `--json '{"password":"${SECRET}","id":12345678901234567890}'`,
  `-H 'Content-Type: text/xml' -d '<a><Password>${SECRET}</Password></a>'`,
  `-H 'Content-Type: text/plain' -d "{password: '${SECRET}'}"`,
  raw`-H 'Content-Type: multipart/form-data; boundary=b' -d $'--b\r\nContent-Disposition: form-data; name="password"\r\n\r\n${SECRET}\r\n--b--'`,
])('a secret that only the Body could hold is taken out, and the node does not run: %s', (options) => {
  const { data, secretsInBody } = fromCurl(`curl https://shop.example ${options}`);
  expect(JSON.stringify(data)).not.toContain(SECRET);
  expect(secretsInBody).toEqual(['SHOP_PASSWORD']);
  expect(check(flow(node('http', data)))).toMatchObject([{ code: 'secret-misplaced', field: 'body' }]);
});

test('plain data is not taken for a secret', () => {
  const command = `curl 'https://a.example/?pageToken=abc&author=ada' -H 'Idempotency-Key: 1' --json '{"max_tokens":5,"tags":[{"key":"size","code":"DE"}],"auth":true}'`;
  expect(fromCurl(command).secrets.size).toBe(0);
  expect(dataOf(command).body).toBe('{ max_tokens: 5, tags: [{ key: "size", code: "DE" }], auth: true }');
});

test.each([
  ['"Authorization: Bearer $OPENAI_API_KEY"', 'OPENAI_API_KEY'],
  ['"Authorization: Bearer $(gcloud auth print-access-token)"', 'SHOP_TOKEN'],
  ['"Authorization: Bearer <YOUR-TOKEN>"', 'SHOP_TOKEN'],
  [`'Authorization: Bearer {{token}}'`, 'SHOP_TOKEN'],
  ['^\n "Authorization: Bearer %ACCESS_TOKEN%"', 'ACCESS_TOKEN'],
])('%s becomes a secret that a run asks for', (header, name) => {
  const { data, secrets } = fromCurl(`curl https://api.shop.co.uk -H ${header}`);
  expect(data.headers).toEqual({ Authorization: `Bearer {{ secrets.${name} }}` });
  expect([...secrets]).toEqual([[name, undefined]]);
});

test("a shell's variable becomes the flow's, unless it is quoted", () => {
  const command = `curl "$BASE/\${ID}" -H 'A: $ID' --json '{"n":'$N',"to":"Dear '"$NAME"'"}'`;
  expect(dataOf(command)).toMatchObject({
    url: '{{ BASE }}/{{ ID }}',
    headers: { A: '$ID' },
    body: '{ n: N, to: "Dear " + NAME }',
  });
  expect(fromCurl(command)).toMatchObject({ host: '', variables: ['BASE', 'ID', 'N', 'NAME'] });
  expect(dataOf('curl a.example/$class').url).toBe('http://a.example/{{ class_ }}');
});

test('what a node cannot do is named, without values that may be secrets', () => {
  const read = fromCurl(
    `curl -k --new x -U me:${SECRET} https://a.example/[1-3] -d @a.json -F f=@a.png -H 'sec-fetch-mode: cors' -m 5 --retry 2 | jq .`,
  );
  expect(read.leftOut).toEqual([
    '-k',
    '--new',
    '-U',
    '-d @a.json',
    '-F f=@a.png',
    '-H sec-fetch-mode',
    '--url …',
    '[…-…]',
  ]);
  expect(read).toMatchObject({ hasMore: true, isMultipart: true, data: { timeout: 5, retries: 2 } });
});

test.each(
  [
    [`curl 'https://a.example`, 'curl-unfinished'],
    ['curl https://a.example -H', 'curl-unfinished'],
    ['curl ^"https://a.example', 'curl-unfinished'],
    ['curl --version', 'curl-address'],
    ['curl ftp://a.example', 'curl-address'],
    [raw`curl a.example -d $'\x00'`, 'curl-binary'],
    [`curl a.example -d ${'a'.repeat(100_000)}`, 'curl-length'],
  ].map(([command, code]) => ({ command, code })),
)('a command that cannot be used gives $code', ({ command, code }) => {
  expect(() => fromCurl(command)).toThrow(expect.objectContaining({ code }));
});

test.each(['curl = 1', 'const curl = "curl -s x"', '{{ a || curl }}', 'https://curl.se/'])(
  '%s is no command',
  (text) => {
    expect(CURL_START.test(text)).toBe(false);
  },
);

test('a damaged command gives an error of ours, or a node whose fields can all be read', () => {
  const commands = [
    raw`curl 'https://ada:pw@a.example/{x}?key=k1&q=%7B' -H "A: {$B" -b a=1 --json $'{"a":[1,"\x7b"],"token":"t","b":{"pin":1}}'`,
    `curl ^"https://a.example/?a=1^&b=%ID_X%^" ^\n -H ^"Authorization: Bearer t^" -d ^"^{^\\^"a^\\^":1^}^"`,
    `curl -G $BASE -u a:b -d 'a=1&password={{' --data-urlencode "c=$(date) d" -F 'e="f"' --json '{"a":"'$A'","b":'$B'}'`,
    `curl a.example -d 'a=1&password=x%7B&b=<pin>1</pin>' -d "c=$C"`,
  ];
  const rounds = Number(process.env.FUZZ_ROUNDS ?? 300);
  let read = 0;
  for (let seed = 1; seed <= rounds; seed++) {
    const dice = new Dice(seed);
    const command = mutateText(dice, dice.pick(commands));
    let data;
    try {
      ({ data } = fromCurl(command));
    } catch (thrown) {
      if (thrown instanceof SteplineError) continue;
      throw new Error(command, { cause: thrown });
    }
    read++;
    expect(JSON.stringify(data), command).not.toContain('\\u0000');
    const unreadable = check(flow(node('http', data))).filter(({ code }) =>
      /^(syntax$|placeholder|data-)/.test(code),
    );
    expect(unreadable, command).toEqual([]);
  }
  expect(read).toBeGreaterThan(rounds / 2);
});
