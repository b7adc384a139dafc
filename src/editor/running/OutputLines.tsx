import { useLayoutEffect, useRef, useState, type MouseEvent, type ReactNode } from 'react';
import type { Moment } from '../../engine/debug/DebugQuery.ts';
import { useText } from '../../ui/useText.ts';
import { useFeatures } from '../Feature.tsx';
import { useEditor } from '../store/context.ts';
import type { RunState } from './state.ts';

const ROW_HEIGHT = 20;
/** Up to here every row is in the page, and wraps. Beyond, only those in view are. */
const MOST_PLAIN_ROWS = 500;
/** Browsers refuse elements that are much taller. Past it, a pixel of scrolling moves more than a pixel. */
const TALLEST = 8_000_000;
const LONGEST_LINE = 10_000;

/** Lines of output and answered questions, in the order in which they came. */
function rowAt(
  { output, answered, oddValues }: RunState,
  moment: Moment | undefined,
  row: number,
): ReactNode {
  const before = answered.filter(({ line }, index) => line + index <= row);
  const last = before.at(-1);
  if (last && last.line + before.length - 1 === row) {
    return (
      <div key={row} className="sl-line">
        <span className="sl-muted">{last.prompt}</span> <b>{last.answer}</b>
      </div>
    );
  }
  const number = row - before.length;
  const line = moment?.lineCount === number + 1 ? moment.lastLine : output.lineAt(number);
  return (
    <div
      key={row}
      data-line={number}
      data-odd={oddValues.some(({ lines }) => lines.includes(number)) || undefined}
      className="sl-line"
    >
      {line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line}
    </div>
  );
}

export function OutputLines({
  run,
  moment,
}: {
  run: RunState | undefined;
  moment: Moment | undefined;
}): ReactNode {
  const editor = useEditor();
  const text = useText();
  const features = useFeatures();
  const scroller = useRef<HTMLDivElement>(null);
  const followsEnd = useRef(true);
  const [{ top, height }, setScroll] = useState({ top: 0, height: 0 });
  const lineCount = Math.min(run?.output.lineCount ?? 0, moment?.lineCount ?? Infinity);
  const count = lineCount + Math.min(run?.answered.length ?? 0, moment?.answerCount ?? Infinity);
  const onClick = ({ target }: MouseEvent): void => {
    const line = target instanceof HTMLElement ? target.dataset.line : undefined;
    // The end of a drag that selects text is a click too.
    if (line === undefined || getSelection()?.isCollapsed === false) return;
    for (const { onOutputLineClick } of features) onOutputLineClick?.(editor, Number(line));
  };
  const onScroll = (): void => {
    const { scrollTop, clientHeight, scrollHeight } = scroller.current!;
    followsEnd.current = scrollTop + clientHeight >= scrollHeight - ROW_HEIGHT;
    setScroll({ top: scrollTop, height: clientHeight });
  };
  useLayoutEffect(() => {
    if (followsEnd.current || count === 0) scroller.current!.scrollTop = scroller.current!.scrollHeight;
  }, [run, count]);

  const rows = (first: number, end: number): ReactNode =>
    run && Array.from({ length: end - first }, (_, index) => rowAt(run, moment, first + index));
  const isLong = count > MOST_PLAIN_ROWS;
  const total = Math.min(TALLEST, count * ROW_HEIGHT);
  const offset = Math.min(1, top / Math.max(1, total - height)) * (count * ROW_HEIGHT - height);
  const first = Math.floor(offset / ROW_HEIGHT);
  return (
    // A screen reader would be flooded by a long run. It is told how the run ended instead.
    <div
      ref={scroller}
      className="sl-lines"
      role="log"
      aria-live={isLong ? 'off' : 'polite'}
      aria-label={text('output.title')}
      tabIndex={0}
      title={count > 0 ? text('output.why') : undefined}
      onScroll={onScroll}
      onClick={onClick}
    >
      {isLong ? (
        <div className="sl-lines-long" style={{ height: total }}>
          <div style={{ translate: `0 ${Math.min(top, total - height) - (offset % ROW_HEIGHT)}px` }}>
            {rows(first, Math.min(count, first + Math.ceil(window.innerHeight / ROW_HEIGHT)))}
          </div>
        </div>
      ) : (
        rows(0, count)
      )}
    </div>
  );
}
