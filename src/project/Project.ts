export const FORMAT_VERSION = 1;

export interface Position {
  x: number;
  y: number;
}

// Each of these may hold keys that we do not know. They are kept as they are.

export interface FlowNode {
  id: string;
  type: string;
  position?: Position;
  data: Record<string, unknown>;
}

export interface Edge {
  source: string;
  /** The exit that the edge leaves. Absent means `next`. */
  sourceHandle?: string;
  target: string;
}

/** One exit of one node. */
export interface Exit {
  node: string;
  exit: string;
}

export interface Flow {
  name: string;
  nodes: FlowNode[];
  edges: Edge[];
  tests?: Record<string, unknown>[];
}

export interface Project {
  version: typeof FORMAT_VERSION;
  name?: string;
  /** For the everyday functions, such as `Europe/Berlin`. A file may hold anything here, so read it with `regionOf`. */
  timeZone?: string;
  /** For the everyday functions, such as `de-DE`. The same holds. */
  locale?: string;
  /** One or more. The first is the entry. */
  flows: Flow[];
}

export function exitOf(edge: Edge): string {
  return edge.sourceHandle ?? 'next';
}

export function newEdge(source: string, exit: string, target: string): Edge {
  return exit === 'next' ? { source, target } : { source, sourceHandle: exit, target };
}
