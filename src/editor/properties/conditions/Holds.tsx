import { CircleCheck, CircleDotDashed, CircleSlash, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { useText } from '../../../ui/useText.ts';
import { useWatch } from '../../live/useWatch.ts';
import { fill, isFinished } from './patterns.ts';
import type { Item } from './RowScope.ts';

/** Whether a condition holds for the live sample: in a loop in how many rounds, and for a list in how many items. */
export function Holds({ source, item }: { source: string; item?: Item }): ReactNode {
  const text = useText();
  const parts = item && { L: item.list, I: item.name, A: source };
  const isReady = isFinished(source) && (!item || isFinished(item.list));
  const watched = useWatch(isReady ? (parts ? fill('L.filter(I => A).length', parts) : source) : undefined);
  const length = useWatch(isReady && parts ? fill('L.length', parts) : undefined);
  if (!isReady || !watched) return null;
  if (watched.error) return <Mark icon={TriangleAlert} tone="error" words={text('rows.fails')} />;
  // In a loop, the items are those of the first round, or of the one that is picked.
  const [count, total] = item
    ? [Number(watched.shown[0]), Number(length?.shown[0])]
    : [watched.truthy, watched.count];
  if (watched.count === 0 || Number.isNaN(count + total)) return null;
  const words =
    item || total > 1
      ? text(item ? 'rows.holdsForItems' : 'rows.holdsInRounds', { count, total })
      : text(count === 1 ? 'exit.true' : 'exit.false');
  if (count === 0) return <Mark icon={CircleSlash} words={words} />;
  return <Mark icon={count === total ? CircleCheck : CircleDotDashed} tone="success" words={words} />;
}

function Mark({ icon: Icon, tone, words }: { icon: LucideIcon; tone?: string; words: string }): ReactNode {
  return (
    <span className="sl-holds" data-tone={tone}>
      <Icon size={13} aria-hidden />
      {words}
    </span>
  );
}
