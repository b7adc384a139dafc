import { once } from 'node:events';
import { validate } from '@readme/openapi-parser';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { stringifyProject } from '../../src/index.ts';
import { fileOf, stepline } from '../support/cli.ts';
import {
  act,
  ask,
  assign,
  end,
  fail,
  flow,
  http,
  log,
  loopWhile,
  named,
  project,
  start,
  wait,
} from '../support/flows.ts';
import { json, mockServer } from '../support/mockServer.ts';
import { describedBy } from '../support/openApi.ts';
import { ADMIN, until } from '../support/server.ts';
import { onBothDatabases } from './databases.ts';

const SECRET = 'a-secret-of-the-server';
const doubling = flow(
  start({ name: 'n', type: 'number' }, { name: 'word', default: '"is"' }),
  log('it {{ word }}'),
  end('n * 2'),
);
const greeting = (word) => flow(log('before'), ask('age', 'number', 'How old?'), end(`"${word} " + age`));
const fetching = flow(start('url'), http('{{ url }}'), end('reply.body'));

onBothDatabases((newPlace) => {
  let place, server, allowed, barred;
  const tokenOf = async (role) => (await server.send('POST', '/tokens', { name: `a ${role}`, role })).body;
  const replayed = async (id) => {
    const { text } = await server.send('GET', `/runs/${id}/recording`);
    return JSON.parse((await stepline(['replay', fileOf(text), '--json'])).stdout);
  };

  /** Keeps the time limit on one step from running out during `work`, however busy the machine is. */
  async function withWatchdogHeld(work) {
    const hold = async (isHeld) => {
      server.child.send({ isHeld });
      return (await once(server.child, 'message'))[0];
    };
    await hold(true);
    try {
      return await work();
    } finally {
      expect.soft(await hold(false)).toEqual({ hasSeenWatchdog: true });
    }
  }

  beforeAll(async () => {
    barred = await mockServer((response) => json(response, 'reached'));
    allowed = await mockServer((response, { url }) => {
      if (url === '/away') response.writeHead(302, { location: barred.url }).end();
      else if (url !== '/hang') json(response, url === '/echo' ? `it was ${SECRET}` : 'reached');
    });
    place = await newPlace();
    server = await place.serve(['--allow-host', new URL(allowed.url).host, '--max-body', '2000'], {
      env: { STEPLINE_SECRET_KEY: SECRET, TZ: 'Asia/Tokyo' },
      preload: new URL('heldWatchdog.mjs', import.meta.url).href,
    });
    await server.publish('double', doubling);
    await server.publish('fetch', fetching);
  });
  afterAll(() => [allowed, barred].forEach((mock) => mock.close()));

  test('a published flow is an endpoint, and its run is stored', async () => {
    const { status, body } = await server.call('double', { n: 21 });
    expect([status, body]).toMatchObject([
      200,
      { status: 'ok', result: 42, logs: ['it is'], steps: 3, revision: 1 },
    ]);
    expect(await server.get(`/runs/${body.id}`)).toEqual(body);
    expect(await replayed(body.id)).toMatchObject({ status: 'ok', result: 42, logs: ['it is'] });
    expect((await server.send('GET', '/projects/double')).text).toBe(stringifyProject(doubling));
  });

  test('respond-async gives 202 and where to ask', async () => {
    const { status, headers, body } = await server.call('double', { n: 1 }, { prefer: 'respond-async' });
    expect([status, headers.get('location'), body.status]).toEqual([202, `/api/runs/${body.id}`, 'queued']);
    expect((await server.once(body.id, 'ok')).result).toBe(2);
  });

  test('a run that fails is a 200 that names the node, and replays to the same failure', async () => {
    await server.publish('failing', flow(assign('x', 'Math.random() + Date.now()'), fail('no {{ x }}')));
    const { status, body } = await server.call('failing');
    expect([status, body]).toMatchObject([
      200,
      { status: 'error', error: { code: 'fail', flow: 'main', node: 'n2' } },
    ]);
    expect((await replayed(body.id)).error).toEqual(body.error);
  });

  test('flows run in UTC, and any text or number survives storage', async () => {
    await server.publish(
      'odd',
      flow(start('text', 'zero'), wait('0'), log('{{ text }}'), end('[new Date(0).getHours(), 1 / zero]')),
    );
    const { body } = await server.call('odd', '{"text": "a\\u0000\\ud800\'; --", "zero": -0}');
    expect(body).toMatchObject({ logs: ["a\0\ud800'; --"], result: [0, '-Infinity'] });
  });

  test.each([
    ['a missing input', {}, 422, 'input-missing'],
    ['an input of the wrong type', { n: '1' }, 422, 'input-type'],
    ['an unknown input', { n: 1, wrd: 1 }, 422, 'input-unknown'],
    ['a list as the inputs', [], 422, 'inputs-not-object'],
    ['broken JSON', '{"n": ', 400, 'request-not-json'],
    ['a number that would be rounded', '{"n": 9007199254740993}', 400, 'request-not-json'],
    ['a large body', { n: 1, word: 'x'.repeat(2000) }, 413, 'request-too-large'],
  ])('%s is refused as a problem', async (_name, inputs, status, code) => {
    const answer = await server.call('double', inputs);
    expect([answer.status, answer.headers.get('content-type')]).toEqual([status, 'application/problem+json']);
    expect(answer.body).toMatchObject({
      status,
      code,
      title: expect.any(String),
      detail: expect.any(String),
    });
  });

  test('a large body is refused also when it does not say its length', async () => {
    expect((await server.call('double', new Blob(['x'.repeat(3000)]).stream())).status).toBe(413);
  });

  test.each([
    ['POST', '/projects/nothing/flows/main/runs', 404],
    ['POST', '/projects/double/flows/mian/runs', 404],
    ['GET', '/runs/nothing', 404],
    ['GET', '/runs/a%00b', 404],
    ['GET', '/nothing', 404],
    ['PATCH', '/projects/double', 405],
    ['PUT', '/projects/No%20Slug', 422],
    ['GET', '/runs?status=fine', 422],
    ['GET', '/runs?limit=0', 422],
    ['GET', '/runs?stauts=ok', 422],
    ['POST', '/projects/double/flows/main/runs?word=a', 422],
  ])('%s %s is a %i', async (method, path, status) => {
    expect((await server.send(method, path)).body.status).toBe(status);
  });

  test('publishing needs the checker and the tests to pass, and else changes nothing', async () => {
    const tested = project({
      ...named('main', end('1')),
      tests: [{ name: 'is two', expect: { result: 2 } }],
    });
    const put = async (file) => (await server.send('PUT', '/projects/double', file)).body;
    expect(await put(flow(log('{{ nothing }}')))).toMatchObject({
      status: 422,
      code: 'publish-problems',
      problems: [{ node: 'n1' }],
    });
    expect(await put(tested)).toMatchObject({
      status: 422,
      code: 'publish-tests',
      tests: [{ name: 'is two' }],
    });
    expect(await put('{"flows": [')).toMatchObject({ status: 422, code: 'json-cut-off' });
    expect((await server.call('double', { n: 2 })).body).toMatchObject({ result: 4, revision: 1 });
  });

  test('If-Match lets one of two publishers win, and a revision number is never used again', async () => {
    const put = (value, headers) => server.send('PUT', '/projects/race', flow(end(value)), headers);
    expect((await put('0', { 'if-match': '"1"' })).status).toBe(412);
    const first = await put('0', { 'if-none-match': '*' });
    expect([first.status, first.headers.get('etag')]).toEqual([201, '"1"']);
    expect((await put('0')).body.revision).toBe(1);
    expect((await put('9', { 'if-none-match': '*' })).status).toBe(412);
    const both = await Promise.all(['1', '2'].map((value) => put(value, { 'if-match': '"1"' })));
    expect(new Set(both.map(({ status }) => status))).toEqual(new Set([200, 412]));
    const { body: run } = await server.call('race');
    expect([1, 2]).toContain(run.result);
    expect((await server.send('DELETE', '/projects/race')).status).toBe(204);
    expect((await server.call('race')).status).toBe(404);
    expect((await replayed(run.id)).result).toBe(run.result);
    expect((await put('3')).body.revision).toBe(3);
  });

  test('one Idempotency-Key makes one run, also from requests that race', async () => {
    for (const [slug, inputs] of [
      ['double', { n: 5 }],
      ['fetch', { url: `${allowed.url}/once` }],
    ]) {
      const answers = await Promise.all(
        [1, 2, 3, 4].map(() => server.call(slug, inputs, { 'idempotency-key': 'k' })),
      );
      expect(new Set(answers.map(({ status, body }) => `${status} ${body.status} ${body.id}`)).size).toBe(1);
      expect(answers[0].body.status).toBe('ok');
    }
    expect(allowed.requests.filter(({ url }) => url === '/once')).toHaveLength(1);
    expect((await server.call('double', { n: 6 }, { 'idempotency-key': 'k' })).body.code).toBe('key-reused');
  });

  test('an Ask parks the run until an answer of its type, and takes only one', async () => {
    await server.publish('greet', greeting('old'));
    const { status, body: run } = await server.call('greet');
    expect([status, run]).toMatchObject([
      202,
      { status: 'waiting', logs: ['before'], waitingFor: { prompt: 'How old?' } },
    ]);
    expect(await replayed(run.id)).toMatchObject({ logs: ['before'], error: { code: 'run-open' } });
    const answer = (body) => server.send('POST', `/runs/${run.id}/answer`, body);
    expect((await answer({ answer: 'many' })).body).toMatchObject({ status: 422, code: 'answer-not-number' });
    expect((await answer({ answer: 1, step: 99 })).status).toBe(409);
    const both = await Promise.all([answer({ answer: 7 }), answer({ answer: '7' })]);
    expect(new Set(both.map(({ body }) => body.result ?? body.code))).toEqual(
      new Set(['old 7', 'run-not-asking']),
    );
    expect(await replayed(run.id)).toMatchObject({ result: 'old 7', logs: ['before'] });
  });

  test('a long wait parks the run until its deadline, and the clock goes on', async () => {
    await server.publish('nap', flow(assign('from', 'Date.now()'), wait('1.5'), end('Date.now() - from')));
    const id = await server.begin('nap');
    expect((await server.once(id, 'waiting')).waitingFor.kind).toBe('wait');
    const { result } = await server.once(id, 'ok');
    expect(result).toBeGreaterThanOrEqual(1500);
    expect((await replayed(id)).result).toBe(result);
  });

  test('cancelling ends a parked run and one in mid-request, and keeps how far they came', async () => {
    await server.publish('forever', flow(wait('1e300')));
    await server.publish(
      'hang',
      flow(log('sending'), http(`${allowed.url}/hang`), http(`${allowed.url}/never`)),
    );
    const ids = [(await server.call('forever')).body.id, await server.begin('hang')];
    const request = await until(() => allowed.requests.find(({ url }) => url === '/hang'));
    for (const id of ids)
      expect((await server.send('POST', `/runs/${id}/cancel`)).body.status).toBe('cancelled');
    await request.closed;
    const run = await server.get(`/runs/${ids[1]}`);
    expect(run).toMatchObject({ status: 'cancelled', logs: ['sending'] });
    expect((await replayed(run.id)).logs).toEqual(['sending']);
    expect(allowed.requests.map(({ url }) => url)).not.toContain('/never');
    const ended = (await server.call('double', { n: 1 })).body;
    expect((await server.send('POST', `/runs/${ended.id}/cancel`)).status).toBe(409);
  });

  test('a runaway fails alone, while others are answered', async () => {
    await server.publish('slow', flow(act('/(a+)+$/.test("a".repeat(60) + "b")')));
    const isRunning = async () => (await server.get('/runs?project=slow&status=running')).items.length > 0;
    const { runaway } = await withWatchdogHeld(async () => {
      const calling = server.call('slow');
      await until(isRunning);
      expect((await server.call('double', { n: 1 })).body.result).toBe(2);
      expect((await server.call('fetch', { url: allowed.url })).body.result).toBe('reached');
      expect(await isRunning()).toBe(true);
      return { runaway: calling };
    });
    expect((await server.once((await runaway).body.id, 'error')).error).toMatchObject({
      code: 'limit-step-time',
      node: 'n1',
    });
  });

  test('so does one that allocates far past the memory limit at once', async () => {
    await server.publish(
      'greedy',
      flow(assign('all', '[]'), loopWhile('true', [act('all.push(new Array(15e6).fill(0.5))')])),
    );
    const { error } = await withWatchdogHeld(async () => server.once(await server.begin('greedy'), 'error'));
    expect(error.code).toBe('limit-memory');
    expect((await server.call('double', { n: 1 })).body.result).toBe(2);
  });

  test('an HTTP node reaches a loopback mock only if it is allowed: by address, by name and by redirect', async () => {
    for (const url of [barred.url, barred.url.replace('127.0.0.1', 'localhost'), `${allowed.url}/away`])
      expect((await server.call('fetch', { url })).body.error.code).toBe('http-forbidden');
    expect(barred.requests).toEqual([]);
    const byName = allowed.url.replace('127.0.0.1', 'localhost');
    expect((await server.call('fetch', { url: byName })).body.result).toBe('reached');
  });

  test('no secret or token is stored or logged, also when it is echoed after the run was parked', async () => {
    const sending = http(allowed.url, { headers: { 'x-key': '{{ secrets.KEY }}' } });
    await server.publish('secret', flow(sending, ask('go'), http(`${allowed.url}/echo`), end('reply.body')));
    const { id } = (await server.call('secret')).body;
    expect((await server.send('POST', `/runs/${id}/answer`, { answer: '' })).body.result).toBe(
      'it was [secret]',
    );
    const { token } = await tokenOf('runner');
    const stored = await Promise.all(
      ['runs', 'journal', 'tokens'].map((table) => place.query(`select * from ${table}`)),
    );
    for (const rows of stored) expect(rows).not.toEqual([]);
    for (const secret of [SECRET, ADMIN, token])
      expect(JSON.stringify(stored) + server.logged).not.toContain(secret);
    expect(
      server.logged
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toContainEqual(
      expect.objectContaining({ event: 'request', method: 'PUT', path: '/api/projects/secret', status: 201 }),
    );
  });

  test('each route has its role, and checks it', async () => {
    const roles = {
      'GET /health': 'none',
      'GET /openapi.json': 'none',
      'GET /projects': 'editor',
      'GET /projects/{slug}': 'editor',
      'PUT /projects/{slug}': 'editor',
      'DELETE /projects/{slug}': 'editor',
      'POST /projects/{slug}/flows/{flow}/runs': 'runner',
      'GET /runs': 'editor',
      'GET /statistics': 'editor',
      'GET /runs/{id}': 'runner',
      'GET /runs/{id}/recording': 'editor',
      'POST /runs/{id}/answer': 'runner',
      'POST /runs/{id}/cancel': 'runner',
      'GET /projects/{slug}/schedules': 'editor',
      'PUT /projects/{slug}/schedules/{name}': 'editor',
      'DELETE /projects/{slug}/schedules/{name}': 'editor',
      'GET /me': 'runner',
      'GET /tokens': 'admin',
      'POST /tokens': 'admin',
      'DELETE /tokens/{id}': 'admin',
    };
    const described = Object.entries((await server.get('/openapi.json')).paths).flatMap(([path, methods]) =>
      Object.keys(methods).flatMap((method) =>
        methods[method].tags ? [] : `${method.toUpperCase()} ${path.slice(4)}`,
      ),
    );
    expect(new Set(described)).toEqual(new Set(Object.keys(roles)));
    const order = ['none', 'runner', 'editor', 'admin'];
    const tokens = ['not-a-token', (await tokenOf('runner')).token, (await tokenOf('editor')).token, ADMIN];
    for (const [route, role] of Object.entries(roles)) {
      const [method, path] = route.replace(/\{\w+\}/g, 'x').split(' ');
      const answers = await Promise.all(tokens.map((token) => server.as(token).send(method, path)));
      expect(
        answers.map(({ status }) => ([401, 403].includes(status) ? status : 'let in')),
        route,
      ).toEqual(
        order.map((_held, rank) => (rank >= order.indexOf(role) ? 'let in' : rank === 0 ? 401 : 403)),
      );
    }
  });

  test('a runner has its own runs only, and a revoked token nothing', async () => {
    const [mine, theirs] = [await tokenOf('runner'), await tokenOf('runner')];
    const { id } = (await server.as(mine.token).call('double', { n: 1 })).body;
    expect((await server.as(mine.token).get(`/runs/${id}`)).result).toBe(2);
    expect((await server.as(theirs.token).send('GET', `/runs/${id}`)).status).toBe(404);
    expect((await server.as(theirs.token).send('POST', `/runs/${id}/cancel`)).status).toBe(404);
    expect((await server.send('DELETE', `/tokens/${mine.id}`)).status).toBe(204);
    expect((await server.as(mine.token).get(`/runs/${id}`)).code).toBe('token-unknown');
    expect((await server.send('DELETE', `/tokens/${(await server.get('/me')).id}`)).body.code).toBe(
      'token-last',
    );
  });

  test('lists are paged, filtered and searched, and runs are counted', async () => {
    await server.publish('list_1', { ...flow(start('n'), end('n.length')), name: 'Fifty % Off' });
    const ids = [];
    for (const n of ['a', 'b', 'needle', 'd', null])
      ids.unshift((await server.call('list_1', { n })).body.id);
    const idsIn = async (query) =>
      (await server.get(`/runs?project=list_1&${query}`)).items.map(({ id }) => id);
    const { next } = await server.get('/runs?project=list_1&limit=3');
    expect([...(await idsIn('limit=3')), ...(await idsIn(`after=${next}`))]).toEqual(ids);
    expect(await server.get(`/runs?project=list_1&after=${next}`)).not.toHaveProperty('next');
    expect([await idsIn('status=error'), await idsIn('q=NEEDLE'), await idsIn('flow=x')]).toEqual([
      [ids[0]],
      [ids[2]],
      [],
    ]);
    expect((await server.get('/projects?q=%25')).items).toMatchObject([
      { slug: 'list_1', name: 'Fifty % Off' },
    ]);
    const { hours } = await server.get('/statistics?project=list_1');
    const count = (status) => hours.reduce((sum, hour) => sum + (hour.status === status ? hour.runs : 0), 0);
    expect([count('ok'), count('error')]).toEqual([4, 1]);
  });

  test('OpenAPI is valid, and describes the inputs of each flow', async () => {
    const document = await server.as().get('/openapi.json');
    expect(
      document.paths['/api/projects/double/flows/main/runs'].post.requestBody.content['application/json']
        .schema,
    ).toEqual({
      type: 'object',
      properties: { n: { type: 'number' }, word: {} },
      required: ['n'],
      additionalProperties: false,
    });
    expect(await validate(document)).toMatchObject({ valid: true });
  });

  test('every route takes and gives what OpenAPI says, and no key more', async () => {
    const { send, unseen } = describedBy(await server.get('/openapi.json'), server);
    const [slug, runs] = ['/projects/described', '/projects/described/flows/main/runs'];
    await send('PUT', slug, flow(wait('1e300')));
    const waiting = await send('POST', runs, {});
    await send('POST', `/runs/${waiting.id}/cancel`);
    await send('PUT', slug, flow(ask('a'), ask('b', 'number'), fail('no')));
    const { id } = await send('POST', runs, {});
    await send('POST', `/runs/${id}/answer`, { answer: 'a' });
    await send('GET', '/runs?status=waiting');
    await send('POST', `/runs/${id}/answer`, { answer: 1 });
    await send('POST', '/projects/double/flows/main/runs', { n: 1 });
    await send('PUT', `${slug}/schedules/often`, { cron: '@secondly' });
    await until(async () => (await send('GET', `${slug}/schedules`)).items[0].lastRun);
    await send('DELETE', `${slug}/schedules/often`);
    const token = await send('POST', '/tokens', { role: 'runner' });
    const reads = `/health /openapi.json /projects?limit=1 ${slug} /runs?limit=200 /statistics /runs/${id} /runs/${id}/recording /me /tokens`;
    for (const path of reads.split(' ')) await send('GET', path);
    await send('DELETE', `/tokens/${token.id}`);
    await send('DELETE', slug);
    const failing = project({ ...named('main', end('1')), tests: [{ expect: { result: 2 } }] });
    for (const file of [flow(log('{{ nothing }}')), failing])
      expect((await send('PUT', slug, file)).status).toBe(422);
    expect((await send('GET', slug)).status).toBe(404);
    expect([...unseen]).toEqual([]);
  });

  test.each([
    [{ cron: '* *' }, 'cron-invalid'],
    [{ cron: '61 * * * *' }, 'cron-invalid'],
    [{ timezone: 'Europe/Atlantis' }, 'timezone-unknown'],
    [{ inputs: {} }, 'input-missing'],
    [{ flow: 'other' }, 'not-found'],
    [{ zone: 'UTC' }, 'request-key'],
  ])('a schedule with %j is refused', async (changes, code) => {
    const schedule = { flow: 'main', cron: '0 0 1 1 *', inputs: { n: 1 }, ...changes };
    expect((await server.send('PUT', '/projects/double/schedules/bad', schedule)).body.code).toBe(code);
  });
});
