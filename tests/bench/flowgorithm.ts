import { largePrograms } from '../support/largePrograms.ts';
import { heading, inFreshProcess, report } from './measure.ts';

const converters = new URL('../../dist/library/convert.js', import.meta.url).href;

const timeImport = (program) =>
  inFreshProcess(
    `const { fromFlowgorithm } = await import(input.converters);
     return (await timed(() => fromFlowgorithm(input.program), 3)).time`,
    { converters, program },
  );

export function benchFlowgorithm() {
  heading('Import from Flowgorithm', '10,000 parts', '1,000 parts');
  for (const [name, shape] of Object.entries(largePrograms))
    report(name, timeImport(shape(10_000)), timeImport(shape(1000)), { target: 20 });
}
