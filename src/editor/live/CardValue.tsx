import { useMemo, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { isLoop, isStart, type ReadNode } from '../../nodes/readNode.ts';
import { useText, type Text } from '../../ui/useText.ts';
import { exitName } from '../nodeLook.tsx';
import { isRunning } from '../running/runActions.ts';
import { pauseField } from '../running/state.ts';
import { useEditorState } from '../store/context.ts';
import { openScene, type EditorState } from '../store/Editor.ts';
import { evaluationOf, type Evaluation } from './state.ts';
import { seriesText } from './words.ts';
import './live.css';

interface CardWords {
  words: string;
  tone?: 'warning' | 'error';
}

function wordsFor(node: string, evaluation: Evaluation, read: ReadNode, text: Text): CardWords | undefined {
  const live = evaluation.nodes.get(node);
  if (!live) return undefined;
  const { stop, flow, round } = evaluation;
  const isLast = stop?.flow === flow && stop.node === node;
  if (isLast && stop.reason === 'error') return { words: text('live.fails'), tone: 'error' };
  const { fields, exits, cardField, isOld } = live;
  const all = [...fields.values()];
  const tone = isOld || all.some(({ shown }) => shown.some(({ isOdd }) => isOdd)) ? 'warning' : undefined;
  const said = (words: string): CardWords => ({
    words: isOld ? `${words} (${text('live.old')})` : words,
    tone,
  });
  if (isStart(read)) {
    const inputs = [...fields].filter(([id, { count }]) => id.endsWith('.name') && count === 1);
    return said(inputs.map(([, series]) => seriesText(series)).join(', '));
  }
  if (read.definition?.family === 'decision') {
    const ways = [...exits]
      .toSorted(([a], [b]) => read.exits.indexOf(a) - read.exits.indexOf(b))
      .map(([exit, count]) =>
        exits.size === 1 && count === 1
          ? exitName(read, exit, text)
          : text('live.times', { exit: exitName(read, exit, text), count }),
      );
    return said(ways.join(', '));
  }

  // The loop would have gone on, had the sample not stopped inside it.
  const more = isLoop(read) && stop && !exits.has('done') && !round ? ' …' : '';
  if (isLoop(read) && round?.node === node && exits.size === 1) {
    const counter = fields.get('variable');
    return said(`${text('live.round')} ${round.number}${counter ? `: ${seriesText(counter)}` : ''}`);
  }
  if (isLoop(read) && cardField !== 'variable')
    return exits.size > 0 ? said(text('live.rounds', { count: exits.get('body') ?? 0 }) + more) : undefined;
  const series = fields.get(cardField ?? '');
  return series && said(seriesText(series) + more);
}

/** What a node gives for the sample, or the way that it goes. */
export function CardValue({ node }: { node: string }): ReactNode {
  const text = useText();
  // Each card looks at each change of the store, so the words are worked out only for a new evaluation.
  const select = useMemo(() => {
    let last: { evaluation: Evaluation; words: CardWords | undefined } | undefined;
    return (state: EditorState): CardWords | undefined => {
      const evaluation = evaluationOf(state);
      // A run in progress, or a moment of it in the debugger, has values that these would contradict.
      if (!evaluation || pauseField.get(state) || isRunning(state)) return undefined;
      if (last?.evaluation !== evaluation) {
        const read = openScene(state).card(node)?.read;
        last = { evaluation, words: read && wordsFor(node, evaluation, read, text) };
      }
      return last.words;
    };
  }, [node, text]);
  const { words, tone } = useEditorState(useShallow(select)) ?? {};
  return (
    words && (
      <span className="sl-card-value sl-clipped" data-tone={tone} title={words}>
        <bdi>{words}</bdi>
      </span>
    )
  );
}
