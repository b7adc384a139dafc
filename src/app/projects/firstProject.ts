import helloText from '../../../examples/hello.flow.json?raw';
import { parseProject } from '../../project/parse.ts';
import type { Project } from '../../project/Project.ts';

/** The project that a first visit opens: the Hello example, without its test. */
export function firstProject(): Project {
  const hello = parseProject(helloText);
  return { ...hello, flows: hello.flows.map(({ tests: _tests, ...flow }) => flow) };
}
