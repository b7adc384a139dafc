import { expect, test } from 'vitest';
import { toJavaScript } from '../../src/convert/index.ts';
import { check, run } from '../../src/index.ts';

const withInputs = (...names) => ({
  nodes: [
    { id: 'start', type: 'start', data: { inputs: names.map((name) => ({ name })) } },
    { id: 'end', type: 'end', data: { value: 'a' } },
  ],
  edges: [{ source: 'start', target: 'end' }],
});

test('inputs that differ only by spaces are a warning, still run, and are refused by the export', async () => {
  const project = withInputs('a', 'a ');
  expect(check(project)).toMatchObject([{ code: 'input-repeated', severity: 'warning' }]);
  expect((await run(project, { inputs: { a: 1 } })).result).toBe(1);
  expect(() => toJavaScript(project)).toThrow(expect.objectContaining({ code: 'input-repeated' }));
});
