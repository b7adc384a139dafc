import { deepStrictEqual, ok } from 'node:assert';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import autocannon from 'autocannon';
import { fileOf } from '../support/cli.ts';
import { ask, assign, end, flow, start, wait, when } from '../support/flows.ts';
import { startPostgres } from '../support/postgres.ts';
import { ADMIN, newPlace, stopAll } from '../support/server.ts';
import { heading, median, report } from './measure.ts';

const rule = flow(
  start({ name: 'price', type: 'number' }, { name: 'count', type: 'number' }),
  assign('total', 'price * count'),
  when('total > 100', [assign('total', 'total * 0.9')]),
  end('{ total }'),
);

const bareHandler = `
  const server = require('node:http').createServer((request, response) => {
    let text = '';
    request.on('data', (chunk) => (text += chunk)).on('end', () => {
      const { price, count } = JSON.parse(text);
      const total = price * count;
      response.setHeader('content-type', 'application/json').end(JSON.stringify({ total: total > 100 ? total * 0.9 : total }));
    });
  }).listen(0, '127.0.0.1', () => console.log(server.address().port));`;

/** The request log goes to a file, as it would in use. */
const unthrottled = () => [['--max-rate', '1000000000'], { stderr: openSync(fileOf('', 'log'), 'w') }];

async function load(url, duration) {
  const headers = { authorization: `Bearer ${ADMIN}`, 'content-type': 'application/json' };
  const result = await autocannon({
    url,
    duration,
    headers,
    connections: 64,
    method: 'POST',
    body: '{"price":30,"count":4}',
  });
  deepStrictEqual([result.errors, result.non2xx], [0, 0]);
  return { rate: result['2xx'] / result.duration, answered: result['2xx'] };
}

async function throughput(name, place, target) {
  const bare = spawn(process.execPath, ['-e', bareHandler]);
  const bareUrl = `http://127.0.0.1:${Number((await once(bare.stdout, 'data'))[0])}/`;
  const server = await place.serve(...unthrottled());
  await server.publish('rule', rule);
  const [ours, theirs] = [[], []];
  // The first round warms both up.
  for (const seconds of [2, 5, 5, 5]) {
    theirs.push(await load(bareUrl, seconds));
    ours.push(await load(`${server.url}api/projects/rule/flows/main/runs`, seconds));
  }
  bare.kill();
  await server.stop('SIGKILL');
  const [{ stored }] = await place.query(
    `select count(*) as stored from runs where outcome like '%"total":108%'`,
  );
  ok(
    Number(stored) >= ours.reduce((sum, { answered }) => sum + answered, 0),
    'A run was answered but not stored.',
  );
  const rateOf = (rounds) => median(rounds.slice(1).map(({ rate }) => rate));
  report(name, rateOf(theirs), rateOf(ours), { unit: '/s', target });
}

/** Copies a real run's row, under ids that sort before every real one. */
function copies(id, count, mark) {
  const columns =
    'project, revision, flow, status, token, seed, created_at, ended_at, due_at, lease, in_effect, waiting_for, ending, inputs, outcome';
  return `insert into runs (id, ${columns})
    with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < ${count})
    select '00' || (100000000 + n) || '${mark}', ${columns} from numbers, runs where id = '${id}'`;
}

async function withHistory(place, finished, parked) {
  let server = await place.serve();
  const projects = { rule, asking: flow(ask('x')), sleeping: flow(wait('1e7')) };
  for (const [slug, project] of Object.entries(projects)) await server.publish(slug, project);
  const ended = (await server.call('rule', { price: 1, count: 1 })).body;
  const [asking, sleeping] = [(await server.call('asking')).body, (await server.call('sleeping')).body];
  await server.stop();
  await place.query(copies(ended.id, finished, 'a'));
  await place.query(copies(asking.id, parked / 2, 'b'));
  await place.query(copies(sleeping.id, parked / 2, 'c'));
  // PostgreSQL does this by itself in time, as such a history grows.
  if (place.args[0] === '--database') await place.query('vacuum analyze');
  server = await place.serve(...unthrottled());
  await sleep(3000);
  const pages = {};
  for (const query of ['', '?status=waiting', '?project=rule&status=ok']) {
    const times = [];
    for (let round = 0; round < 300; round++) {
      const begun = performance.now();
      deepStrictEqual((await server.get(`/runs${query}`)).items.length, 50);
      times.push(performance.now() - begun);
    }
    pages[query] = median(times);
  }
  const megabytes = Number(execFileSync('ps', ['-o', 'rss=', '-p', `${server.pid}`])) / 1024;
  await server.stop();
  return { pages, megabytes };
}

export async function benchServing() {
  const postgres = await startPostgres();
  try {
    heading('Requests a second', 'node:http', 'Stepline');
    await throughput('a small rule, on SQLite', await newPlace(), 10);
    await throughput('a small rule, on PostgreSQL', await newPlace(postgres), Infinity);
    for (const [name, database] of Object.entries({ SQLite: undefined, PostgreSQL: postgres })) {
      const few = await withHistory(await newPlace(database), 1000, 100);
      const many = await withHistory(await newPlace(database), 1_000_000, 100_000);
      heading(`Finished and parked runs, on ${name}`, '1M and 100k', '1k and 100');
      for (const query of Object.keys(few.pages))
        report(`first page of /runs${query}`, many.pages[query], few.pages[query], { target: 2 });
      report("the server's memory", many.megabytes, few.megabytes, { unit: 'MB', target: 1.2 });
    }
  } finally {
    await stopAll();
    await postgres.remove();
  }
}
