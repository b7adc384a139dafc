import { Handle, useConnection, type NodeProps } from '@xyflow/react';
import { Plus } from 'lucide-react';
import { memo, type CSSProperties, type ReactNode } from 'react';
import { colourOf } from '../../layout/colours.ts';
import { entryAnchors, exitAnchors, type Anchor } from '../../layout/geometry.ts';
import type { Card } from '../../layout/Scene.ts';
import { exitSigns, insetOf, outlineOf } from '../../layout/shapes.ts';
import { hasEntry } from '../../nodes/readNode.ts';
import { useText } from '../../ui/useText.ts';
import { Slot, useMarks } from '../Feature.tsx';
import { exitName, NodeIcon, summaryOf, titleOf } from '../nodeLook.tsx';
import { realExits, setCollapsed, shownOf } from '../store/collapsing.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { exitMark, nodeMark } from '../store/marks.ts';
import { canConnect } from '../store/wiring.ts';
import { askForNode } from './askForNode.ts';
import { fromElementId, sides, toElementId, type CardNode } from './flowElements.ts';
import { liftField } from './state.ts';

/** A longer summary may need a second line. */
const LONG_SUMMARY = 24;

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
  const summary = summaryOf(read, text);
  const hidden = useEditorState((state) => (shownOf(state).blocks.get(node.id)?.nodes.size ?? 1) - 1);
  const isLifted = useEditorState((state) => liftField.get(state)?.ids.has(node.id) || undefined);
  const isUnfilled = summary === '' && definition !== undefined && definition.family !== 'terminal';
  const outline = outlineOf(card, definition?.family);
  const look = {
    '--sl-width': `${card.width}px`,
    '--sl-height': `${card.height}px`,
    '--sl-family': colourOf(definition),
    '--sl-outline': `path('${outline}')`,
    paddingInline: insetOf(definition?.family),
  } as CSSProperties;
  return (
    <div
      className="sl-card"
      data-family={definition?.family ?? 'unknown'}
      data-mark={mark}
      data-locked={definition?.isLocked}
      data-target={asTarget}
      data-lifted={isLifted}
      data-labelled={read.label !== '' || undefined}
      style={look}
    >
      <svg className="sl-card-shape" aria-hidden>
        {hidden > 0 && <path d={outline} transform="translate(5 5)" />}
        <path d={outline} />
      </svg>
      <div className="sl-card-words">
        <div className="sl-card-head">
          <NodeIcon definition={definition} />
          <div className="sl-card-title sl-clipped" dir="auto">
            {read.label || titleOf(node.type, definition, text)}
          </div>
          <Slot name="besideCardTitle" node={node.id} />
        </div>
        {summary !== '' && (
          <div
            className="sl-card-summary"
            title={summary}
            data-long={summary.length > LONG_SUMMARY || undefined}
          >
            {summary}
          </div>
        )}
        {isUnfilled && <div className="sl-card-unfilled">{text('canvas.empty')}</div>}
      </div>
      {hidden > 0 && <ExpandButton node={node.id} count={hidden} />}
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

function ExpandButton({ node, count }: { node: string; count: number }): ReactNode {
  const editor = useEditor();
  const text = useText();
  return (
    <button
      type="button"
      className="sl-card-expand nodrag nopan"
      tabIndex={-1}
      aria-label={text('canvas.hidden', { count })}
      title={text('canvas.hidden', { count })}
      onClick={() => setCollapsed(editor, node, false)}
    >
      +{count}
    </button>
  );
}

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
  const add = (): void =>
    askForNode(editor, { after: realExits(editor.getState(), [{ node: card.node.id, exit }]) });
  const sign = exitSigns.get(exit);
  return (
    <>
      <Handle
        id={toElementId(exit)}
        type="source"
        isConnectableStart={!readOnly}
        position={sides[anchor.side]}
        style={{ ...at(anchor), backgroundColor: isMissed ? undefined : sign?.colour }}
        title={name}
        data-branch={sign ? true : undefined}
        data-spare={(isError && !isWired) || undefined}
        data-error={isError || undefined}
        data-missed={(isMissed && !isError) || undefined}
      >
        {sign && (
          <svg viewBox="-8 -8 16 16" aria-hidden>
            <path d={sign.path} />
          </svg>
        )}
      </Handle>
      {(isWired || !isError) && (
        <div
          className="sl-exit"
          data-exit={exit}
          data-side={anchor.side}
          data-wired={isWired}
          style={at(anchor)}
        >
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
