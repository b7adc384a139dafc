import type { Project } from '../../project/Project.ts';

/**
 * State that belongs to a flow or a node, but is not in the file. It goes by name and id, which an edit
 * can change or free for another flow or node, so each change of the project has to carry it along.
 */
export interface Attachment<Value = unknown> {
  /** The name of its `attachedField`. */
  field: string;
  flow: string;
  node?: string;
  value: Value;
}

/** What a change does to names, where comparing two versions cannot tell. */
export interface Renaming {
  renamesFlow?: { from: string; to: string };
  /** Its flows and nodes are all new ones, even where a name or an id is the same. */
  replacesFlows?: boolean;
}

export function reversed({ renamesFlow, replacesFlows }: Renaming): Renaming {
  return { renamesFlow: renamesFlow && { from: renamesFlow.to, to: renamesFlow.from }, replacesFlows };
}

/** Sorts attachments into those that have a place in the changed project, and those whose flow or node is gone. */
export function carryOver(
  attachments: Attachment[],
  changed: Project,
  { renamesFlow, replacesFlows }: Renaming,
): { kept: Attachment[]; detached: Attachment[] } {
  const [kept, detached]: [Attachment[], Attachment[]] = [[], []];
  for (const attachment of attachments) {
    const moved =
      attachment.flow === renamesFlow?.from ? { ...attachment, flow: renamesFlow.to } : attachment;
    if (!replacesFlows && hasPlace(changed, moved)) kept.push(moved);
    else detached.push(attachment);
  }
  return { kept, detached };
}

export function hasPlace({ flows }: Project, { flow, node }: Pick<Attachment, 'flow' | 'node'>): boolean {
  const nodes = flows.find(({ name }) => name === flow)?.nodes;
  return nodes !== undefined && (node === undefined || nodes.some(({ id }) => id === node));
}
