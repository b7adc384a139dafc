import { validate } from '@readme/openapi-parser';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { fileOf, stepline } from '../support/cli.ts';
import { ask, end, flow, start } from '../support/flows.ts';
import { newPlace, stopAll } from '../support/server.ts';

const lines = { type: 'array', items: { type: 'object', properties: { cents: { type: 'integer' } } } };
const order = flow(
  start(
    { name: 'n', type: 'number', schema: { type: 'integer', minimum: 1 } },
    { name: 'lines', schema: lines, default: '[]' },
    { name: 'code', schema: { type: 'string' }, default: '""' },
    { name: 'other', schema: 'v2', default: '0' },
  ),
  end('[n, code]'),
);
const refusal = 'The input "lines[1].cents" must be a whole number, but is "2".';
const misfit = { n: 1, lines: [{ cents: 1 }, { cents: '2' }] };

let server;
beforeAll(async () => {
  server = await (await newPlace()).serve();
  await server.publish('order', order);
});
afterAll(stopAll);

test('the command line reads an input by its schema, and names what does not fit', async () => {
  const running = (...inputs) =>
    stepline(['run', fileOf(order), ...inputs.flatMap((one) => ['--input', one])]);
  expect((await running('n=5', 'code=12')).stdout).toContain('[5,"12"]');
  expect((await running('n=5', `lines=${JSON.stringify(misfit.lines)}`)).stderr).toContain(refusal);
});

test('the server refuses a run or a schedule that does not fit, and stores neither', async () => {
  const refused = { status: 422, body: { detail: refusal, params: { path: 'lines[1].cents' } } };
  expect(await server.call('order', misfit)).toMatchObject(refused);
  const schedule = { cron: '0 9 * * *', inputs: misfit };
  expect(await server.send('PUT', '/projects/order/schedules/daily', schedule)).toMatchObject(refused);
  expect((await server.get('/runs?project=order')).items).toEqual([]);
  const form = { 'content-type': 'application/x-www-form-urlencoded' };
  expect((await server.call('order', 'n=5&code=12', form)).body.result).toEqual([5, '12']);
});

test('a run goes on waiting after an answer that is no whole number', async () => {
  await server.publish('asking', flow(ask('n', 'integer'), end('n')));
  const id = await server.begin('asking');
  expect((await server.once(id, 'waiting')).waitingFor.type).toBe('integer');
  const answer = (given) => server.send('POST', `/runs/${id}/answer`, { answer: given });
  expect(await answer(2.5)).toMatchObject({ status: 422, body: { code: 'answer-not-integer' } });
  expect((await answer(2)).body.result).toBe(2);
});

test('OpenAPI describes what is checked of each input', async () => {
  const document = await server.get('/openapi.json');
  const { requestBody } = document.paths['/api/projects/order/flows/main/runs'].post;
  expect(requestBody.content['application/json'].schema.properties).toEqual({
    n: { type: 'integer' },
    lines,
    code: { type: 'string' },
    other: {},
  });
  expect((await validate(document)).valid).toBe(true);
});
