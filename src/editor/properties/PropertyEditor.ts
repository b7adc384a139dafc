import type { ComponentType } from 'react';
import type { NodeData } from '../../nodes/definition.ts';

export interface PropertyEditorProps<Data = NodeData> {
  /** The node's data, with its type's default for each key that is missing. */
  codeData: { type: string; data: Data };
  /** Merges shallowly. A key that is set to undefined is removed. */
  updateData: (changes: NodeData) => void;
}

/** An editor of any one type's data. */
export type PropertyEditor = ComponentType<PropertyEditorProps<never>>;
