import { BaseEdge, type EdgeProps } from '@xyflow/react';
import { memo, type ReactNode } from 'react';
import { exitOf } from '../../project/Project.ts';
import { useMarks } from '../Feature.tsx';
import { realExits } from '../store/collapsing.ts';
import { exitMark } from '../store/marks.ts';
import { leaves, sourceOf } from '../store/wiring.ts';
import type { WireEdge } from './flowElements.ts';
import { dropField } from './state.ts';

export const WireLine = memo(function WireLine({
  data,
  targetX,
  targetY,
  targetHandleId,
}: EdgeProps<WireEdge>): ReactNode {
  const { edge, path } = data!;
  const mark = useMarks((marks, state) => {
    if (dropField.get(state)?.chosen?.exits.some((from) => leaves(edge, from))) return 'drop';
    const all = realExits(state, [sourceOf(edge)]).map(({ node, exit }) => exitMark(marks, node, exit));
    return all.find((one) => one === 'taken') ?? all[0];
  });
  // Drawn as a path and not as a marker, so that it takes its edge's colour.
  const arrowhead =
    targetHandleId === 'round'
      ? `M${targetX + 5} ${targetY}l-8 -4.5v9z`
      : `M${targetX} ${targetY + 5}l-4.5 -8h9z`;
  return (
    <g className="sl-wire" data-mark={mark} data-error={exitOf(edge) === 'error' || undefined}>
      <BaseEdge path={path} interactionWidth={16} />
      <path className="sl-arrowhead" d={arrowhead} />
    </g>
  );
});
