import type { ReactNode } from 'react';
import type { Series } from '../../engine/debug/LiveQuery.ts';
import { fieldsOf } from '../../nodes/parseField.ts';
import { isLoop } from '../../nodes/readNode.ts';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { useRunFault } from '../fields/useRunFault.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { openScene, soleSelected } from '../store/Editor.ts';
import { stillHolds } from '../store/sameLogic.ts';
import { evaluationOf } from './state.ts';
import { useWatchedSeries } from './useWatch.ts';
import { absenceOf, seriesText, stopText } from './words.ts';
import './live.css';

const LONGEST_IN_A_ROW = 12;

/** What one field of the selected node gives for the sample. */
export function FieldValue({ field: name, control }: { field: string; control: string }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const node = useEditorState(soleSelected) ?? '';
  const read = useEditorState((state) => openScene(state).card(node)?.read);
  const evaluation = useEditorState(evaluationOf);
  const isStale = useEditorState(({ project }) => evaluation && !stillHolds(evaluation.project, project));
  const runFault = useRunFault(name);

  const field = read && fieldsOf(read).find(({ id }) => id === name);
  const live = evaluation?.nodes.get(node);
  const stop =
    evaluation?.stop?.flow === evaluation?.flow && evaluation?.stop?.node === node
      ? evaluation.stop
      : undefined;
  // A Switch does not come to its later cases, nor a Start to the default of an input that is given.
  const isPassedOver = live && !stop && !isStale && !live.fields.has(name) && field?.kind === 'expression';
  const watched = useWatchedSeries(isPassedOver && !field.error ? field.source : undefined);
  const series = live?.fields.get(name) ?? watched;
  const isTarget = field?.kind === 'target' || field?.kind === 'name';
  // Where the value is another field's, as in Assign, it stands there.
  const storesOwn = read && (isLoop(read) || read.definition?.waits || read.definition?.argumentsKey);
  if (!field || (isTarget && !storesOwn)) return null;

  const error =
    series?.error ?? (stop?.reason === 'error' && stop.error?.field === name ? stop.error : undefined);
  const isSaidBelow = runFault && 'code' in runFault && runFault.message === error?.message;

  function whyNone(): string | undefined {
    if (!evaluation || field!.source.trim() === '') return undefined;
    const state = editor.getState();
    const absence = absenceOf(node, evaluation, state);
    if (absence === 'new') return undefined;
    if (absence && absence !== 'stopped') return isTarget ? undefined : text(`live.${absence}`);
    if (stop?.reason === 'reply' || stop?.reason === 'outcome') return text(`live.needs.${stop.reason}`);
    if (stop?.reason === 'problem' || stop?.reason === 'error')
      return isTarget ? undefined : text('live.none');
    return isTarget && absence ? undefined : stopText(evaluation, state, text);
  }

  return (
    <output htmlFor={control} className="sl-live" data-stale={isStale || undefined} data-kind={field.kind}>
      {series && series.count > 0 && (
        <Values series={series} isOld={live?.isOld} isCut={evaluation?.stop?.reason === 'budget'} />
      )}
      {error ? (
        <span className="sl-live-error">
          {isSaidBelow ? text('live.fails') : <Message>{text.error(error)}</Message>}
        </span>
      ) : (
        !series?.count && <span className="sl-muted">{whyNone()}</span>
      )}
    </output>
  );
}

function Values({ series, isOld, isCut }: { series: Series; isOld?: boolean; isCut: boolean }): ReactNode {
  const text = useText();
  const isOdd = series.shown.some((one) => one.isOdd);
  const isLong = series.count > 1 && series.shown.some((one) => one.text.length > LONGEST_IN_A_ROW);
  const exact = series.count === 1 && series.shown[0]!.exact;
  const notes = [
    isOdd && text('live.odd'),
    series.shown.some((one) => one.isUnrounded) && text('live.unrounded'),
    isOld && text('live.old'),
    isCut && series.count > 1 && text('live.budget'),
  ];
  return (
    <>
      <code dir="ltr" data-odd={isOdd || undefined} data-lines={isLong || undefined}>
        {seriesText(series, isLong)}
      </code>
      {exact && <small dir="ltr"> {exact}</small>}
      {notes.map(
        (note) =>
          note && (
            <span key={note} className="sl-badge" data-tone="warning">
              {' '}
              {note}
            </span>
          ),
      )}
    </>
  );
}
