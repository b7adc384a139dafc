import { Handle, useConnection, type NodeProps } from '@xyflow/react';
import { Plus } from 'lucide-react';
import { memo, type CSSProperties, type ReactNode } from 'react';
import { entryAnchors, exitAnchors, type Anchor } from '../../layout/geometry.ts';
import type { Card } from '../../layout/Scene.ts';
import { hasEntry } from '../../nodes/readNode.ts';
import { useText } from '../../ui/useText.ts';
import { Slot, useMarks } from '../Feature.tsx';
import { exitName, NodeIcon, summaryOf, titleOf } from '../nodeLook.tsx';
import { useEditor, useEditorState } from '../store/context.ts';
import { exitMark, nodeMark } from '../store/marks.ts';
import { canConnect } from '../store/wiring.ts';
import { askForNode } from './askForNode.ts';
import { fromElementId, sides, toElementId, type CardNode } from './flowElements.ts';

const at = ({ x, y }: Anchor): CSSProperties => ({ left: x, top: y });

export const NodeCard = memo(function NodeCard({
  data: { card, strays, wired },
  isConnectable,
}: NodeProps<CardNode>): ReactNode {
  const text = useText();
  const { node, read } = card;
  const { definition } = read;
  const mark = useMarks((marks) => (definition?.isComment ? undefined : nodeMark(marks, node.id)));
  const asTarget = useConnection(({ fromHandle }) => {
    if (fromHandle?.type !== 'source') return undefined;
    const from = { node: fromElementId(fromHandle.nodeId), exit: fromElementId(fromHandle.id ?? '') };
    return canConnect(from, node.id, read) ? 'open' : 'refused';
  });
  const summary = summaryOf(read);
  const isUnfilled = summary === '' && definition !== undefined && definition.family !== 'terminal';
  const size = { '--sl-width': `${card.width}px`, '--sl-height': `${card.height}px` } as CSSProperties;
  return (
    <div
      className="sl-card"
      data-family={definition?.family ?? 'unknown'}
      data-mark={mark}
      data-locked={definition?.isLocked}
      data-target={asTarget}
      style={size}
    >
      <NodeIcon definition={definition} />
      <div className="sl-card-words">
        <div className="sl-card-head">
          <div className="sl-card-title sl-clipped" dir="auto">
            {read.label || titleOf(node.type, definition, text)}
          </div>
          <Slot name="besideCardTitle" node={node.id} />
        </div>
        {summary !== '' && (
          <div className="sl-card-summary" title={summary}>
            {summary}
          </div>
        )}
        {isUnfilled && <div className="sl-card-unfilled">{text('canvas.empty')}</div>}
      </div>
      <Slot name="onCard" node={node.id} isComment={definition?.isComment === true} />
      {[...entryAnchors(read)].map(([name, anchor]) => (
        <Handle
          key={name}
          id={name}
          type="target"
          position={sides[anchor.side]}
          isConnectable={isConnectable && hasEntry(read)}
          isConnectableStart={isConnectable}
          style={at(anchor)}
        />
      ))}
      {[...exitAnchors(read, strays)].map(([exit, anchor]) => (
        <ExitHandle key={exit} {...{ card, exit, anchor }} isWired={wired.includes(exit)} />
      ))}
    </div>
  );
});

function ExitHandle({
  card,
  exit,
  anchor,
  isWired,
}: {
  card: Card;
  exit: string;
  anchor: Anchor;
  isWired: boolean;
}): ReactNode {
  const editor = useEditor();
  const text = useText();
  const name = exitName(card.read, exit, text);
  const readOnly = useEditorState((state) => state.readOnly);
  const isError = exit === 'error';
  const isMissed = useMarks((marks) => exitMark(marks, card.node.id, exit) === 'missed');
  const add = (): void => askForNode(editor, { after: { node: card.node.id, exit } });
  return (
    <>
      <Handle
        id={toElementId(exit)}
        type="source"
        isConnectableStart={!readOnly}
        position={sides[anchor.side]}
        style={at(anchor)}
        title={name}
        data-spare={(isError && !isWired) || undefined}
        data-error={isError || undefined}
        data-missed={(isMissed && !isError) || undefined}
      />
      {(isWired || !isError) && (
        <div className="sl-exit" data-side={anchor.side} data-wired={isWired} style={at(anchor)}>
          {exit !== 'next' && <span className="sl-exit-name sl-clipped">{name}</span>}
          <button
            type="button"
            className="sl-exit-add nodrag nopan"
            tabIndex={-1}
            aria-label={text('canvas.addAt', { exit: name })}
            onClick={add}
          >
            <Plus size={11} strokeWidth={2.6} aria-hidden />
          </button>
        </div>
      )}
    </>
  );
}
