import { ChevronDown, X } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { Button, IconButton } from '../../../ui/Button.tsx';
import { Menu } from '../../../ui/Menu.tsx';
import { useText } from '../../../ui/useText.ts';
import { focusField } from '../../fields/focusField.ts';
import { useEditorState } from '../../store/context.ts';
import { formFields } from './formFields.tsx';
import { forms, type FormName } from './forms.ts';
import type { AssignFormState } from './useAssignForm.ts';
import './assignForms.css';

/** A menu of the common forms of a Value, and the fields of the one that is open. */
export function AssignForm({ form }: { form: AssignFormState }): ReactNode {
  const text = useText();
  const readOnly = useEditorState((state) => state.readOnly);
  const box = useRef<HTMLDivElement>(null);
  const { shown, isStale, target } = form;
  if (readOnly && !shown) return null;
  const items = (Object.keys(forms) as FormName[]).map((name) => ({
    label: text(`form.${name}`),
    onSelect(): void {
      flushSync(() => form.choose(name));
      focusField(box.current!, '');
    },
  }));
  const close = (): void => {
    box.current!.querySelector('button')!.focus();
    form.close();
  };
  const Fields = shown && formFields[shown.name];
  return (
    <div ref={box} className="sl-assign-form" data-open={shown !== undefined}>
      <div className="sl-assign-form-head">
        <Menu items={items}>
          <Button>
            <span className="sl-clipped">{text(shown ? `form.${shown.name}` : 'form.choose')}</span>
            <ChevronDown size={14} aria-hidden />
          </Button>
        </Menu>
        {shown && !readOnly && <IconButton icon={X} label={text('form.close')} onClick={close} />}
      </div>
      {shown && Fields && (
        <div key={shown.name} className="sl-form" inert={isStale}>
          <Fields entries={shown.entries} target={target} onChange={form.change} />
        </div>
      )}
    </div>
  );
}
