import { useMemo, type ReactNode } from 'react';
import type { Block } from '../../project/blocks.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { NameDialog } from '../../ui/NameDialog.tsx';
import { useText } from '../../ui/useText.ts';
import { nameAt } from '../nodeLook.tsx';
import { useEditor } from '../store/context.ts';
import { openFlow } from '../store/Editor.ts';
import { edit } from '../store/history.ts';
import { idMaker } from '../store/nodeActions.ts';
import type { Closable } from '../store/overlays.ts';
import { onlyNodes } from '../store/Selection.ts';
import { extracted } from './extract.ts';
import { signatureOf } from './signature.ts';

/** Asks for the new flow's name, and says what it will take and give. Or it says why the block has to stay. */
export function ExtractDialog({ block, onClose }: { block: Block } & Closable): ReactNode {
  const editor = useEditor();
  const text = useText();
  const title = text('command.extract');
  const signature = useMemo(() => {
    const state = editor.getState();
    return signatureOf(
      openFlow(state),
      block,
      state.project.flows.map(({ name }) => name),
      state.types,
    );
  }, [editor, block]);

  if ('reason' in signature) {
    const state = editor.getState();
    const node = nameAt(
      state.project,
      { flow: openFlow(state).name, node: signature.node },
      state.types,
      text,
    );
    return (
      <Dialog {...{ title, onClose }}>
        <p role="alert">{text(`extract.${signature.reason}`, { node, name: signature.name ?? '' })}</p>
      </Dialog>
    );
  }

  const onName = (name: string): void => {
    const state = editor.getState();
    const callId = idMaker(state)();
    const { flows } = extracted(
      state.project,
      openFlow(state),
      block,
      signature,
      { name, callId },
      state.types,
    );
    if (edit(editor, (project) => (project.flows = flows), { selection: onlyNodes([callId]) }))
      editor.setState({ revealing: { node: callId } });
  };
  const listed = (names: string[]): string => names.join(', ') || text('extract.nothing');
  const hint = text('extract.hint', { inputs: listed(signature.inputs), outputs: listed(signature.outputs) });
  return <NameDialog {...{ title, hint, onName, onClose }} action={text('dialog.create')} />;
}
