import type { ValueSchema } from './ValueSchema.ts';

export type FieldKinds = Record<string, 'text' | 'expression'>;

/** A host's node type without its `execute`. It is plain data, so it can go to a worker and into a recording. */
export interface NodeShape<Fields extends FieldKinds = FieldKinds> {
  type: string;
  title: string;
  /** A line for the palette. */
  help?: string;
  fields?: Fields;
  /** `["next"]` by default. */
  exits?: string[];
  /** The plans that include it, besides `full`. */
  plans?: string[];
  /** What `execute` gives as its `value`. The checker and completion go by it, and a value that does not fit fails the node. */
  valueSchema?: ValueSchema;
}
