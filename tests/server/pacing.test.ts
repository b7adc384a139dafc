import { expect, test } from 'vitest';
import { workerPool } from '../../src/engine/worker/workerPool.ts';
import { throttleStarts } from '../../src/server/running/throttleStarts.ts';

function pool() {
  const started = [];
  const spawn = throttleStarts(
    workerPool((say) => {
      const worker = { say, got: [] };
      started.push(worker);
      return { post: ({ value }) => worker.got.push(value), end() {} };
    }, 16),
    2,
  );
  const job = (value) => {
    const thread = spawn(
      () => {},
      () => {},
    );
    thread.post({ kind: 'outcome', value });
    return thread;
  };
  return { started, job, work: () => started.map(({ got }) => got.join('')) };
}

test('few workers start at a time, and a waiting job takes the first that is free', () => {
  const { started, job, work } = pool();
  const [a] = 'a b c d e'.split(' ').map(job);
  expect(work()).toEqual(['a', 'b']);
  started[0].say({ kind: 'progress', text: '' });
  expect(work()).toEqual(['a', 'b', 'c']);
  a.end(true);
  expect(work()).toEqual(['ad', 'b', 'c']);
});

test('a job that ends while it waits gets no worker, and one that ends while it starts makes room', () => {
  const { job, work } = pool();
  const [a, , c] = 'a b c d'.split(' ').map(job);
  c.end();
  a.end();
  expect(work()).toEqual(['a', 'b', 'd']);
});
