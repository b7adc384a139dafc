import { Link2, Plus, Unlink2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ReadNode } from '../../nodes/readNode.ts';
import { edgeFrom } from '../../project/Graph.ts';
import type { Exit } from '../../project/Project.ts';
import { IconButton } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';
import { askForNode } from '../canvas/askForNode.ts';
import { exitName, nameOf } from '../nodeLook.tsx';
import { useEditor, useEditorState } from '../store/context.ts';
import { openScene } from '../store/Editor.ts';
import { disconnect } from '../store/nodeActions.ts';
import { openDialog } from '../store/overlays.ts';
import { leaves } from '../store/wiring.ts';
import { ConnectDialog } from './ConnectDialog.tsx';

/** Where each exit leads. It is how a flow is wired without a pointer. */
export function Exits({ node, read }: { node: string; read: ReadNode }): ReactNode {
  const text = useText();
  if (read.exits.length === 0) return null;
  return (
    <div className="sl-exits">
      <h3 className="sl-heading">{text('exits.title')}</h3>
      <ul>
        {[...new Set([...read.exits, 'error'])].map((exit) => (
          <ExitRow key={exit} from={{ node, exit }} name={exitName(read, exit, text)} />
        ))}
      </ul>
    </div>
  );
}

function ExitRow({ from, name }: { from: Exit; name: string }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const target = useEditorState((state) => {
    const scene = openScene(state);
    const [node, { ignored }] = [scene.graph.byId.get(from.node), scene.graph];
    const id =
      (node && edgeFrom(node, from.exit))?.to.node.id ??
      ignored.find(({ edge }) => leaves(edge, from))?.edge.target;
    const card = id === undefined ? undefined : scene.card(id);
    return card && nameOf(card.node.type, card.read, text);
  });
  return (
    <li>
      <span className="sl-badge sl-clipped">{name}</span>
      <span className="sl-clipped sl-muted" title={target}>
        {target ?? text('exits.none')}
      </span>
      <IconButton
        icon={Plus}
        label={text('exits.insert', { exit: name })}
        onClick={() => askForNode(editor, { after: [from] })}
      />
      <IconButton
        icon={Link2}
        label={text('exits.connect', { exit: name })}
        onClick={() => openDialog(editor, ConnectDialog, { from }, { closesWithFlow: true })}
      />
      <IconButton
        icon={Unlink2}
        label={text('exits.disconnect', { exit: name })}
        disabled={target === undefined}
        onClick={() => disconnect(editor, from)}
      />
    </li>
  );
}
