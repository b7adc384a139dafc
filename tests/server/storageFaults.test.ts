// Runs a scenario again and again on one server, and fails its first storage call, then its second, and so on.
import { once } from 'node:events';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ask, end, flow, http, start, wait } from '../support/flows.ts';
import { json, mockServer } from '../support/mockServer.ts';
import { newPlace, stopAll, until } from '../support/server.ts';
import { postgres } from './databases.ts';

const RECOVERY_MILLISECONDS = 20_000;
const SWEEP_MILLISECONDS = 600_000;
const preload = new URL('failingDrivers.mjs', import.meta.url).href;

let mock;
beforeAll(async () => {
  mock = await mockServer((response, { url }) => json(response, url));
});
afterAll(async () => {
  await stopAll();
  mock.close();
});

const soon = (look, isSo?) => until(look, isSo, RECOVERY_MILLISECONDS);

/** Sends a request again after a 503, as a caller would. Any other status must be one of `statuses`. */
async function insist(client, statuses, ...request) {
  const answer = await soon(
    () => client.send(...request),
    ({ status }) => status !== 503,
  );
  expect(statuses, `${request[0]} ${request[1]}`).toContain(answer.status);
  return answer.body;
}

const runOnce = (client, id, status) =>
  soon(
    () => insist(client, [200], 'GET', `/runs/${id}`),
    (run) => run.status === status,
  );

// A scenario calls `arm` where the faults may begin, and gives the check of what it has stored. That reads through a connection of its own, since the
// server's would also show a write that was never committed.

async function publishAndRun({ server, place, slug, arm }) {
  await arm();
  const errand = flow(
    start('n'),
    http(`${mock.url}/${slug}`, { method: 'POST' }),
    wait('0.001'),
    ask('name'),
    end('reply.body + name + n'),
  );
  await insist(server, [200, 201], 'PUT', `/projects/${slug}`, errand);
  const token = await insist(server, [201], 'POST', '/tokens', { role: 'runner' });
  const schedule = { cron: '0 0 29 2 *', inputs: { n: 0 } };
  await insist(server, [200], 'PUT', `/projects/${slug}/schedules/leap`, schedule);
  const runner = server.as(token.token);
  const key = { 'idempotency-key': 'once' };
  const { id } = await insist(runner, [202], 'POST', `/projects/${slug}/flows/main/runs`, { n: 7 }, key);
  await runOnce(runner, id, 'waiting');
  // 409 says that the answer was stored by the try that got 503.
  await insist(runner, [200, 202, 409], 'POST', `/runs/${id}/answer`, { answer: ' Ada ' });
  const { result } = await runOnce(runner, id, 'ok');
  await insist(server, [200], 'GET', '/health');

  return async () => {
    expect(result).toBe(`/${slug} Ada 7`);
    expect(
      mock.requests.filter(({ url }) => url === `/${slug}`),
      'requests sent',
    ).toHaveLength(1);
    const stored = await countRows(place, {
      revisions: `revisions where project = '${slug}'`,
      tokens: `tokens where id = '${token.id}'`,
      schedules: `schedules where project = '${slug}'`,
      runs: `runs where project = '${slug}'`,
      ended: `runs where id = '${id}' and status = 'ok'`,
      replies: `journal where run = '${id}' and entries like '%/${slug}%'`,
      tallied: `tallies where project = '${slug}' and runs = 1`,
    });
    expect(stored).toEqual({
      revisions: 1,
      tokens: 1,
      schedules: 1,
      runs: 1,
      ended: 1,
      replies: 1,
      tallied: 1,
    });
  };
}

async function fireSchedule({ server, place, slug, arm }) {
  await server.publish(slug, flow(end('1')));
  await insist(server, [200], 'PUT', `/projects/${slug}/schedules/leap`, { cron: '0 0 29 2 *' });
  await arm();
  await place.query(`update schedules set due_at = ${Date.now()} where project = '${slug}'`);
  await soon(
    async () => (await place.query(`select id from runs where project = '${slug}' and status = 'ok'`))[0],
  );
  return async () => {
    const stored = await countRows(place, {
      runs: `runs where project = '${slug}'`,
      moved: `schedules where project = '${slug}' and due_at > ${Date.now()} and last_run is not null`,
    });
    expect(stored).toEqual({ runs: 1, moved: 1 });
  };
}

async function countRows(place, sources: Record<string, string>) {
  const counts = Object.entries(sources).map(
    ([name, source]) => `(select cast(count(*) as integer) from ${source}) as ${name}`,
  );
  return (await place.query(`select ${counts.join(', ')}`))[0];
}

/** Gives the calls that were made to fail, and what went wrong after any of them. */
async function sweep(database, fault, scenario) {
  const newServer = async () => {
    const place = await newPlace(database === 'PostgreSQL' ? postgres : undefined);
    return { place, server: await place.serve(['--allow-host', '127.0.0.1'], { preload }) };
  };
  let { place, server } = await newServer();
  const tell = async (plan) => {
    if (!server.child.connected) return 'the server has ended';
    server.child.send(plan);
    return (await once(server.child, 'message'))[0].failed;
  };
  const tried = [];
  const wrong = [];
  for (;;) {
    const slug = `${scenario.name.toLowerCase()}-${fault}-${tried.length}-x`;
    const cause = `the cause in ${slug}`;
    const arm = () => tell({ fault, cause, tried });
    let call;
    try {
      const check = await scenario({ server, place, slug, arm });
      call = await tell({});
      await check();
      if (call)
        await until(
          () => ({ isCauseLogged: server.logged.includes(cause) }),
          ({ isCauseLogged }) => isCauseLogged,
          3000,
        );
    } catch (thrown) {
      call ??= await tell({});
      wrong.push(`${call?.slice(0, 80)}: ${thrown.message.slice(0, 200)}`);
      // The next call is to be judged by itself.
      await server.stop('SIGKILL');
      ({ place, server } = await newServer());
    }
    if (!call || tried.includes(call)) break;
    tried.push(call);
  }
  await server.stop('SIGKILL');
  return { tried, wrong };
}

test.concurrent.for([
  ['SQLite', 'full', 'fails and rolls back, as on a full disk'],
  ['SQLite', 'lasting', 'fails, and so do the next two'],
  ['PostgreSQL', 'unsent', 'loses its connection before it is sent'],
  ['PostgreSQL', 'unanswered', 'is carried out, and loses its connection before the answer'],
])(
  'on %s, the server survives the fault "%s", where each call in turn %s',
  { timeout: SWEEP_MILLISECONDS },
  async ([database, fault], { annotate }) => {
    const sweeps = await Promise.all(
      [publishAndRun, fireSchedule].map((scenario) => sweep(database, fault, scenario)),
    );
    const wrong = sweeps.flatMap((one) => one.wrong);
    await annotate(
      `${sweeps.flatMap(({ tried }) => tried).length} calls were failed, and ${wrong.length} did harm`,
    );
    expect(wrong).toEqual([]);
    // The drivers were reached, and the sweep went on to the scenario's end.
    for (const { tried } of sweeps) expect(tried.join('\n')).toMatch(/insert into "tallies"[^]*commit/);
  },
);
