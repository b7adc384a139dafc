import type { AnyNode } from 'acorn';
import { Assignments } from '../../analysis/check/Assignments.ts';
import { analyseFlow } from '../../analysis/ProjectAnalysis.ts';
import { isLoop } from '../../nodes/readNode.ts';
import { childrenOf } from '../../convert/walkAst.ts';
import type { NameUse } from '../../expression/analyse.ts';
import { fieldsOf } from '../../nodes/parseField.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import { freeExitsOf, type Block } from '../../project/blocks.ts';
import type { GraphEdge, GraphNode } from '../../project/Graph.ts';
import type { Flow } from '../../project/Project.ts';

/** What a block takes from the flow around it, and what it gives back. */
export interface Signature {
  inputs: string[];
  outputs: string[];
}

/** Why a block would not do the same as a flow of its own. `node` and `name` say where. */
export interface Refusal {
  reason: 'unread' | 'ends' | 'unset' | 'function';
  node: string;
  name?: string;
}

/** These call the function that they are given at once, and keep it no longer. */
const callsAtOnce = new Set(
  'map flatMap filter find findIndex findLast findLastIndex some every reduce reduceRight forEach sort toSorted from replace replaceAll groupBy sum average min max sorted'.split(
    ' ',
  ),
);

const usesIn = ({ read }: GraphNode, access: NameUse['access']): string[] =>
  fieldsOf(read).flatMap(({ uses }) => uses.filter((use) => use.access === access).map(({ name }) => name));

/** The variables that have been assigned by the time a run takes this edge. */
function writtenOn({ from, exit }: GraphEdge): string[] {
  if (exit === 'error') return ['error'];
  return isLoop(from.read) && exit !== 'body' ? [] : usesIn(from, 'write');
}

/** Whether a run from `first` on can come to a node that `isUse` picks, with `name` not assigned on the way. */
function isNeededFrom(
  first: GraphNode,
  name: string,
  isUse: (node: GraphNode) => boolean,
  isWithin = (_node: GraphNode): boolean => true,
): boolean {
  const reached = new Set([first]);
  for (const node of reached) {
    if (isUse(node)) return true;
    if (isWithin(node))
      for (const edge of node.outgoing) if (!writtenOn(edge).includes(name)) reached.add(edge.to);
  }
  return false;
}

/** The variables that a node's functions read, where such a function may be called after the node has run. */
function capturedBy({ read }: GraphNode, ownNames: ReadonlySet<string>): string[] {
  const keepsFunction = (node: AnyNode, isCalledAtOnce = false): boolean => {
    if (node.type === 'ArrowFunctionExpression' && !isCalledAtOnce) return true;
    const callee = node.type === 'CallExpression' ? node.callee : undefined;
    const named = callee?.type === 'MemberExpression' && !callee.computed ? callee.property : callee;
    const isKnown =
      named?.type === 'Identifier' &&
      callsAtOnce.has(named.name) &&
      !(named === callee && ownNames.has(named.name));
    return childrenOf(node).some((child) => keepsFunction(child, isKnown));
  };
  return fieldsOf(read).flatMap(({ tree, template = [], uses }) => {
    const trees = [tree, ...template].filter((part) => typeof part === 'object');
    return trees.some((part) => keepsFunction(part))
      ? uses.filter(({ timing }) => timing === 'later').map(({ name }) => name)
      : [];
  });
}

/** Works out a block's inputs and outputs as a flow of its own, or why it cannot be one. */
export function signatureOf(
  flow: Flow,
  block: Block,
  flowNames: string[],
  types: NodeTypes,
): Signature | Refusal {
  const { graph, variables } = analyseFlow(flow, types);
  const isInside = ({ node }: GraphNode): boolean => block.nodes.has(node.id);
  const [inside, outside] = [graph.nodes.filter(isInside), graph.nodes.filter((node) => !isInside(node))];
  const refusal = (reason: Refusal['reason'], { node }: GraphNode, name?: string): Refusal => ({
    reason,
    node: node.id,
    name,
  });

  const unread = graph.nodes.find(
    (node) =>
      (isInside(node) || graph.isReachable(node)) &&
      (!node.read.definition || fieldsOf(node.read).some(({ error }) => error)),
  );
  if (unread) return refusal('unread', unread);
  // An End, or an exit that leads nowhere, would end only the new flow.
  const ending = inside.find(
    (node) =>
      node.read.definition?.family === 'terminal' ||
      (block.onward !== undefined && freeExitsOf(node).length > 0),
  );
  if (ending) return refusal('ends', ending);

  const written = new Set(
    inside.flatMap((node) => [...usesIn(node, 'write'), ...node.outgoing.flatMap(writtenOn)]),
  );
  // A function reads the variables of the flow in which it was written, as they are when it is called.
  const ownNames = new Set([...variables, ...flowNames]);
  for (const node of graph.nodes) {
    const name = capturedBy(node, ownNames).find((one) => (isInside(node) ? variables : written).has(one));
    if (name !== undefined) return refusal('function', node, name);
  }

  const reads = (name: string, node: GraphNode): boolean => usesIn(node, 'read').includes(name);
  const [head, onward] = [
    graph.byId.get(block.head)!,
    block.onward === undefined ? undefined : graph.byId.get(block.onward),
  ];
  const outputs = [...written].filter(
    (name) => onward && isNeededFrom(onward, name, (node) => reads(name, node)),
  );
  const used = new Set([...inside.flatMap((node) => usesIn(node, 'read')), ...outputs]);
  const inputs = [...used].filter(
    (name) =>
      variables.has(name) &&
      isNeededFrom(
        head,
        name,
        (node) => (isInside(node) ? reads(name, node) : outputs.includes(name)),
        isInside,
      ),
  );

  // Passing a variable reads it, which fails if it has no value.
  const assignments = new Assignments(graph);
  const unset = inputs.find((name) => assignments.mayBeUnset(name, head));
  if (unset !== undefined) return refusal('unset', head, unset);
  // A name that only the block assigns would stop being a variable of the flow that is left.
  const kept = new Set([
    ...outputs,
    ...outside.flatMap((node) => [...usesIn(node, 'write'), ...node.outgoing.flatMap(writtenOn)]),
  ]);
  for (const node of outside.filter((one) => graph.isReachable(one))) {
    const name = usesIn(node, 'read').find((one) => written.has(one) && !kept.has(one));
    if (name !== undefined) return refusal('unset', node, name);
  }
  return { inputs, outputs };
}
