import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import type { LiveValues } from '../../engine/debug/LiveQuery.ts';
import { IconButton } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { roundField } from './state.ts';

const MOST_LISTED = 200;

/** Picks one round of the loop round the selected node, or one call of its flow. */
export function RoundPicker({
  flow,
  rounds,
}: {
  flow: string;
  rounds: NonNullable<LiveValues['selected']['rounds']>;
}): ReactNode {
  const editor = useEditor();
  const text = useText();
  const id = useId();
  const { node, count, areCalls } = rounds;
  const round = useEditorState((state) => roundField.get(state, { flow }));
  const picked = round?.node === node && round.number <= count ? round.number : 0;
  const pick = (number: number): void =>
    roundField.set(editor, { flow }, number === 0 ? undefined : { node, number });
  const first = Array.from({ length: Math.min(count, MOST_LISTED) }, (_, index) => index + 1);
  const listed = [...new Set([...first, picked || 1, count])];
  return (
    <div className="sl-rounds">
      <label htmlFor={id}>{text(areCalls ? 'live.call' : 'live.round')}</label>
      <IconButton
        icon={ChevronLeft}
        label={text('live.earlier')}
        onClick={() => pick((picked + count) % (count + 1))}
      />
      <select
        id={id}
        className="sl-input"
        value={picked}
        onChange={({ target }) => pick(Number(target.value))}
      >
        <option value={0}>{text('live.allRounds', { count })}</option>
        {listed.map((number) => (
          <option key={number}>{number}</option>
        ))}
      </select>
      <IconButton
        icon={ChevronRight}
        label={text('live.later')}
        onClick={() => pick((picked + 1) % (count + 1))}
      />
    </div>
  );
}
