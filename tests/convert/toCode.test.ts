import { execFile, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { fromJavaScript, toJavaScript } from '../../src/convert/index.ts';
import { parseProject, run, runTests } from '../../src/index.ts';
import { fileOf } from '../support/cli.ts';
import { exampleNames, exampleText } from '../support/examples.ts';
import { outcomeOf, runInV8 } from '../support/exported.ts';
import {
  act,
  answering,
  ask,
  assign,
  call,
  count,
  end,
  fail,
  flow,
  forEach,
  goTo,
  http,
  log,
  loopWhile,
  named,
  node,
  onError,
  project,
  start,
  wait,
  when,
  withId,
} from '../support/flows.ts';
import { json, mockServer } from '../support/mockServer.ts';
import { randomItems } from '../support/randomFlows.ts';

const RUNS = Number(process.env.RUNS ?? 1);
const example = (name) => parseProject(exampleText(name));

async function expectSame(flows, options?) {
  const outcome = await run(flows, options);
  const code = toJavaScript(flows);
  expect(runInV8(code, flows.flows[0].name), code).toEqual(outcomeOf(outcome));
  return code;
}

const kinds = [
  ['assign', { variable: 'a', value: '(a * 3 + b + 1) % 7' }, ['next']],
  ['assign', { variable: 'b', value: 'list[a % 4].valueOf() + 1' }, ['next']],
  ['assign', { variable: 'own', value: 'a + 1' }, ['next']],
  ['assign', { variable: '[a, b]', value: '[b % 5, a]' }, ['next']],
  ['do', { expression: 'list.length < 5 && list.push(a)' }, ['next']],
  ['log', { message: '{{ a }} {{ b }} {{ list }}' }, ['next']],
  ['log', { message: 'i {{ i }}' }, ['next']],
  ['log', { message: 'own {{ own }}' }, ['next']],
  ['if', { condition: 'turn.push(0) % 3 === 0' }, ['true', 'false']],
  ['if', { condition: 'list[a].valueOf() > b' }, ['true', 'false']],
  [
    'switch',
    {
      value: 'turn.push(0) % 4',
      cases: [
        { id: 'x', value: '0' },
        { id: 'y', value: 'list[b].valueOf()' },
      ],
    },
    ['x', 'y', 'default'],
  ],
  ['while', { condition: 'turn.push(0) % 4 !== 0' }, ['body', 'done']],
  ['count', { variable: 'i', from: '1', to: '2' }, ['body', 'done']],
  ['count', { variable: 'b', from: 'a', to: 'list.length', step: 'a > 3 ? -2 : 1' }, ['body', 'done']],
  ['forEach', { variable: 'a', list: 'list', index: 'i' }, ['body', 'done']],
  ['forEach', { variable: 'own', list: '[list, null][a % 2]' }, ['body', 'done']],
  ['end', { value: '[a, b]' }, []],
  ['end', {}, []],
  ['fail', { message: 'no' }, []],
] as const;

/** Any nodes, wired any way: mostly onward, so that many are structured, but also backward and into loops. */
const randomGraph = fc
  .array(
    fc.tuple(
      fc.nat(kinds.length - 1),
      fc.array(
        fc.oneof({ weight: 3, arbitrary: fc.integer({ min: 1, max: 3 }) }, fc.integer({ min: -4, max: 6 })),
        { minLength: 3, maxLength: 3 },
      ),
      fc.option(fc.nat(12), { freq: 2 }),
    ),
    { minLength: 2, maxLength: 11, size: 'max' },
  )
  .map((parts) => {
    const head = named('main', assign('[a, b, list, turn]', '[1, 2, [3, 1], []]'), goTo('v0'));
    const nodes = parts.map(([kind], index) => ({
      id: `v${index}`,
      type: kinds[kind][0],
      data: kinds[kind][1],
    }));
    const edges = parts.flatMap(([kind, hops, handler], index) => {
      const exits = kinds[kind][2];
      const targets = [
        ...exits.map((exit, place) => [exit, index + hops[place]]),
        ...(handler !== null && exits.length > 0
          ? [['error', parts.length - 1 - (handler % 3) * (handler % 4)]]
          : []),
      ];
      return targets.flatMap(([sourceHandle, to]) =>
        nodes[to] ? [{ source: `v${index}`, sourceHandle, target: `v${to}` }] : [],
      );
    });
    return project({ name: 'main', nodes: [...head.nodes, ...nodes], edges: [...head.edges, ...edges] });
  });

test('for random graphs, unstructured ones too, the exported code does what the interpreter does', async () => {
  const seen = { nested: 0, flat: 0 };
  await fc.assert(
    fc.asyncProperty(randomGraph, async (flows) => {
      // With no `error` exits, an unset variable ends the run, and so shows whether it would be met.
      const isSafe = (one) => !['log'].includes(one.type) || !/own|i /.test(one.data.message);
      const [main] = flows.flows;
      const unguarded = new Set(main.nodes.filter((one) => !isSafe(one)).map(({ id }) => id));
      main.edges = main.edges.filter(
        ({ source, sourceHandle }) => !(unguarded.has(source) && sourceHandle === 'error'),
      );
      const { error } = await run(flows, { maxSteps: 400 });
      if (error && /^(limit|variable-unset|name-)/.test(error.code)) return;
      seen[(await expectSame(flows)).includes('switch (state)') ? 'flat' : 'nested']++;
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: 2000 * RUNS },
  );
  expect(seen.flat).toBeGreaterThan(20);
  expect(seen.nested).toBeGreaterThan(700);
}, 600_000);

test('a structured flow needs no state loop, and does the same also after it is imported again', async () => {
  let finished = 0;
  await fc.assert(
    fc.asyncProperty(randomItems(), async (items) => {
      const flows = JSON.parse(
        JSON.stringify(flow(...items, end('[a, b, c]')))
          .replace('Math.floor(Math.random() * 9)', 'c')
          .replaceAll('Math.random()', '0.5'),
      );
      const code = await expectSame(flows);
      expect(code).not.toContain('state');
      const outcome = outcomeOf(await run(flows));
      expect(outcomeOf(await run(fromJavaScript(code)))).toEqual(outcome);
      if (!outcome.hasFailed) finished++;
    }),
    { seed: 1, numRuns: 200 * RUNS },
  );
  expect(finished).toBeGreaterThan(100);
}, 600_000);

test.each([
  [
    'a Count reads its end once, and keeps its own place',
    flow(
      assign('n', '3'),
      count('i', '1', 'n', [assign('n', '9'), assign('i', 'i * 2'), log('{{ i }}')]),
      end('i'),
    ),
  ],
  [
    'a Count downward includes its end',
    flow(count('i', '3', '1', [log('{{ i }}')], '-1'), count('j', '4', '0', [log('{{ j }}')], '-2')),
  ],
  [
    "a Count's end may be a choice",
    flow(assign('n', '0'), count('i', '1', 'n || 2', [log('{{ i }}'), when('i > 5', [end()])])),
  ],
  [
    "a Count's end may read the counter's earlier value",
    flow(assign('i', '2'), count('i', '1', 'i + 1', [log('{{ i }}')]), end('i')),
  ],
  [
    'a Count reads its end once, though the body stores into that path',
    flow(assign('o', '{ n: 3 }'), count('i', '1', 'o.n', [assign('o.n', '1'), log('{{ i }}')])),
  ],
  [
    'a Count reads its end once, though a called flow shortens that list',
    project(
      named(
        'main',
        assign('l', '[1, 2, 3]'),
        count('i', '1', 'l.length', [call('shorten', { l: 'l' }), log('{{ i }}')]),
      ),
      named('shorten', start('l'), act('l.pop()')),
    ),
  ],
  [
    'a comparison with NaN is false either way round',
    flow(...['<', '<=', '>', '>='].map((operator) => when(`NaN ${operator} 1`, [], [log(operator)]))),
  ],
  [
    'no kind of line break ends a comment',
    flow(...['\n', '\r', '\u2028', '\u2029'].map((gap) => log('a', { label: `x${gap}throw 1` }))),
  ],
  [
    'a function that is kept sees the last round',
    flow(
      assign('all', '[]'),
      count('i', '1', '2', [assign('x', 'i'), act('all.push(() => [i, x])')]),
      end('all[0]()'),
    ),
  ],
  [
    'going back early skips the test at the end of a cycle',
    flow(
      assign('n', '0'),
      withId('top', assign('n', 'n + 1')),
      when('n < 3', [when('n === 1', [goTo('top')]), log('small')]),
      log('{{ n }}'),
      when('n === 2', [goTo('top')]),
      end('n'),
    ),
  ],
  [
    'any text stays text',
    flow(
      node('note', { text: 'a\u2028throw 1\n*/' }),
      log('`${1}` \\ "{{ "}}" }}" \\` $', { label: 'x\rthrow 2' }),
      fail('', '"; throw 3'),
    ),
  ],
  [
    'values are shown as in a text',
    flow(
      forEach('x', '[null, 1n, [NaN, new Set([1])], { a: undefined }, new Date(0), /a/, -0]', [
        log('{{ x }}'),
        log('={{ x }}'),
      ]),
    ),
  ],
  [
    "users' names hide neither helpers nor globals",
    project(
      named(
        'main',
        assign('[show, console, Error]', '[[1], 2, 3]'),
        log('{{ show }}'),
        call('größe', {}, 'größe'),
        end('größe'),
      ),
      named('größe', end('4')),
    ),
  ],
  [
    'arguments are evaluated in their own order',
    project(
      named('main', assign('l', '[1, 2]'), call('f', { b: 'l.pop()', a: 'l.pop()' }, 'x'), end('x')),
      named('f', start('a', 'b'), end('[a, b]')),
    ),
  ],
  [
    'a default may use a later input',
    project(
      named('main', call('f', { b: '2' }, 'x'), end('x')),
      named('f', start({ name: 'a', default: 'b + 1' }, 'b'), end('a')),
    ),
  ],
  [
    'a default that uses a later input does not replace null',
    project(
      named('main', end('f(null, 2)')),
      named('f', start({ name: 'a', default: 'b + 1' }, 'b'), end('a')),
    ),
  ],
  [
    'a caught error is data',
    project(
      named('main', onError(call('f'), [log('{{ error }}'), end('error')])),
      named('f', fail('no', 'Mine')),
    ),
  ],
  [
    'an object or a pattern may begin a statement',
    flow(act('{ a: 1 }.a'), assign('x', '0'), assign('{ x }', '{ x: 1 }'), end('(x ?? 2) || (-x) ** 2')),
  ],
])('%s', async (_name, flows) => {
  expect(await expectSame(flows)).toContain('export default');
});

test.each([
  [
    'do … while',
    [withId('top', log('a')), when('Math.PI > 4', [goTo('top')]), log('b')],
    /do \{\n.*\n {2}\} while \(Math.PI > 4\);/,
  ],
  [
    'break and continue',
    [
      withId(
        'l',
        count('i', '1', '3', [when('i === 1', [goTo('l')]), when('i === 2', [goTo('out')]), log('a')]),
      ),
      withId('out', log('b')),
    ],
    /^(?![^]*\w: )[^]*break;/,
  ],
  [
    'one try round several nodes',
    [
      onError(log('a'), [goTo('h')]),
      onError(loopWhile('false', [onError(log('b'), [goTo('h')])]), [goTo('h')]),
      end(),
      withId('h', log('c')),
    ],
    /^(?![^]*try[^]*try)[^]*try \{\n.*\n {4}while/,
  ],
])('it writes %s', async (_name, items, shape) => {
  expect(await expectSame(flow(...items))).toMatch(shape);
});

test('thousands of nodes, in a row or nested, are exported', async () => {
  const nested = Array.from({ length: 400 }).reduce((inner) => [when('true', inner)], [log('deep')]);
  expect(
    await expectSame(
      flow(...Array.from({ length: 5000 }, (_, n) => when(`${n} % 2`, [log('odd')])), ...nested),
    ),
  ).toContain('deep');
});

test('a module with helpers runs in Node as the flow does, and imports again', async () => {
  const server = await mockServer((response, { url, body, headers }, number) =>
    json(
      response,
      { url, body, key: headers.key === 'sesame' },
      number % 3 === 0 ? 503 : url === '/gone' ? 404 : 200,
    ),
  );
  const request = http(`${server.url}/{{ name }}`, {
    method: 'POST',
    headers: { Key: '{{ secrets.KEY }}' },
    body: '{ n }',
    retries: 1,
  });
  const items = [
    ask('name'),
    ask('n', 'number', 'N?'),
    wait('0.01'),
    request,
    log('{{ reply.body }} ', { newline: false }),
    onError(http(`${server.url}/gone`), [log('{{ error.message }}')]),
  ];
  const options = () => ({ ...answering('a/b', '1,5'), secrets: { KEY: 'sesame' } });
  const { logs } = await run(flow(...items), options());
  const code = toJavaScript(flow(...items));
  const running = promisify(execFile)(process.execPath, [fileOf(`${code}await main();`, 'main.mjs')], {
    env: { STEPLINE_SECRET_KEY: 'sesame' },
  });
  running.child.stdin.write('a/b\r\n1,5\n');
  expect((await running).stdout).toBe(`${logs.join('\n')}\n`);
  expect((await run(fromJavaScript(code), options())).logs).toEqual(logs);
  expect(logs).toEqual([
    '{"url":"/a%2Fb","body":"{\\"n\\":1.5}","key":true} The server answered with status 404.',
  ]);
  server.close();
});

/** Calls an exported flow that waits, with the globals of a browser. */
function runInBrowser(flows, prompt?) {
  const body = toJavaScript(flows).replace(/^export (default main;)?/gm, '');
  return runInNewContext(`${body}\nmain()`, { prompt, fetch, Headers, AbortSignal, setTimeout, TextDecoder });
}

test.each([
  ['YES', true],
  ['True', true],
  [' 1 ', true],
  ['No', false],
])('the exported Ask reads "%s" as %s', async (answer, value) => {
  expect(await runInBrowser(flow(ask('a', 'boolean'), end('a')), () => answer)).toBe(value);
});

test.each(['−12', '3.0', '3,00', '2.5', '1.000', '1,000', '1e3', '12345678901234567891'])(
  'the exported Ask for an integer treats "%s" as a run does',
  async (answer) => {
    const asking = flow(ask('n', 'integer'), end('n'));
    const { result, error } = await run(asking, { ask: () => answer });
    expect(await runInBrowser(asking, () => answer).catch(({ code }) => code)).toBe(error?.code ?? result);
    expect(fromJavaScript(toJavaScript(asking)).flows[0].nodes[1].data.type).toBe('integer');
  },
);

test('the exported HTTP sends a header with a hyphen, and retries no more often than it is told', async () => {
  const server = await mockServer((response) => json(response, {}, 503, { 'retry-after': '0' }));
  onTestFinished(server.close);
  const failing = flow(http(server.url, { headers: { 'X-Key': 'a' }, retries: 2 }));
  await expect(runInBrowser(failing)).rejects.toMatchObject({ status: 503 });
  expect(server.requests.map(({ headers }) => headers['x-key'])).toEqual(['a', 'a', 'a']);
});

test('the exported HTTP keeps a value from climbing out of its path, also when it is imported again', async () => {
  const server = await mockServer((response) => json(response, {}));
  onTestFinished(server.close);
  const fetching = (id) => flow(assign('id', id), http(`${server.url}/users/{{ id }}/x?up={{ ".." }}`));
  await expect(runInBrowser(fetching('".."'))).rejects.toMatchObject({ code: 'http-dot-segment' });
  await runInBrowser(fetching('"a/b"'));
  await run(fromJavaScript(toJavaScript(fetching('"a/b"'))));
  expect(server.requests.map(({ url }) => url)).toEqual(Array(2).fill('/users/a%2Fb/x?up=..'));
});

test('no variable can hide `globalThis` from exported code', () => {
  expect(() => toJavaScript(flow(assign('globalThis', '1')))).toThrow(/reserved word/);
});

test.each(exampleNames)(
  'the code of %s reads well, and passes its tests when it is imported again',
  async (name) => {
    const flows = example(name);
    const code = toJavaScript(flows);
    await expect(code).toMatchFileSnapshot(`snapshots/${name}.js.txt`);
    const again = fromJavaScript(code);
    const tested = {
      ...again,
      flows: again.flows.map((one, index) => ({ ...one, tests: flows.flows[index].tests })),
    };
    const { passed, tests } = await runTests(tested);
    expect(tests.flatMap(({ failures }) => failures)).toEqual([]);
    expect(passed).toBeGreaterThan(0);
  },
);

test('the TypeScript passes tsc --strict', () => {
  const awkward = flow(
    ask('word'),
    wait('1'),
    http('{{ word }}{{ secrets.KEY }}'),
    log('a', { newline: false }),
    assign('d', 'new Date() - new Date(0)'),
    assign('flag', 'true'),
    when('flag === false || word == 1 || [] + 1 > "a" * 2', [assign('x', '1')], [assign('x', '"a"')]),
    assign('o', '{ a: 1, f: (p, q = 2, ...r) => p }'),
    assign('o.b', 'word.split(",").map((part) => part.at(0).length)'),
    onError(
      forEach(
        '[k, v]',
        'Object.entries(o)',
        [log('{{ parseInt(d) }} {{ Math.max(...o.b) }} {{ new Map(v).get(k).z }}')],
        'i',
      ),
      [log('{{ error }}')],
    ),
  );
  const projects = [
    awkward,
    fromJavaScript('for (const k in [5, 6]) console.log(k); for (const k in null) console.log(k);'),
    flow(assign('a', '[1] ?? 2'), assign('b', '(a + 1 ?? 2) * (undefined ?? 3)'), log('{{ b }}')),
    ...exampleNames.map(example),
    ...fc.sample(randomItems(), { seed: 1, numRuns: 30 }).map((items) => flow(...items)),
  ];
  const folder = dirname(fileOf(''));
  const files = projects.map((flows, index) => join(folder, `flow${index}.ts`));
  files.forEach((file, index) => writeFileSync(file, toJavaScript(projects[index], { typescript: true })));
  const { stdout, status } = spawnSync(
    process.execPath,
    [
      join(process.cwd(), 'node_modules/typescript/bin/tsc'),
      '--strict',
      '--noEmit',
      '--target',
      'es2023',
      ...files,
    ],
    { cwd: folder, encoding: 'utf8' },
  );
  expect([stdout, status]).toEqual(['', 0]);
});

test("a flow that cannot run is refused with the checker's error", () => {
  expect(() => toJavaScript(flow(node('sendMail')))).toThrow('"sendMail" is not known');
});

test('a long chain of methods is exported', () => {
  const chain = flow(assign('a', '" x "'), end(`a${'.trim()'.repeat(100)}`));
  expect(runInV8(toJavaScript(chain), 'main').result).toBe('x');
  expect(toJavaScript(chain, { typescript: true })).toContain(`a${'.trim()'.repeat(100)}`);
});

test('a pattern may assign one name twice', () => {
  const twice = flow(assign('[a, a]', '[1, 2]'), forEach('[b, b]', '[[3, 4]]', [log('{{ a + b }}')]));
  expect(runInV8(toJavaScript(twice), 'main').logs).toEqual(['6']);
});

test('the brackets that end an optional chain are kept', () => {
  expect(toJavaScript(flow(start('a'), end('[(a?.b).c, (a?.b)(), a?.b.c]')))).toContain(
    '[(a?.b).c, (a?.b)(), a?.b.c]',
  );
});
