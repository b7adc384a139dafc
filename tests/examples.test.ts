import { expect, test } from 'vitest';
import { check, parseProject, run } from '../src/index.ts';
import { exampleNames, exampleText } from './support/examples.ts';
import { answering } from './support/flows.ts';
import { json, mockServer } from './support/mockServer.ts';

const example = (name) => parseProject(exampleText(name));

test.each(exampleNames)('%s has no problems', (name) => {
  expect(check(example(name))).toEqual([]);
});

test.each([
  ['hello', {}, { logs: ['hello world! a is 100'] }],
  ['fizzbuzz', { inputs: { last: 5 } }, { logs: ['1', '2', 'Fizz', '4', 'Buzz'] }],
  ['primes', { inputs: { limit: 12 } }, { result: [2, 3, 5, 7, 11] }],
  ['sorting', {}, { result: [1, 2, 5, 7, 9] }],
  ['order-pricing', {}, { result: { subtotal: 5899, discount: 295, shipping: 0, total: 5604 } }],
  [
    'guessing-game',
    { seed: 1, ...answering('50', '63') },
    { logs: [expect.any(String), 'Higher.', 'Right, in 2 tries!'] },
  ],
])('%s runs', async (name, options, outcome) => {
  expect(await run(example(name), options)).toMatchObject({ status: 'ok', ...outcome });
});

test('api-paging gathers the pages of a real server', async () => {
  const server = await mockServer((response, { url }, number) =>
    json(response, { items: [url], hasMore: number < 1 }),
  );
  const { result } = await run(example('api-paging'), { inputs: { address: `${server.url}/orders` } });
  server.close();
  expect(result).toEqual(['/orders?page=1', '/orders?page=2']);
});
