import { createContext, type ComponentType } from 'react';
import type { NodeData, NodeDefinition } from '../../nodes/definition.ts';

export interface PropertyEditorProps<Data = NodeData> {
  /** The node's data, with its type's default for each key that is missing. */
  codeData: { type: string; data: Data };
  /** Merges shallowly. A key that is set to undefined is removed. */
  updateData: (changes: NodeData) => void;
}

/** An editor of any one type's data. */
export type PropertyEditor = ComponentType<PropertyEditorProps<never>>;

/** The props of a built-in type's editor. Its data has the type that the node's schema gives. */
export type EditorPropsOf<Definition> =
  Definition extends NodeDefinition<infer Data> ? PropertyEditorProps<Data> : never;

/** A host's own entries for the config map. */
// oxlint-disable-next-line typescript/no-explicit-any -- each editor knows the data of its own type, which one map cannot express
export type HostEditors = Record<string, ComponentType<PropertyEditorProps<any>>>;

export const HostEditorsContext = createContext<HostEditors | undefined>(undefined);
