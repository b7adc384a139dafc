export interface Selection {
  nodes: ReadonlySet<string>;
  /** By `edgeKey`. */
  edges: ReadonlySet<string>;
}

export const nothingSelected: Selection = { nodes: new Set(), edges: new Set() };

export function onlyNodes(ids: Iterable<string>): Selection {
  return { ...nothingSelected, nodes: new Set(ids) };
}
