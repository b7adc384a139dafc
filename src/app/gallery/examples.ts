import { parseProject } from '../../project/parse.ts';
import type { Project } from '../../project/Project.ts';

const texts = import.meta.glob<string>('../../../examples/*.flow.json', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** Simplest first. */
export function examples(): Project[] {
  return Object.values(texts)
    .toSorted((a, b) => a.length - b.length)
    .map(parseProject);
}
