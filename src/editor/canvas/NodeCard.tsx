import { Handle, useConnection, type NodeProps } from '@xyflow/react';
import { CircleAlert, Plus, TriangleAlert } from 'lucide-react';
import { memo, type CSSProperties, type ReactNode } from 'react';
import { entryAnchors, exitAnchors, type Anchor } from '../../layout/geometry.ts';
import type { Card } from '../../layout/Scene.ts';
import { hasEntry } from '../../nodes/readNode.ts';
import { FeatureBlock } from '../../ui/FeatureBlock.tsx';
import { useText } from '../../ui/useText.ts';
import { BreakpointDot, Heat } from '../debugger/CardMarks.tsx';
import { exitName, NodeIcon, summaryOf, titleOf } from '../nodeLook.tsx';
import { exitMark, marksOf, nodeMark } from '../running/marks.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { openFlow } from '../store/Editor.ts';
import { problemsAt } from '../store/problems.ts';
import { canConnect } from '../store/wiring.ts';
import { fromElementId, sides, toElementId, type CardNode } from './flowElements.ts';

const at = ({ x, y }: Anchor): CSSProperties => ({ left: x, top: y });

export const NodeCard = memo(function NodeCard({
  data: { card, strays, wired },
  isConnectable,
}: NodeProps<CardNode>): ReactNode {
  const text = useText();
  const { node, read } = card;
  const { definition } = read;
  const mark = useEditorState((state) =>
    definition?.isComment ? undefined : nodeMark(marksOf(state), node.id),
  );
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
        <div className="sl-card-title sl-clipped" dir="auto">
          {read.label || titleOf(node.type, definition, text)}
        </div>
        {summary !== '' && (
          <div className="sl-card-summary" title={summary}>
            {summary}
          </div>
        )}
        {isUnfilled && <div className="sl-card-unfilled">{text('canvas.empty')}</div>}
      </div>
      <ProblemMark node={node.id} />
      <Heat node={node.id} />
      <FeatureBlock feature="debugger">
        {!definition?.isComment && <BreakpointDot node={node.id} />}
      </FeatureBlock>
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

function ProblemMark({ node }: { node: string }): ReactNode {
  const text = useText();
  // Words and not a list, so that a new check that finds the same draws nothing again.
  const words = useEditorState((state) =>
    problemsAt(state.problems, openFlow(state).name, node).map(text.error).join('\n'),
  );
  const severity = useEditorState(
    (state) => problemsAt(state.problems, openFlow(state).name, node)[0]?.severity,
  );
  if (!severity) return null;
  const Icon = severity === 'error' ? CircleAlert : TriangleAlert;
  return (
    <span
      className="sl-card-problem"
      data-severity={severity}
      role="img"
      title={words}
      aria-label={text('canvas.problems', { count: words.split('\n').length })}
    >
      <Icon size={14} aria-hidden />
    </span>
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
  const isMissed = useEditorState((state) => exitMark(marksOf(state), card.node.id, exit) === 'missed');
  const add = (): void => editor.setState({ dialog: { kind: 'add', after: { node: card.node.id, exit } } });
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
