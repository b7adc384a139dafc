import fc from 'fast-check';
import { expect, test } from 'vitest';
import { execute } from '../../src/engine/interpreter/execute.ts';
import { JournalledPort } from '../../src/engine/journal/JournalledPort.ts';
import { replayJob, verifyReplay } from '../../src/engine/replay.ts';
import { parseRecording, stringifyRecording } from '../../src/engine/journal/recordingFile.ts';
import { Machine } from '../../src/engine/interpreter/Machine.ts';
import { Digest } from '../../src/project/Digest.ts';
import { UNSET } from '../../src/expression/values.ts';
import { builtInTypes } from '../../src/nodes/types.ts';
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
  http,
  log,
  loopWhile,
  named,
  onError,
  project,
  start,
  wait,
  when,
} from '../support/flows.ts';
import { json, mockServer } from '../support/mockServer.ts';
import { randomItems } from '../support/randomFlows.ts';
import { filed, sendQuery, perform, record, setupOf } from '../support/replay.ts';

const helpers = [
  named('twice', start('n'), log('twice {{ n }}'), when('n === 4', [fail('four')]), end('n * 2 % 11')),
  named('fetch', start('into'), ask('n', 'number'), act('into.push(n)'), end('n')),
];
const extras = [
  ask('a', 'number'),
  assign('b', 'Date.now() % 9'),
  wait('1'),
  assign('c', '[a, b].map(twice)[0]'),
  onError(assign('a', 'twice(b) + twice(c)'), [log('{{ error.message }}')]),
  call('fetch', { into: 'list' }, 'b'),
];
const randomProject = fc
  .tuple(randomItems(extras), randomItems(extras))
  .map((parts) => project(named('main', ...parts.flat()), ...helpers));

/** An outside world that never gives the same twice in the same way, so that only the journal can repeat it. */
function restlessPort() {
  let calls = 0;
  return { now: () => 1000 + Math.floor(++calls / 2), perform: async () => ({ value: String(++calls % 7) }) };
}

/** Runs forward, and notes each moment's node and variables as it passes. */
async function watchLive(setup) {
  const [journal, seen, calls] = [[], [], []];
  const beforeStep = (_steps, next) => {
    const { flow: compiled, frame } = calls.at(-1);
    const variables = [...compiled.slots].flatMap(([name, slot]) =>
      frame[slot] === UNSET ? [] : [[name, frame[slot]]],
    );
    seen.push({
      flow: compiled.analysis.name,
      node: next.compiledNode.node.node.id,
      variables: structuredClone(Object.fromEntries(variables)),
    });
  };
  const port = new JournalledPort({
    live: restlessPort(),
    past: { journal: [], steps: 0 },
    steps: () => machine.steps,
    onEntry: (entry) => journal.push(entry),
  });
  const machine = new Machine({
    ...setup,
    port,
    maxBusySeconds: 60,
    write: (text) => port.onWrite(text),
    observer: { from: 0, calls, beforeStep },
  });
  const ending = await execute(setup, builtInTypes, machine);
  return { seen, recording: filed(setup, journal, { ...ending, outputDigest: port.output.toString() }) };
}

test('for random flows, the state at step N by replay is the state seen at step N going forward', async () => {
  let moments = 0;
  await fc.assert(
    fc.asyncProperty(randomProject, async (flows) => {
      const { seen, recording } = await watchLive(setupOf(flows));
      expect(verifyReplay(recording, await perform(replayJob(recording))).isSame).toBe(true);
      for (let step = seen.length - 1; step >= 0; step -= Math.ceil(seen.length / 40), moments++) {
        expect((await sendQuery(recording, { kind: 'dump', step })).dump).toEqual(seen[step]);
      }
    }),
    { seed: 1, numRuns: 150 },
  );
  expect(moments).toBeGreaterThan(1500);
});

test('a run that is taken live one step at a time has the journal of one that runs through', async () => {
  await fc.assert(
    fc.asyncProperty(randomProject, async (flows) => {
      const setup = setupOf(flows);
      const { recording } = await watchLive(setup);
      const [journal, port] = [[], restlessPort()];
      for (let steps = 0, isPaused = true; isPaused; steps++) {
        const job = { ...setup, past: { journal: [...journal], steps }, until: steps + 1 };
        ({ isPaused } = await perform(job, { port, onEntry: (entry) => journal.push(entry) }));
      }
      expect(journal).toEqual(recording.journal);
    }),
    { seed: 2, numRuns: 40 },
  );
});

