import { useContext, useId, useState, type ReactNode } from 'react';
import { literalIn } from '../../expression/literalIn.ts';
import { blankInputs } from '../../nodes/inputs.ts';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { faultText } from './faultText.ts';
import { FormContext } from './FormContext.ts';
import { spellJson, type JsonDraft } from './jsonView.ts';
import { Offers } from './Offers.tsx';
import { inputOf, type Part } from './Part.ts';
import { readDraft } from './readDraft.ts';

interface JsonFieldProps {
  part: Part;
  label: string;
  draft: JsonDraft;
  /** How often the form view was asked for in vain. */
  failedSwitches: number;
  onChange: (draft: JsonDraft) => void;
  onReplace: (draft: JsonDraft) => void;
}

/** The JSON view of a list or an object. */
export function JsonField({
  part,
  label,
  draft,
  failedSwitches,
  onChange,
  onReplace,
}: JsonFieldProps): ReactNode {
  const id = useId();
  const text = useText();
  const refusals = useContext(FormContext).refusals + failedSwitches;
  const [refusalsWhenTyped, setRefusalsWhenTyped] = useState(refusals);
  const { fault } = readDraft(draft, part);
  const isRefused = fault !== undefined && refusals > refusalsWhenTyped;
  const meant = fault?.code === 'json-syntax' ? literalIn(draft.text) : undefined;
  return (
    <div className="sl-field" data-misfit={fault && 'shown'} data-severity={isRefused ? 'error' : undefined}>
      <textarea
        className="sl-input sl-json"
        dir="ltr"
        spellCheck={false}
        aria-label={label}
        aria-describedby={id}
        aria-invalid={isRefused}
        placeholder={spellJson(blankInputs([inputOf(part)])[part.path] ?? undefined)}
        value={draft.text}
        onChange={({ target }) => {
          setRefusalsWhenTyped(refusals);
          onChange({ ...draft, text: target.value });
        }}
      />
      <p id={id} className="sl-field-note" aria-live="polite">
        <Message>{fault && faultText(fault, text)}</Message>
      </p>
      <Offers
        values={meant === undefined ? [] : [meant]}
        onChoose={(value) => onReplace({ ...draft, text: spellJson(value) })}
      />
    </div>
  );
}
