// The folders beside this file hold what a release stored. They are never edited: a new format version adds a folder.
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fromJavaScript } from '../../src/convert/index.ts';
import { describe } from '../../src/errors/catalogue.ts';
import { parseProject, runTests, stringifyProject } from '../../src/index.ts';
import { onBothDatabases } from '../server/databases.ts';
import { fileOf, stepline } from '../support/cli.ts';

const stored = (name) => join(import.meta.dirname, '1', name);
const read = (name) => readFileSync(stored(name), 'utf8');

test('a flow file of version 1 opens whole, and passes its test', async () => {
  const project = parseProject(read('project.flow.json'));
  expect(stringifyProject(project)).toBe(read('project.flow.json'));
  expect(await runTests(project)).toMatchObject({ passed: 1, failed: 0 });
});

test('exported code of version 1 imports, with its helper as a node', () => {
  expect(fromJavaScript(read('exported.js.txt')).flows).toMatchObject([
    {
      nodes: [{ type: 'start' }, { type: 'ask', data: { prompt: 'Age?', type: 'number' } }, { type: 'end' }],
    },
  ]);
});

test('a recording of version 1 replays', async () => {
  expect(await stepline(['replay', stored('run.recording.json')])).toEqual({
    status: 0,
    stdout: 'missing: 404\ngröße [3,4.5] 408 2026\nseveral\n{"parts":[4.5,1,2],"draw":408}\n',
    stderr: '',
  });
});

test('a recording of version 1 replays a request that would not be sent as it was', async () => {
  expect(await stepline(['replay', stored('requests.recording.json')])).toEqual({
    status: 0,
    stdout: '["/?q=undefined","b=2"]\n',
    stderr: '',
  });
});

test('a recording of version 1 replays the errors that its flow caught and printed, and the one that ended it', async () => {
  const { status, stdout, stderr } = await stepline(['replay', stored('errors.recording.json')]);
  expect(stdout).toContain('Cannot read \\"name\\" of undefined.');
  expect(stdout).toMatch(/invalid_client.*\nrefused\n$/);
  expect(stderr).toMatch(/Value: `order.customer` has no value, so it has no `name`.\n$/);
  expect(status).toBe(1);
});

test('tests of version 1 that expect its messages pass', async () => {
  expect(await runTests(parseProject(read('errors.flow.json')))).toMatchObject({ passed: 3, failed: 0 });
});

test('an error that version 1 stored is shown, and so is one whose explanation is not known', () => {
  const { code, params, message } = JSON.parse(read('errors.recording.json')).ending.error;
  expect(describe(code, params)).toBe(message);
  expect(describe(code, params, { explanation: { id: 'why.later', params: {} } })).toBe(message);
});

onBothDatabases((newPlace) => {
  test('a database of version 1 opens whole, and its parked run goes on', async () => {
    const place = await newPlace();
    if (place.args[0] === '--data') copyFileSync(stored('stepline.db'), join(place.folder, 'stepline.db'));
    else await place.query(read('postgres.sql'));
    // With no token in the environment, the one that lets us in is the stored one.
    const server = await place.serve(['--keep-days', '100000'], { env: { STEPLINE_TOKEN: '' } });
    expect((await server.get('/tokens')).items).toMatchObject([
      { name: 'shop', role: 'runner' },
      { role: 'admin' },
    ]);
    expect((await server.get('/projects/stored/schedules')).items).toMatchObject([
      { name: 'yearly', cron: '30 2 1 1 *', timezone: 'Europe/Berlin' },
    ]);

    const runs = (await server.get('/runs')).items.filter(({ schedule }) => !schedule).reverse();
    expect(runs.map(({ status, revision }) => `${status} ${revision}`)).toEqual([
      'ok 1',
      'error 1',
      'waiting 1',
      'ok 1',
      'waiting 2',
    ]);
    const [first, , asking] = await Promise.all(runs.map(({ id }) => server.get(`/runs/${id}`)));
    expect(first).toMatchObject({ result: expect.anything(), logs: expect.any(Array) });
    const { text } = await server.send('GET', `/runs/${first.id}/recording`);
    expect(JSON.parse((await stepline(['replay', fileOf(text), '--json'])).stdout)).toMatchObject({
      result: first.result,
      logs: first.logs,
    });
    expect((await server.send('POST', `/runs/${asking.id}/answer`, { answer: 2 })).body).toMatchObject({
      result: { parts: [4.5, 1, 2] },
      logs: [...asking.logs, 'several'],
    });
    expect((await server.call('stored')).body).toMatchObject({ result: 'third', revision: 3 });
  });
});
