import { SteplineError } from '../../errors/SteplineError.ts';
import { builtInTypes } from '../../nodes/types.ts';
import type { FileContent } from '../../project/decode.ts';
import { readProject } from '../../project/parse.ts';
import type { Flow, Project } from '../../project/Project.ts';
import { FlowBuilder } from '../FlowBuilder.ts';
import { withPositions } from '../layout/tidy.ts';
import { childNamed, Program } from './Program.ts';
import { readXml } from './readXml.ts';
import { Shapes } from './Shapes.ts';

function formatterFlow(name: string): Flow {
  const builder = new FlowBuilder(name);
  builder.flow.nodes[0]!.data = { inputs: [{ name: 'real', type: 'number' }] };
  builder.note('note', { text: 'Flowgorithm prints a Real to 15 significant digits.' });
  builder.add('end', { value: 'Number(real.toPrecision(15))' }, null);
  return builder.flow;
}

/** Makes a project of a `.fprg` file. What is unfinished or has no equal arrives as a node with a problem. */
export function fromFlowgorithm(content: FileContent): Project {
  const root = readXml(content);
  const functions = root.children.filter(({ name }) => name === 'function');
  if (root.name !== 'flowgorithm' || functions.length === 0) throw new SteplineError('xml-foreign');
  const program = new Program(functions);
  const flows = [...program.routines.values()].map((routine) => new Shapes(program, routine).builder.flow);
  if (program.formatter) flows.push(formatterFlow(program.formatter));
  // Of the attributes, only the title is taken. The others name people and their computers.
  const title = childNamed(root, 'attributes')
    ?.children.find(({ attributes }) => attributes.name === 'name')
    ?.attributes.value?.trim();
  return withPositions(readProject({ ...(title && { name: title }), flows }), builtInTypes);
}
