import { parseProject } from '../../project/parse.ts';
import type { Project } from '../../project/Project.ts';

const texts = import.meta.glob<string>('../../../examples/*.flow.json', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** These come first, and the rest follow by size. */
const forBeginners =
  'hello times-table body-mass-index deadline guessing-game invoice class-marks expense-approval'.split(' ');

function placeOf([path, text]: [string, string]): number {
  const place = forBeginners.findIndex((name) => path.endsWith(`/${name}.flow.json`));
  return place === -1 ? text.length : place;
}

/** Simplest first. */
export function examples(): Project[] {
  return Object.entries(texts)
    .toSorted((a, b) => placeOf(a) - placeOf(b))
    .map(([, text]) => parseProject(text));
}
