import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom } from '../../src/engine/interpreter/random.ts';
import { assign, end, flow, http, start, wait } from '../support/flows.ts';
import { json, mockServer } from '../support/mockServer.ts';
import { startPostgres } from '../support/postgres.ts';
import { newPlace, stopAll, until } from '../support/server.ts';

const [RUNS_PER_KILL, TAKEOVER_SECONDS] = [50, 30];
/** On a busy machine, a server may be killed many times in a row before it has answered anyone. */
const CALLER_PATIENCE_MILLISECONDS = 600_000;
const MOST_WAITING_CALLERS = 4 * RUNS_PER_KILL;
const allowing = ['--allow-host', '127.0.0.1'];

const errand = (url) =>
  flow(
    start('n'),
    http(`${url}/a{{ n }}`, { method: 'POST' }),
    assign('first', 'reply.body'),
    wait('0.05'),
    http(`${url}/b{{ n }}`, { method: 'POST' }),
    assign('second', 'reply.body'),
    wait('1.2'),
    http(`${url}/c{{ n }}`, { method: 'POST' }),
    end('first + second + reply.body'),
  );

/** The keys of the effects that are in a journal. An effect's key is its run's id and its number. */
async function journalledKeys(place) {
  const counts = new Map();
  const rows = await place.query('select run, entries from journal order by run, position');
  return rows.flatMap(({ run, entries }) =>
    JSON.parse(entries)
      .filter(({ request }) => request)
      .map(() => `${run}-${counts.set(run, (counts.get(run) ?? 0) + 1).get(run)}`),
  );
}

async function underKills(name, place, workerCount, kills) {
  const random = seededRandom(1);
  let journalled = new Set();
  let repeated = 0;
  const mock = await mockServer((response, { url, headers }) => {
    if (journalled.has(headers['idempotency-key'])) repeated++;
    setTimeout(() => json(response, url), 20 + random() * 60);
  });
  const starters = [() => place.serve(allowing), ...Array(workerCount).fill(() => place.work(allowing))];
  const processes = await Promise.all(starters.map((starter) => starter()));
  await processes[0].publish('errand', errand(mock.url));

  /** As a caller would, it tries again under the same key until it has an id. */
  const begin = (n) =>
    until(
      () =>
        processes[0].call('errand', { n }, { prefer: 'respond-async', 'idempotency-key': `${n}` }).then(
          ({ body }) => body,
          ({ message }) => sleep(250, { message }),
        ),
      ({ id }) => id,
      CALLER_PATIENCE_MILLISECONDS,
    ).then(({ id }) => id);
  const runningNow = async () =>
    (await place.query(`select id, lease from runs where status = 'running'`)).map(
      ({ id, lease }) => `${id} ${lease}`,
    );

  const begun = [];
  const takeovers = [];
  for (let kill = 0; kill < kills; kill++) {
    await Promise.all(begun.slice(0, -MOST_WAITING_CALLERS));
    for (let count = 0; count < RUNS_PER_KILL; count++) begun.push(begin(begun.length));
    await sleep(50 + random() * 1500);
    const victim = kill % processes.length;
    await processes[victim].stop('SIGKILL');
    const killedAt = Date.now();
    journalled = new Set(await journalledKeys(place));
    const held = await runningNow();
    const watch = async () => {
      while ((await runningNow()).some((one) => held.includes(one)) && Date.now() - killedAt < 90_000)
        await sleep(500);
      return (Date.now() - killedAt) / 1000;
    };
    processes[victim] = await starters[victim]();
    takeovers.push(watch());
  }
  const ids = await Promise.all(begun);
  const slowest = Math.max(...(await Promise.all(takeovers)));
  const open = async () => (await place.query('select id from runs where ended_at is null')).length;
  // A backlog may take long. Runs are stuck only when their number has stopped falling.
  let stuck = await open();
  for (let before = Infinity; stuck > 0 && stuck < before;) {
    before = stuck;
    stuck = await until(
      () => sleep(500).then(open),
      (count) => count < before,
    ).catch(open);
  }
  let lost = 0;
  const codes = new Set();
  for (const [n, id] of ids.entries()) {
    const { result, error } = await processes[0].get(`/runs/${id}`);
    lost += Number(result !== `/a${n}/b${n}/c${n}`);
    if (error) codes.add(error.message);
  }
  const doubled = (await place.query('select id from runs')).length - ids.length;
  const keys = new Set(mock.requests.map(({ url, headers }) => `${url} ${headers['idempotency-key']}`));
  const rekeyed = keys.size - new Set(mock.requests.map(({ url }) => url)).size;
  await stopAll();
  mock.close();

  const isMissed = lost + stuck + doubled + repeated + rekeyed > 0 || slowest > TAKEOVER_SECONDS;
  if (isMissed) process.exitCode = 1;
  console.log(
    `\n${ids.length} runs under ${kills} SIGKILLs, on ${name}${isMissed ? '  MISSED' : ''}\n` +
      `  lost or wrong ${[lost, ...codes].join(' ')}, stuck ${stuck}, doubled ${doubled}, journalled requests repeated ${repeated}\n` +
      `  requests in flight sent again ${mock.requests.length - keys.size}, under another key ${rekeyed}\n` +
      `  slowest takeover ${slowest.toFixed(1)} s, target ${TAKEOVER_SECONDS} s`,
  );
}

export async function benchKills(kills) {
  if (!(Number.isInteger(kills) && kills > 0)) throw new Error('--kills takes a whole number from 1 on.');
  const postgres = await startPostgres();
  try {
    await underKills('SQLite', await newPlace(), 0, kills);
    await underKills('PostgreSQL with a server and three workers', await newPlace(postgres), 3, kills);
  } finally {
    await stopAll();
    await postgres.remove();
  }
}
