import { useState, type ReactNode } from 'react';
import { isRequired, type Input } from '../../nodes/inputs.ts';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { draftOf, isBlank, type Draft } from './Draft.ts';
import { schemaOfInput } from './FormSchema.ts';
import type { Part } from './Part.ts';
import { PartField } from './PartField.tsx';
import { readDraft, type Reading } from './readDraft.ts';

interface InputsFormProps {
  inputs: Input[];
  /** Read once, when the form is first shown. */
  initial: Record<string, unknown>;
  /** Gets, at each keystroke, the inputs that are filled in and fit. */
  onChange: (values: Record<string, unknown>) => void;
}

const partOf = (input: Input): Part => ({
  path: input.name,
  schema: schemaOfInput(input),
  isRequired: isRequired(input),
});

function readFilled(draft: Draft, input: Input): Reading {
  return isRequired(input) && isBlank(draft) ? {} : readDraft(draft, partOf(input));
}

/** A form for a flow's inputs that is never submitted. */
export function InputsForm({ inputs, initial, onChange }: InputsFormProps): ReactNode {
  const text = useText();
  const [drafts, setDrafts] = useState(
    () => new Map(Object.entries(initial).map(([name, value]) => [name, draftOf(value)])),
  );
  const change = (name: string, draft: Draft): void => {
    const changed = new Map(drafts).set(name, draft);
    setDrafts(changed);
    const values = inputs.flatMap((input) => {
      const { value, fault } = readFilled(changed.get(input.name), input);
      return fault || value === undefined ? [] : [[input.name, value] as const];
    });
    onChange(Object.fromEntries(values));
  };
  return (
    <div className="sl-form" data-own-undo>
      {inputs.map((input) => {
        const draft = drafts.get(input.name);
        // A field says that it is missing only once its form is refused, which this one never is.
        const { fault } = draft?.kind === 'json' ? {} : readFilled(draft, input);
        return (
          <div key={input.name}>
            <PartField
              part={partOf(input)}
              label={input.name}
              place="top"
              draft={draft}
              onChange={(changed) => change(input.name, changed)}
            />
            <p className="sl-field-note" aria-live="polite">
              <Message>{fault?.code === 'input-missing' ? text.thrown(fault) : undefined}</Message>
            </p>
          </div>
        );
      })}
    </div>
  );
}
