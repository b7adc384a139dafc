import { memo, useState, type ReactNode } from 'react';
import { nameOfTest } from '../../project/FlowTest.ts';
import { Button } from '../../ui/Button.tsx';
import { SelectField } from '../../ui/Field.tsx';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { Checkbox } from '../fields/Checkbox.tsx';
import { InputsForm } from '../forms/InputsForm.tsx';
import { nameAt } from '../nodeLook.tsx';
import { lastInputsField } from '../running/state.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { openFlow, openScene } from '../store/Editor.ts';
import { goTo } from '../store/navigation.ts';
import { setShowsOnCards, showsOnCardsField } from './cardSetting.ts';
import { ExampleAnswers } from './ExampleAnswers.tsx';
import { RoundPicker } from './RoundPicker.tsx';
import { chooseSource, hasExamples, sampleOf } from './sample.ts';
import {
  evaluationOf,
  exampleInputsField,
  isHeldField,
  sampleVersionField,
  type Evaluation,
  type Source,
} from './state.ts';
import { absenceOf } from './words.ts';
import './live.css';

/** Under a node's fields: the round that they show, what they are worked out from, and why they may have no value. */
export const SampleSection = memo(function SampleSection({ node }: { node: string }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const isHeld = useEditorState(isHeldField.get);
  const evaluation = useEditorState(evaluationOf);
  const isComment = useEditorState((state) => openScene(state).card(node)?.read.definition?.isComment);
  if (isComment) return null;
  if (isHeld) {
    return (
      <div className="sl-sample-note">
        <p className="sl-muted">{text('live.held')}</p>
        <Button look="outlined" onClick={() => isHeldField.set(editor, false)}>
          {text('live.show')}
        </Button>
      </div>
    );
  }
  if (!evaluation) return null;
  const rounds = evaluation.node === node && evaluation.selected.rounds;
  return (
    <>
      {rounds && <RoundPicker flow={evaluation.flow} rounds={rounds} />}
      <StopNote {...{ node, evaluation }} />
      <SampleForm {...{ node, evaluation }} />
    </>
  );
});

interface Props {
  node: string;
  evaluation: Evaluation;
}

/** Leads to the node that keeps the sample from this one, or tells of an error that no field shows. */
function StopNote({ node, evaluation }: Props): ReactNode {
  const editor = useEditor();
  const text = useText();
  const { stop, flow, nodes } = evaluation;
  if (!stop || stop.reason === 'input' || stop.reason === 'answer' || stop.reason === 'budget') return null;
  const state = editor.getState();
  const isHere = stop.flow === flow && stop.node === node;
  const words = stop.error && (
    <p className="sl-live-error">
      <Message>{text.error(stop.error)}</Message>
    </p>
  );
  const hasField = stop.error?.field !== undefined && !stop.error.field.endsWith('.name');
  if (isHere || stop.node === undefined) return stop.reason === 'error' && !hasField && words;
  const isCaller =
    stop.flow !== flow && nodes.get(node)?.exits.size === 0 && [...nodes.keys()].at(-1) === node;
  if (!isCaller && absenceOf(node, evaluation, state) !== 'stopped') return null;
  return (
    <div className="sl-sample-note">
      <button
        type="button"
        className="sl-link"
        onClick={() => goTo(editor, { flow: stop.flow, node: stop.node })}
      >
        {text('live.goTo', { node: nameAt(state.project, stop, state.types, text) })}
      </button>
      {words}
    </div>
  );
}

function SampleForm({ node, evaluation }: Props): ReactNode {
  const editor = useEditor();
  const text = useText();
  const version = useEditorState(sampleVersionField.get);
  const showsOnCards = useEditorState(showsOnCardsField.get);
  const state = editor.getState();
  const flow = openFlow(state);
  const sample = sampleOf(state);
  const { source, sources, caller } = sample;
  const { stop, questions } = evaluation;
  const absence = evaluation.node === node ? absenceOf(node, evaluation, state) : undefined;
  const isWaiting = stop?.reason === 'input' || stop?.reason === 'answer';
  const isNeeded = absence === 'unreached' || (isWaiting && (absence === 'stopped' || stop.node === node));
  // Once it has opened by itself it stays open, or it would close on the first character of an example.
  const [isOpen, setOpen] = useState(false);
  const [wasNeeded, setWasNeeded] = useState(false);
  if (isNeeded !== wasNeeded) {
    setWasNeeded(isNeeded);
    if (isNeeded) setOpen(true);
  }

  const hasChoice =
    sources.length > 1 &&
    (flow.tests?.length || caller || sample.declared.length > 0 || questions.length > 0);
  if (!hasChoice && sample.declared.length === 0 && questions.length === 0) return null;
  const isChanged = source !== 'defaults' && source !== 'call' && hasExamples(flow.name, state);
  const nameOf = (one: Source): string =>
    typeof one === 'number'
      ? text('live.source.test', { name: nameOfTest(flow.tests![one]!, one) })
      : text(`live.source.${one}`, { flow: caller ?? '' });
  return (
    <details
      className="sl-sample"
      open={isOpen}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary className="sl-clipped">
        <b>{text('live.sample')}</b>{' '}
        <span className="sl-muted">
          {isChanged ? text('live.changed', { source: nameOf(source) }) : nameOf(source)}
        </span>
      </summary>
      {isOpen && (
        <div className="sl-form" role="group" aria-label={text('live.sample')} data-own-undo>
          {absence === 'unreached' && <p className="sl-field-note">{text('live.tryOther')}</p>}
          {hasChoice && (
            <SelectField
              label={text('live.source')}
              options={sources.map((one) => [String(one), nameOf(one)])}
              value={String(source)}
              onChange={(value) =>
                chooseSource(
                  editor,
                  flow.name,
                  sources.find((one) => String(one) === value)!,
                )
              }
            />
          )}
          <InputsForm
            key={JSON.stringify([version, sample.flow, sample.declared])}
            inputs={sample.declared}
            initial={sample.inputs}
            onChange={(values) => {
              exampleInputsField.set(editor, { flow: sample.flow }, values);
              lastInputsField.set(editor, { flow: sample.flow }, values);
            }}
          />
          {questions.map((asked) => (
            <ExampleAnswers
              key={`${asked.flow} ${asked.node}`}
              asked={asked}
              needsMore={stop?.reason === 'answer' && stop.flow === asked.flow && stop.node === asked.node}
            />
          ))}
          <Checkbox
            label={text('live.onCards')}
            isChecked={showsOnCards}
            onChange={(isOn) => setShowsOnCards(editor, isOn)}
          />
        </div>
      )}
    </details>
  );
}
