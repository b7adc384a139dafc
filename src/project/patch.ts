import type { Edge, Flow, FlowNode, Project } from './Project.ts';

// A worker keeps the project that it was last sent. An edit leaves all but a few objects as they are, so after a
// keystroke only those few have to be copied to it.

const MOST_ITEMS = 1500;

/** The items that replace all but the first `head` and the last `tail` of a list. */
interface ListPatch<Item> {
  head: number;
  tail: number;
  items: Item[];
}

export interface ProjectPatch extends Omit<Project, 'flows'> {
  flows: (Omit<Flow, 'nodes' | 'edges'> & { nodes: ListPatch<FlowNode>; edges: ListPatch<Edge> })[];
}

function listPatch<Item>(before: Item[], after: Item[]): ListPatch<Item> {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [before === after ? most : 0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return { head, tail, items: after.slice(head, after.length - tail) };
}

function patchedList<Item>(before: Item[], { head, tail, items }: ListPatch<Item>): Item[] {
  return before.slice(0, head).concat(items, before.slice(before.length - tail));
}

export function patchBetween(before: Project | undefined, after: Project): ProjectPatch {
  const flows = after.flows.map((flow, index) => ({
    ...flow,
    nodes: listPatch(before?.flows[index]?.nodes ?? [], flow.nodes),
    edges: listPatch(before?.flows[index]?.edges ?? [], flow.edges),
  }));
  return { ...after, flows };
}

/** The same change as a row of patches, each small enough to be posted between two frames. There is at least one. */
export function* smallPatchesBetween(before: Project | undefined, after: Project): Generator<ProjectPatch> {
  let rest = patchBetween(before, after);
  do {
    let room = MOST_ITEMS;
    const split = <Item>({ head, tail, items }: ListPatch<Item>): [ListPatch<Item>, ListPatch<Item>] => {
      const count = Math.min(room, items.length);
      room -= count;
      return [
        { head, tail, items: items.slice(0, count) },
        { head: head + count, tail, items: items.slice(count) },
      ];
    };
    const splits = rest.flows.map((flow) => ({ flow, nodes: split(flow.nodes), edges: split(flow.edges) }));
    const part = (index: 0 | 1): ProjectPatch => ({
      ...after,
      flows: splits.map(({ flow, nodes, edges }) => ({ ...flow, nodes: nodes[index], edges: edges[index] })),
    });
    yield part(0);
    rest = part(1);
  } while (rest.flows.some(({ nodes, edges }) => nodes.items.length + edges.items.length > 0));
}

export function patched(before: Project | undefined, patch: ProjectPatch): Project {
  const flows = patch.flows.map((flow, index) => {
    const nodes = patchedList(before?.flows[index]?.nodes ?? [], flow.nodes);
    // Frozen data is read and parsed once, however many versions hold it.
    for (const { data } of flow.nodes.items) Object.freeze(data);
    return { ...flow, nodes, edges: patchedList(before?.flows[index]?.edges ?? [], flow.edges) };
  });
  return { ...patch, flows };
}
