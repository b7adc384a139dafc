import { SteplineError } from '../../errors/SteplineError.ts';
import { withPositions } from '../../layout/tidy.ts';
import { builtInTypes } from '../../nodes/types.ts';
import { checkFileSize, type FileContent } from '../../project/decode.ts';
import { readProject } from '../../project/parse.ts';
import type { Flow, Project } from '../../project/Project.ts';
import { disableBrokenFlows } from './disableBrokenFlows.ts';
import { findPrompts } from './findPrompts.ts';
import { helperFlow } from './helperFlows.ts';
import { Precision } from './Precision.ts';
import { childNamed, Program } from './Program.ts';
import { readXml } from './readXml.ts';
import { ShapeConverter } from './ShapeConverter.ts';

/** A short program can repeat a long name or size very many times, and so ask for a project that no file may hold. */
function checkProjectSize(flows: Flow[]): void {
  let size = 0;
  for (const { nodes } of flows)
    for (const { data } of nodes) checkFileSize((size += JSON.stringify(data).length));
}

/** Converts a `.fprg` file to a project. An unfinished or unsupported shape becomes a node with a problem. */
export function fromFlowgorithm(content: FileContent): Project {
  const root = readXml(content);
  const functions = root.children.filter(({ name }) => name === 'function');
  if (root.name !== 'flowgorithm' || functions.length === 0) throw new SteplineError('xml-foreign');
  const program = new Program(functions);
  const findings = { precision: new Precision(program), prompts: findPrompts(program) };
  const flows = [...program.routines.values()].map(
    (routine) => new ShapeConverter(program, routine, findings).builder.flow,
  );
  for (const [helper, name] of program.helpers) flows.push(helperFlow(helper, name));
  checkProjectSize(flows);
  // Of the attributes, only the title is taken. The others name people and their computers.
  const title = childNamed(root, 'attributes')
    ?.children.find(({ attributes }) => attributes.name === 'name')
    ?.attributes.value?.trim();
  const project = withPositions(readProject({ ...(title && { name: title }), flows }), builtInTypes);
  return disableBrokenFlows(project, program.neverCalled());
}
