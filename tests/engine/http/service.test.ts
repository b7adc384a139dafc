import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { fromJavaScript, toJavaScript } from '../../../src/convert/index.ts';
import { testOfRun } from '../../../src/engine/testing/testOfRun.ts';
import { runTests } from '../../../src/index.ts';
import { fileOf, stepline } from '../../support/cli.ts';
import { resultOf } from '../../support/flows.ts';
import { record } from '../../support/replay.ts';
import { newPlace, stopAll } from '../../support/server.ts';
import {
  allOrders,
  holdsShopSecret,
  shopEnvironment,
  shopFlow,
  shopSecrets,
  startShop,
} from '../../support/shop.ts';

let shop;
beforeAll(async () => {
  shop = await startShop();
});
afterAll(async () => {
  shop.close();
  await stopAll();
});

test('on the command line, and its recording replays with no secret and no request', async () => {
  const recording = fileOf('', 'run.json');
  const args = ['run', fileOf(shopFlow), '--input', `base=${shop.url}`, '--record', recording, '--json'];
  expect(JSON.parse((await stepline(args, { env: shopEnvironment })).stdout).result).toEqual(allOrders);
  expect(holdsShopSecret(readFileSync(recording, 'utf8'))).toBe(false);

  const sent = shop.requests.length;
  expect(JSON.parse((await stepline(['replay', recording, '--json'])).stdout).result).toEqual(allOrders);
  expect(shop.requests).toHaveLength(sent);
});

test('on the server, whose database holds no secret', async () => {
  const place = await newPlace();
  const server = await place.serve(['--allow-host', '127.0.0.1'], { env: shopEnvironment });
  await server.publish('shop', shopFlow);
  const { body } = await server.call('shop', { base: shop.url });
  expect(body.result).toEqual(allOrders);
  const stored = JSON.stringify(await place.query('select * from journal'));
  expect(stored).toContain('session=abc');
  expect(holdsShopSecret(stored + server.logged)).toBe(false);
});

test('in a flow test that was saved from a run', async () => {
  const recording = await record(shopFlow, { inputs: { base: shop.url }, secrets: shopSecrets });
  const saved = testOfRun('orders', recording, recording.journal, { status: 'ok', result: allOrders }, []);
  expect(holdsShopSecret(JSON.stringify(saved))).toBe(false);
  const results = await runTests({ ...shopFlow, flows: [{ ...shopFlow.flows[0], tests: [saved] }] });
  expect(results.tests).toMatchObject([{ status: 'passed' }]);
});

test('in exported code, which imports again', async () => {
  const code = toJavaScript(shopFlow);
  const program = fileOf(`${code}console.log(JSON.stringify(await main("${shop.url}")));`, 'main.mjs');
  const { stdout } = await promisify(execFile)(process.execPath, [program], { env: shopEnvironment });
  expect(JSON.parse(stdout)).toEqual(allOrders);
  const options = { inputs: { base: shop.url }, secrets: shopSecrets };
  expect(await resultOf(fromJavaScript(code), options)).toEqual(allOrders);
});
