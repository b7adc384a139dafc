import { tidyPositions } from '../../src/layout/tidy.ts';
import { toMermaid } from '../../src/convert/pictures/toMermaid.ts';
import { toSvg } from '../../src/convert/pictures/toSvg.ts';
import { builtInTypes } from '../../src/nodes/types.ts';
import { readProject } from '../../src/project/parse.ts';
import { largeFlows } from '../support/largeFlows.ts';
import { heading, report } from './measure.ts';

// The package does not export these, so they are timed from the source, in this process.
const works = {
  'Draw as SVG': (project) => toSvg(project, builtInTypes),
  'Write as Mermaid': (project) => toMermaid(project, builtInTypes),
  Tidy: (project) => tidyPositions(project.flows[0], builtInTypes),
};

/** The best of three. Each round reads the flow again, because work on a project is cached. */
function timeOf(work, flow) {
  const times = [1, 2, 3].map(() => {
    const project = readProject(structuredClone(flow));
    const begun = performance.now();
    work(project);
    return performance.now() - begun;
  });
  return Math.min(...times);
}

/** Ten times the size would take a hundred times as long if the work were quadratic. */
export function benchPictures() {
  for (const [title, work] of Object.entries(works)) {
    heading(title, '20,000 nodes', '2,000 nodes');
    for (const [name, shape] of Object.entries(largeFlows))
      report(name, timeOf(work, shape(20_000)), timeOf(work, shape(2000)), { target: 30 });
  }
}
