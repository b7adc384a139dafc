import { useEffect, useMemo, useState } from 'react';
import type { Series } from '../../engine/debug/LiveQuery.ts';
import type { ErrorReport } from '../../errors/SteplineError.ts';
import type { ValueOutline } from '../../expression/outline.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { selectedValuesOf, watchesField } from './state.ts';

export interface Watched {
  /** How many times it had a value, and how many of those were truthy. */
  count: number;
  truthy: number;
  shown: string[];
  /** The first value's, as in a `ValueOutline`. Empty if it only failed. */
  kind: string;
  /** The keys of a list's items. */
  itemKeys?: string[];
  error?: ErrorReport;
}

const keysOf = ({ kind, children }: ValueOutline): string[] =>
  kind === 'object' ? children.map(({ key }) => String(key)) : [];

/** What an expression gives each time that the sample comes to the selected node. */
export function useWatchedSeries(source: string | undefined): Series | undefined {
  const editor = useEditor();
  useEffect(() => {
    if (source === undefined) return undefined;
    watchesField.set(editor, [...watchesField.current(editor), source]);
    return () => {
      const watches = watchesField.current(editor);
      watchesField.set(editor, watches.toSpliced(watches.indexOf(source), 1));
    };
  }, [editor, source]);
  const watches = useEditorState((state) => selectedValuesOf(state)?.watches);
  // Until the next evaluation, the value of the text before this keystroke stays, so that nothing flickers.
  const [held, setHeld] = useState<{ watches: typeof watches; source: typeof source }>({ watches, source });
  if (held.watches !== watches) setHeld({ watches, source: watches?.has(source ?? '') ? source : undefined });
  return source === undefined ? undefined : (watches?.get(source) ?? watches?.get(held.source ?? ''));
}

/** The same in brief. Undefined where the node is not reached, or the value is drawn by chance. */
export function useWatch(source: string | undefined): Watched | undefined {
  const series = useWatchedSeries(source);
  return useMemo(() => {
    if (!series || (series.count === 0 && !series.error)) return undefined;
    const { count, truthy, shown, outline, error } = series;
    return {
      count,
      truthy,
      shown: shown.map(({ text }) => text),
      kind: outline?.kind ?? '',
      itemKeys: outline?.kind === 'list' ? [...new Set(outline.children.flatMap(keysOf))] : undefined,
      error,
    };
  }, [series]);
}
