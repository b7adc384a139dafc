import { expect, test } from 'vitest';
import { check, parseProject, run, runTests } from '../src/index.ts';
import { exampleNames, exampleText } from './support/examples.ts';
import { json, mockServer } from './support/mockServer.ts';

const example = (name) => parseProject(exampleText(name));

test.each(exampleNames)('%s has no problems', (name) => {
  expect(check(example(name))).toEqual([]);
});

test.each(exampleNames)('%s carries tests, and they pass', async (name) => {
  const { passed, tests } = await runTests(example(name));
  expect(tests.flatMap(({ failures }) => failures)).toEqual([]);
  expect(passed).toBeGreaterThan(0);
});

test('api-paging gathers the pages of a real server', async () => {
  const server = await mockServer((response, { url }, number) =>
    json(response, { items: [url], hasMore: number < 1 }),
  );
  const { result } = await run(example('api-paging'), { inputs: { address: `${server.url}/orders` } });
  server.close();
  expect(result).toEqual(['/orders?page=1', '/orders?page=2']);
});
