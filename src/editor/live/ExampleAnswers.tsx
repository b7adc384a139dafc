import type { ReactNode } from 'react';
import type { AskedQuestion } from '../../engine/debug/LiveQuery.ts';
import { readAnswer } from '../../nodes/answers.ts';
import { TextField } from '../../ui/Field.tsx';
import { useText } from '../../ui/useText.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { exampleGivenField } from './state.ts';

const MOST_SHOWN = 20;

/** The answers that the sample gives to one Ask, and a box for the next if it has run out. */
export function ExampleAnswers({
  asked,
  needsMore,
}: {
  asked: AskedQuestion;
  needsMore: boolean;
}): ReactNode {
  const editor = useEditor();
  const text = useText();
  const { flow, node, question } = asked;
  const own = useEditorState((state) => exampleGivenField.get(state, { flow, node }));
  const answers = own?.map(({ value }) => String(value)) ?? asked.answers;
  const isComplete = answers.length === asked.answers.length;
  const boxes = answers.length === 0 || (needsMore && isComplete) ? [...answers, ''] : answers;
  const change = (index: number, typed: string): void => {
    const changed = boxes.with(index, typed);
    const kept = changed.slice(0, changed.findLastIndex((answer) => answer !== '') + 1);
    exampleGivenField.set(
      editor,
      { flow, node },
      kept.map((value) => ({ kind: 'ask', value })),
    );
  };
  const faultOf = (answer: string): string | undefined => {
    try {
      if (answer !== '') readAnswer(answer, question.type);
      return undefined;
    } catch (thrown) {
      return text.thrown(thrown);
    }
  };
  return boxes
    .slice(0, MOST_SHOWN)
    .map((answer, index) => (
      <TextField
        key={index}
        label={
          index === 0
            ? text('live.answer', { prompt: question.prompt.trim() || question.variable })
            : text('live.nextAnswer', { number: index + 1 })
        }
        placeholder={text(`type.${question.type}`)}
        error={faultOf(answer)}
        value={answer}
        onChange={(typed) => change(index, typed)}
      />
    ));
}
