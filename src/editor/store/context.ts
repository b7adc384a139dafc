import { createContext, useContext } from 'react';
import { useStore } from 'zustand';
import type { Editor, EditorState } from './Editor.ts';

export const EditorContext = createContext<Editor | undefined>(undefined);

export function useEditor(): Editor {
  const editor = useContext(EditorContext);
  if (!editor) throw new Error('This component must be rendered inside a Stepline editor.');
  return editor;
}

export function useEditorState<Slice>(select: (state: EditorState) => Slice): Slice {
  return useStore(useEditor(), select);
}
