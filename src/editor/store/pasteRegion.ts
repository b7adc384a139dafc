import { analyseFlow } from '../../analysis/ProjectAnalysis.ts';
import { regionKeys, regionOf, type Region } from '../../expression/Region.ts';
import { fieldsOf } from '../../nodes/parseField.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import type { Project } from '../../project/Project.ts';
import type { Words } from '../../ui/NoticeBar.tsx';

const dependents: Record<keyof Region, string[]> = {
  timeZone: ['today', 'addDays', 'addMonths', 'daysBetween', 'weekday', 'formatDate'],
  locale: ['sorted', 'formatNumber', 'formatMoney', 'formatDate'],
};

/** Whether a project uses an everyday function whose value can depend on this setting. */
function dependsOn(key: keyof Region, { flows }: Project, types: NodeTypes): boolean {
  const names = dependents[key].filter((name) => !flows.some((flow) => flow.name === name));
  return flows.some((flow) => {
    const { graph, variables } = analyseFlow(flow, types);
    return graph.nodes.some(({ read }) =>
      fieldsOf(read).some(({ uses }) =>
        uses.some(({ name }) => names.includes(name) && !variables.has(name)),
      ),
    );
  });
}

/**
 * The settings that a project takes from what is pasted into it: those that it has not set and does not depend on.
 * There is a note for each setting that matters to the pasted nodes and differs.
 */
export function regionToPaste(
  project: Project,
  pasted: Project,
  types: NodeTypes,
): { taken: Partial<Region>; notes: Words[] } {
  const [ours, theirs] = [regionOf(project), regionOf(pasted)];
  const taken: Partial<Region> = {};
  const notes = regionKeys
    .filter((key) => ours[key] !== theirs[key] && dependsOn(key, pasted, types))
    .map((key): Words => {
      const isTaken = project[key] === undefined && !dependsOn(key, project, types);
      if (isTaken) taken[key] = theirs[key];
      return (text) =>
        text(isTaken ? 'paste.regionTaken' : 'paste.regionKept', {
          setting: text(`region.${key}`),
          ours: ours[key],
          theirs: theirs[key],
        });
    });
  return { taken, notes };
}
