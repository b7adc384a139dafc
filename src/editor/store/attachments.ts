import type { Breakpoint } from '../../engine/debug/DebugQuery.ts';
import type { Position, Project } from '../../project/Project.ts';

/** What the editor remembers about a flow. */
export interface FlowMemo {
  flow: string;
  /** Where it was last looked at. */
  viewport?: Position & { zoom: number };
  /** The inputs that it was last run with, so that running it again takes one key. */
  inputs?: Record<string, unknown>;
}

/**
 * State that belongs to a flow or a node, but is not in the file. It goes by name and id, which an edit
 * can change or free for another flow or node, so each change of the project has to carry it along.
 */
export interface Attachments {
  breakpoints: Breakpoint[];
  flowMemos: FlowMemo[];
}

export const noAttachments: Attachments = { breakpoints: [], flowMemos: [] };

/** What a change does to names, where comparing two versions cannot tell. */
export interface Renaming {
  renamesFlow?: { from: string; to: string };
  /** Its flows and nodes are all new ones, even where a name or an id is the same. */
  replacesFlows?: boolean;
}

export function reversed({ renamesFlow, replacesFlows }: Renaming): Renaming {
  return { renamesFlow: renamesFlow && { from: renamesFlow.to, to: renamesFlow.from }, replacesFlows };
}

export function joined(a: Attachments, b: Attachments): Attachments {
  return { breakpoints: [...a.breakpoints, ...b.breakpoints], flowMemos: [...a.flowMemos, ...b.flowMemos] };
}

/** Sorts attachments into those that have a place in the changed project, and those whose flow or node is gone. */
export function carryOver(
  { breakpoints, flowMemos }: Attachments,
  changed: Project,
  { renamesFlow, replacesFlows }: Renaming,
): { kept: Attachments; detached: Attachments } {
  function sort<Item extends { flow: string; node?: string }>(items: Item[]): [Item[], Item[]] {
    const [kept, detached]: [Item[], Item[]] = [[], []];
    for (const item of items) {
      const moved = item.flow === renamesFlow?.from ? { ...item, flow: renamesFlow.to } : item;
      const flow = replacesFlows ? undefined : changed.flows.find(({ name }) => name === moved.flow);
      if (flow && (item.node === undefined || flow.nodes.some(({ id }) => id === item.node)))
        kept.push(moved);
      else detached.push(item);
    }
    return [kept, detached];
  }
  const [points, memos] = [sort(breakpoints), sort(flowMemos)];
  return {
    kept: { breakpoints: points[0], flowMemos: memos[0] },
    detached: { breakpoints: points[1], flowMemos: memos[1] },
  };
}
