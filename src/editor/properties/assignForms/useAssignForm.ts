import { useState } from 'react';
import { useDrafts } from '../conditions/useDrafts.ts';
import { useRowScope } from '../conditions/useRowScope.ts';
import type { PropertyEditorProps } from '../PropertyEditor.ts';
import { forms, startEntries, type Entries, type FormName, type Target } from './forms.ts';

export interface ShownForm {
  name: FormName;
  entries: Entries;
}

export interface AssignFormState {
  shown: ShownForm | undefined;
  isStale: boolean;
  target: Target;
  choose: (name: FormName) => void;
  close: () => void;
  change: (entries: Entries) => void;
  setVariable: (variable: string) => void;
}

/** These open by themselves, since their expressions are hard to read. The others would only repeat the Value. */
const selfOpening: FormName[] = ['total', 'where'];

/** Which of Assign's forms is shown, and what stands in it. The Value is the truth, and a form shows only while it fits. */
export function useAssignForm(
  { variable, value }: { variable: string; value: string },
  updateData: PropertyEditorProps['updateData'],
): AssignFormState {
  const scope = useRowScope();
  const target = { variable, scope };
  const [chosen, setChosen] = useState<FormName | 'none'>();
  const read = (source: string, names: FormName[]): ShownForm | undefined =>
    names.flatMap((name) => {
      const entries = forms[name].read(source, variable);
      return entries ? { name, entries } : [];
    })[0];
  const { model, isStale, remember } = useDrafts(value, (source): ShownForm | undefined => {
    if (chosen === 'none') return undefined;
    if (chosen && source === '') return { name: chosen, entries: { first: '' } };
    return read(source, chosen ? [chosen, ...selfOpening] : selfOpening);
  });
  const shown = chosen === 'none' ? undefined : model;

  const write = (form: ShownForm, changes: { variable?: string } = {}): void => {
    const written = forms[form.name].write(form.entries, { ...target, ...changes });
    remember(written, form);
    updateData({ ...changes, value: written });
  };
  return {
    shown,
    isStale,
    target,
    choose(name) {
      setChosen(name);
      const fitting = model?.name === name && !isStale ? model : read(value, [name]);
      if (fitting) remember(value, fitting);
      else write({ name, entries: startEntries(name, value, target) });
    },
    close: () => setChosen('none'),
    change: (entries) => write({ name: shown!.name, entries }),
    setVariable(typed) {
      const writtenFor = (name: string): string | undefined =>
        shown && forms[shown.name].write(shown.entries, { scope, variable: name });
      // The Value of "add to" names the variable, and a variable named `sum` needs another way to add up.
      if (shown && !isStale && writtenFor(typed) !== writtenFor(variable)) write(shown, { variable: typed });
      else updateData({ variable: typed });
    },
  };
}
