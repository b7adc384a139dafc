import { browserRegion } from '../../editor/settings/browserRegion.ts';
import { parseProject } from '../../project/parse.ts';
import type { Project } from '../../project/Project.ts';
import helloText from '../../../examples/hello.flow.json?raw';

/** The project that a first visit opens: the Hello example, without its test, in the browser's region. */
export function firstProject(): Project {
  const hello = parseProject(helloText);
  return { ...hello, ...browserRegion(), flows: hello.flows.map(({ tests: _tests, ...flow }) => flow) };
}
