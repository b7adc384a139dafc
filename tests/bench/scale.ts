import { strictEqual } from 'node:assert';
import { heading, inFreshProcess, report } from './measure.ts';
import { countingLoop } from './programs.ts';

const node = (id, type, data = {}) => ({ id, type, data });
const edge = (source, target, sourceHandle?) => ({ source, target, sourceHandle });
const range = (length) => Array.from({ length }, (_, index) => index);

/** Each node reads the variable of the one before, so the names grow with the nodes. */
export const chain = (size) => ({
  nodes: [
    node('n0', 'start', { inputs: [{ name: 'v0', default: '0' }] }),
    ...range(size).map((n) => node(`n${n + 1}`, 'assign', { variable: `v${n + 1}`, value: `v${n} + 1` })),
  ],
  edges: range(size).map((n) => edge(`n${n}`, `n${n + 1}`)),
});

/** Loops and Ifs in turn, each inside the one before. */
export function nesting(size) {
  const levels = range(size / 2);
  return {
    nodes: [
      node('start', 'start'),
      ...levels.flatMap((n) => [
        node(`loop${n}`, 'count', { variable: `i${n}`, from: '1', to: '2' }),
        node(`if${n}`, 'if', { condition: `i${n} > 1` }),
      ]),
    ],
    edges: [
      edge('start', 'loop0'),
      ...levels.flatMap((n) => [
        edge(`loop${n}`, `if${n}`, 'body'),
        edge(`if${n}`, `loop${n}`, 'false'),
        edge(`if${n}`, `loop${Math.min(n + 1, levels.length - 1)}`, 'true'),
        ...(n > 0 ? [edge(`loop${n}`, `loop${n - 1}`, 'done')] : []),
      ]),
    ],
  };
}

/** A run that stops at its first step has read, checked and compiled everything. */
function timePreparing(file) {
  const { time, value } = inFreshProcess(
    `const text = JSON.stringify(input);
     return timed(async () => (await stepline.run(stepline.parseProject(text), { maxSteps: 1 })).error.code, 3)`,
    file,
  );
  strictEqual(value, 'limit-steps');
  return time;
}

const peakMegabytes = (n) =>
  inFreshProcess(
    'await stepline.run(input.project, { inputs: { n: input.n } }); return process.resourceUsage().maxRSS / 1024',
    { ...countingLoop, n },
  );

export function benchScale() {
  heading('Read, check and compile', '50,000 nodes', '5,000 nodes');
  for (const [name, shape] of Object.entries({ 'a long chain': chain, 'deep nesting': nesting })) {
    report(name, timePreparing(shape(50_000)), timePreparing(shape(5000)), { target: 12 });
  }
  heading("A run's peak memory", '60M steps', '600k steps');
  report('counting loop', peakMegabytes(20_000_000), peakMegabytes(200_000), { unit: 'MB', target: 1.2 });
}
