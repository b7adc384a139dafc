import type { ReactNode } from 'react';
import type { NodeDefinition } from '../../nodes/definition.ts';
import { Picker, type Choice } from '../../ui/Picker.tsx';
import { useText, type Text } from '../../ui/useText.ts';
import { helpOf, NodeIcon, titleOf } from '../nodeLook.tsx';
import { useEditor } from '../store/context.ts';
import type { Editor } from '../store/Editor.ts';
import { addNode, type NewNodePlace } from '../store/nodeActions.ts';
import type { Closable } from '../store/overlays.ts';
import { addableTypes } from './addableTypes.ts';

export function typeChoice(definition: NodeDefinition, text: Text, choose: () => void): Choice {
  const face = (
    <>
      <NodeIcon definition={definition} />
      <strong>{titleOf(definition.type, definition, text)}</strong>
      <span className="sl-clipped sl-muted">{helpOf(definition, text)}</span>
    </>
  );
  return { key: `add ${definition.type}`, face, choose };
}

export function typeChoices(editor: Editor, place: NewNodePlace, search: string, text: Text): Choice[] {
  return addableTypes(editor.getState(), search, text).map((definition) =>
    typeChoice(definition, text, () => addNode(editor, definition.type, place)),
  );
}

export function AddNodeDialog({ place, onClose }: { place: NewNodePlace } & Closable): ReactNode {
  const editor = useEditor();
  const text = useText();
  return (
    <Picker
      title={text('command.add')}
      prompt={text('palette.search')}
      choicesFor={(search) => typeChoices(editor, place, search, text)}
      onClose={onClose}
    />
  );
}
