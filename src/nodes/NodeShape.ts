export type FieldKinds = Record<string, 'text' | 'expression'>;

/** All of a host's node type but its code. It is plain data, so it can go to a worker and into a recording. */
export interface NodeShape<Fields extends FieldKinds = FieldKinds> {
  type: string;
  title: string;
  /** A line for the palette. */
  help?: string;
  fields?: Fields;
  /** `["next"]` by default. */
  exits?: string[];
  /** The plans beside `full` that it belongs to. */
  plans?: string[];
}
