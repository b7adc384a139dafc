import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { InputType } from '../../nodes/inputs.ts';
import type { Draft } from './Draft.ts';
import { FormContext } from './FormContext.ts';
import type { Part } from './Part.ts';
import { PartField } from './PartField.tsx';
import { readDraft, type Reading } from './readDraft.ts';

interface FormOptions {
  part: Part;
  label: string;
  initial: () => Draft;
  /** The form is all that its dialog holds, so the dialog's title is its heading. */
  isAlone?: boolean;
  onChangeType?: (input: string, type: InputType) => void;
}

export interface Form {
  fields: ReactNode;
  read: () => Reading;
  /** If the reading has a fault, the form shows it and puts the focus there. */
  submit: () => Reading;
  reset: (draft: Draft) => void;
}

/** The form for one value in a dialog. */
export function useForm({ part, label, initial, isAlone, onChangeType }: FormOptions): Form {
  const [draft, setDraft] = useState(initial);
  const [refusals, setRefusals] = useState(0);
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (refusals > 0)
      ref.current?.querySelector<HTMLElement>('[aria-invalid="true"], .sl-unseen-fault button')?.focus();
  }, [refusals]);
  const read = (): Reading => readDraft(draft, part);
  const submit = (): Reading => {
    const reading = read();
    if (reading.fault) setRefusals(refusals + 1);
    return reading;
  };
  const fields = (
    <div ref={ref} className={isAlone ? 'sl-lone-form' : undefined} data-own-undo>
      <FormContext value={{ refusals, onChangeType }}>
        <PartField part={part} label={label} place="top" draft={draft} onChange={setDraft} />
      </FormContext>
    </div>
  );
  return { fields, read, submit, reset: setDraft };
}
