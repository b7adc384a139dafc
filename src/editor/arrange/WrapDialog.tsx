import type { ReactNode } from 'react';
import type { Block } from '../../project/blocks.ts';
import { Picker, type Choice } from '../../ui/Picker.tsx';
import { useText } from '../../ui/useText.ts';
import { addableTypes } from '../canvas/addableTypes.ts';
import { typeChoice } from '../canvas/AddNodeDialog.tsx';
import { useEditor } from '../store/context.ts';
import type { Closable } from '../store/overlays.ts';
import { wrap } from './wrapping.ts';

export function WrapDialog({ block, onClose }: { block: Block } & Closable): ReactNode {
  const editor = useEditor();
  const text = useText();
  const choicesFor = (search: string): Choice[] =>
    addableTypes(editor.getState(), search, text)
      .filter(({ family }) => family === 'loop')
      .map((definition) => typeChoice(definition, text, () => wrap(editor, block, definition.type)));
  return (
    <Picker title={text('command.wrapInLoop')} prompt={text('palette.search')} {...{ choicesFor, onClose }} />
  );
}
