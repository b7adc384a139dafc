import { execFileSync } from 'node:child_process';
import { fileOf } from '../support/cli.ts';

const library = new URL('../../dist/library/index.js', import.meta.url).href;

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

/**
 * Runs statements in a process of their own, so that no measurement warms up or spoils another, and
 * gives what they return. They see the built library as `stepline`, `input`, and `timed`: the least
 * milliseconds of some calls, with the last one's value.
 */
export function inFreshProcess(statements, input, cwd = '.') {
  const script = `
    import { readFileSync } from 'node:fs';
    import * as stepline from ${JSON.stringify(library)};
    const input = JSON.parse(readFileSync(process.argv[1], 'utf8'));
    async function timed(act, times = 5) {
      let [time, value] = [Infinity];
      for (let round = 0; round < times; round++) {
        const begun = performance.now();
        value = await act();
        time = Math.min(time, performance.now() - begun);
      }
      return { time, value };
    }
    console.log(JSON.stringify(await (async () => { ${statements} })()));
    process.exit();`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script, fileOf(input)], {
    cwd,
    encoding: 'utf8',
  });
  return JSON.parse(output.trim().split('\n').at(-1));
}

export function heading(title, measured, baseline) {
  console.log(
    `\n${title.padEnd(44)}${measured.padStart(14)}${baseline.padStart(14)}${'ratio'.padStart(10)}  target`,
  );
}

/** Prints one row, and returns its ratio. A missed target makes the command fail. */
export function report(name, measured, baseline, { unit = 'ms', target = Infinity } = {}) {
  const ratio = measured / baseline;
  const cell = (value) => (unit ? `${value.toFixed(1)} ${unit}` : '').padStart(14);
  const verdict = target === Infinity ? '' : `  ${target}×${ratio > target ? '  MISSED' : ''}`;
  if (ratio > target) process.exitCode = 1;
  console.log(
    `${name.padEnd(44)}${cell(measured)}${cell(baseline)}${`${ratio.toFixed(2)}×`.padStart(10)}${verdict}`,
  );
  return ratio;
}
