// The journal and the debugger are not exported, so these measure a bundle of their own, built as the library is.
import { deepStrictEqual } from 'node:assert';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { fileOf } from '../support/cli.ts';
import { act, assign, count, end, flow, log, start } from '../support/flows.ts';
import { heading, inFreshProcess, report } from './measure.ts';
import { countingLoop, programs } from './programs.ts';

const drawing = flow(
  start('n'),
  assign('sum', '0'),
  count('i', '1', 'n', [assign('sum', 'sum + Math.random()')]),
  end('sum'),
);

/** Each takes about a million steps. */
const runs = {
  'counting loop': { ...countingLoop, n: 333_333 },
  'recursive Fibonacci': { ...programs['recursive Fibonacci'], n: 26 },
  'a line of output a round': {
    project: flow(start('n'), count('i', '1', 'n', [log('line {{ i }}')])),
    n: 500_000,
  },
  'a random number a round': { project: drawing, n: 500_000 },
  'a list that grows': {
    project: flow(start('n'), assign('list', '[]'), count('i', '1', 'n', [act('list.push(i)')])),
    n: 500_000,
  },
};

async function bundle() {
  const outDir = dirname(fileOf(''));
  const output = { entryFileNames: 'replay.mjs' };
  await build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true },
    build: { ssr: 'tests/support/replay.ts', outDir, rolldownOptions: { output } },
  });
  return `
    const { setupOf, perform, filed, look } = await import(${JSON.stringify(pathToFileURL(`${outDir}/replay.mjs`))});
    const setup = setupOf(input.project, { inputs: { n: input.n }, maxSteps: Infinity });
    let journal;
    const plain = () => perform(setup);
    const record = () => (journal = []) && perform({ ...setup, past: { journal: [], steps: 0 } }, { onEntry: (entry) => journal.push(entry) });
    const recorded = async () => { const outcome = await record(); return filed({ ...setup, maxSteps: 1e12 }, journal, outcome); };`;
}

export async function benchReplay() {
  const preamble = await bundle();
  // In turns and in one process, because the differences are smaller than those between two processes.
  const timesOf = (run) =>
    inFreshProcess(
      `${preamble}
       const recording = await recorded();
       const last = recording.ending.steps - 1;
       const best = { plain: Infinity, record: Infinity, reach: Infinity };
       for (let round = 0; round < 15; round++) {
         for (const [name, act] of Object.entries({ plain, record, reach: () => look(recording, last) })) {
           best[name] = Math.min(best[name], (await timed(act, 1)).time);
         }
       }
       return { ...best, steps: [last, (await look(recording, last)).step] };`,
      run,
    );
  const times = Object.entries(runs).map(([name, run]) => ({ name, ...timesOf(run) }));
  for (const { steps } of times) deepStrictEqual(steps[0], steps[1]);
  heading('Recording a million steps', 'recorded', 'plain run');
  for (const { name, record, plain } of times) report(name, record, plain, { target: 1.1 });
  heading('Reaching the last of a million steps', 'by replay', 'plain run');
  for (const { name, reach, plain } of times) report(name, reach, plain, { target: 2 });

  const peak = (n) =>
    inFreshProcess(
      `${preamble}
       const recording = await recorded();
       await look(recording, recording.ending.steps - 1);
       return process.resourceUsage().maxRSS / 1024;`,
      { project: drawing, n },
    );
  heading('Peak memory to record and step back', '10M numbers', '1M numbers');
  report('a random number a round', peak(10_000_000), peak(1_000_000), { unit: 'MB', target: 1.2 });
}
