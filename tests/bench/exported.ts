import { deepStrictEqual } from 'node:assert';
import { toJavaScript } from '../../dist/library/convert.js';
import { heading, inFreshProcess, report } from './measure.ts';
import { programs } from './programs.ts';

export function benchExported() {
  heading('Exported JavaScript', 'exported', 'written so');
  for (const [name, program] of Object.entries(programs)) {
    const code = toJavaScript(program.project)
      .replace('export default', 'const program =')
      .replaceAll('export ', '');
    // All calls count together. The best single one would mostly show which of them met no garbage collection.
    const calls = 'Array.from({ length: 20 }, () => program(input.n)).at(-1)';
    const time = (source) => inFreshProcess(`${source}; return timed(() => ${calls}, 1)`, program);
    // Programs that mostly allocate differ more from one process to the next than the two versions do.
    const rounds = Array.from({ length: 7 }, () => [
      time(code),
      time(`const program = (n) => { ${program.source} }`),
    ]);
    deepStrictEqual(rounds[0][0].value, rounds[0][1].value);
    report(
      name,
      Math.min(...rounds.map(([ours]) => ours.time)),
      Math.min(...rounds.map(([, theirs]) => theirs.time)),
      { target: 1.2 },
    );
  }
}
