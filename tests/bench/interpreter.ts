import { deepStrictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { cliPath } from '../support/cli.ts';
import { examplePath } from '../support/examples.ts';
import { heading, inFreshProcess, median, report } from './measure.ts';
import { countingLoop, programs } from './programs.ts';

export const timeFlow = (program) =>
  inFreshProcess(
    'return timed(async () => (await stepline.run(input.project, { inputs: { n: input.n } })).result)',
    program,
  );

export const timeV8 = (program) =>
  inFreshProcess(
    `const program = (n) => { ${program.source} }; return timed(() => program(input.n))`,
    program,
  );

function timeCommand(args) {
  const begun = performance.now();
  execFileSync(process.execPath, args);
  return performance.now() - begun;
}

export function benchInterpreter() {
  heading('Interpreter', 'Stepline', 'V8');
  const ratios = Object.entries(programs).map(([name, program]) => {
    const [ours, native] = [timeFlow(program), timeV8(program)];
    deepStrictEqual(ours.value, native.value);
    return report(name, ours.time, native.time, { target: program === countingLoop ? 25 : undefined });
  });
  report('geometric mean', ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length), 1, {
    unit: '',
    target: 15,
  });

  heading('Start-up', 'stepline run', 'node -e 0');
  const rounds = Array.from({ length: 15 }, () => [
    timeCommand([cliPath, 'run', examplePath('hello')]),
    timeCommand(['-e', '0']),
  ]);
  report('Hello', median(rounds.map(([ours]) => ours)), median(rounds.map(([, bare]) => bare)), {
    target: 5,
  });
}
