import { parseProject } from '../../project/parse.ts';
import type { Project } from '../../project/Project.ts';

const texts = import.meta.glob<string>('../../../examples/*.flow.json', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** Simplest first, which makes Hello the first. */
export function examples(): Project[] {
  return Object.values(texts)
    .toSorted((a, b) => a.length - b.length)
    .map(parseProject);
}

/** What a first visit opens: Hello at its plainest, without its test. */
export function firstProject(): Project {
  const hello = examples()[0]!;
  return { ...hello, flows: hello.flows.map(({ tests: _tests, ...flow }) => flow) };
}