test('a replay sends no request, and its recording holds no secret and is not changed by the run', async () => {
  const server = await mockServer((response, { headers }, number) =>
    json(response, [headers.authorization], number === 0 ? 200 : 503),
  );
  const request = http(server.url, { headers: { Authorization: '{{ secrets.KEY }}' } });
  const flows = flow(request, log('{{ reply.body.pop() }}'), onError(request, [end('error.body.pop()')]));
  const recording = await record(flows, { secrets: { KEY: 'sesame' } });
  server.close();
  const text = stringifyRecording(recording);
  expect(verifyReplay(recording, await perform(replayJob(recording)))).toMatchObject({
    isSame: true,
    result: '[secret]',
  });
  expect(stringifyRecording(recording)).toBe(text);
  expect(text).not.toContain('sesame');
  expect(server.requests).toHaveLength(2);
});

test('the journal follows the clock, and neither random numbers, readings nor lines', async () => {
  const begun = Date.now();
  const { journal, ending } = await record(
    flow(count('i', '1', '100000', [log('{{ Math.random() }} {{ Date.now() }}')])),
  );
  expect(ending.steps).toBeGreaterThan(200_000);
  expect(journal.filter(({ kind }) => kind === 'clock').length).toBeLessThanOrEqual(Date.now() - begun + 1);
  expect(journal.filter(({ kind }) => kind !== 'clock').length).toBeLessThan(200);
});

test.each([
  ['computes', loopWhile('true', [assign('a', 'Date.now()')])],
  ['waits', wait('600')],
])('a run that is stopped while it %s replays up to there', async (_name, item) => {
  const recording = await record(flow(log('a'), item), { signal: AbortSignal.timeout(30) });
  const { isSame, error, steps } = verifyReplay(recording, await perform(replayJob(recording)));
  expect([isSame, error.code, steps]).toEqual([true, 'stopped', recording.ending.steps]);
});

test.each([
  ['output', { 2: log('other') }, 'replay-output', 3, 'n2'],
  ['question', { 1: ask('a', 'string', 'Other?') }, 'replay-effect', 2, 'n1'],
  ['result', { 3: end('2') }, 'replay-ending', 4, 'n3'],
  ['length', { 3: loopWhile('true', []) }, 'replay-ending', 5, 'n3'],
])('a replay with another %s says so, and where', async (_name, changes, code, step, node) => {
  const items = { 1: ask('a'), 2: log('{{ a }}'), 3: end('1') };
  const recording = await record(flow(...Object.values(items)), answering('x'));
  const other = { ...recording, project: flow(...Object.values({ ...items, ...changes })) };
  expect(verifyReplay(other, await perform(replayJob(other)))).toMatchObject({
    isSame: false,
    error: { code, node, params: { step } },
  });
});

test('a damaged recording names its part, and one that is only formatted anew opens', async () => {
  const text = stringifyRecording(
    await record(flow(start('n'), ask('a'), log('{{ 1 / n }}')), { inputs: { n: -0 }, ...answering('yes') }),
  );
  expect(Object.is(parseRecording(text).inputs.n, -0)).toBe(true);
  expect(() => parseRecording(text.replace('"yes"', '"no"'))).toThrow('its "journal" has been changed');
  expect(() => parseRecording(text.replace('1 / n', '2 / n'))).toThrow('its "project" has been changed');
  expect(() => parseRecording(text.slice(0, -40))).toThrow(/ends too early, at line \d+/);
  expect(() => parseRecording(text.replace('"recording": 1', '"recording": 2'))).toThrow('format version 2');
  expect(() => parseRecording(text.replace('"journal"', '"diary"'))).toThrow('journal is missing');
  expect(parseRecording(JSON.stringify(JSON.parse(text), null, 4)).flow).toBe('main');
});

const noText = { toString: 1 };
const beep = { type: 'beep', title: 'Beep' };
const endingWith = (changes) => ({
  ending: { steps: 1, error: { code: 'stopped', message: '', params: {}, ...changes } },
});
const faultWith = (changes) => ({
  journal: [
    { kind: 'ask', request: '', fault: { code: 'stopped', params: {}, place: {}, details: {}, ...changes } },
  ],
});

test.each([
  ['nodes', { nodes: [beep, beep] }],
  ['ending.error.code', endingWith({ code: noText })],
  ['ending.error.flow', endingWith({ flow: noText })],
  ['ending.error.field', endingWith({ field: 1 })],
  ['journal[0].value', { journal: [{ kind: 'http', request: '' }] }],
  ['journal[0].value', { journal: [{ kind: 'node', request: '', value: null }] }],
  ['journal[0].value', { journal: [{ kind: 'ask', request: '', value: noText }] }],
  ['journal[0].fault.params.reason', faultWith({ params: { reason: noText } })],
  ['journal[0].fault.place.field', faultWith({ place: { field: 1 } })],
])('a recording with true digests is refused when its %s is unusable (%#)', async (path, changes) => {
  const text = stringifyRecording({ ...(await record(flow())), ...changes });
  expect(() => parseRecording(text)).toThrow(`In the file, ${path} is missing or of the wrong kind.`);
});

test('the digest is fixed for good', () => {
  expect(new Digest().add('hello ').add('wörld').toString()).toMatchInlineSnapshot(`"b-292wj6-x0s1jp"`);
});
