import {
  autocompletion,
  closeCompletion,
  currentCompletions,
  type CompletionContext,
} from '@codemirror/autocomplete';
import { insertNewline, standardKeymap } from '@codemirror/commands';
import { Compartment, EditorState, Prec, Transaction } from '@codemirror/state';
import { EditorView, keymap, placeholder as placeholderText } from '@codemirror/view';
import { ListPlus } from 'lucide-react';
import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { useShallow } from 'zustand/shallow';
import { IconButton } from '../../ui/Button.tsx';
import { Field, type ControlProps, type FieldProps } from '../../ui/Field.tsx';
import { useText } from '../../ui/useText.ts';
import { Slot } from '../Feature.tsx';
import { useEditor, useEditorState } from '../store/context.ts';
import { argumentHints } from './argumentHints.ts';
import { completions } from './completions.ts';
import { focusNextField } from './focusField.ts';
import { highlighting, showProblems, type CodeKind, type Underline } from './highlight.ts';
import { insertPicked, type Picked } from './picker/insertPicked.ts';
import { ValuePicker } from './picker/ValuePicker.tsx';
import { selectOnTab } from './selectOnTab.ts';
import { selectedProblems, useProblem } from './useProblem.tsx';
import { useRunFault } from './useRunFault.ts';
import type { ListItem } from './variablesInReach.ts';
import './code.css';

interface CodeInputProps {
  /** The field's dotted path in the node's data, by which problems find it. */
  name: string;
  kind?: CodeKind;
  value: string;
  placeholder?: string;
  /** For text that is not part of the project, and so can be typed where that is read-only. */
  isAlwaysEditable?: boolean;
  item?: ListItem;
  /** A bare word is a value here, so Enter must not complete it to a name. */
  takesWords?: boolean;
  onChange: (value: string) => void;
}

/** A field for an expression, a target to store into, or a text with placeholders. */
export function CodeField({
  label,
  hint,
  isOptional,
  isCompact,
  ...input
}: FieldProps & CodeInputProps): ReactNode {
  const hasValue = !isCompact && !input.isAlwaysEditable;
  return (
    <Field {...{ label, hint, isOptional, isCompact }} {...useProblem(input.name)}>
      {(control) => (
        <>
          <CodeInput {...input} control={control} />
          {hasValue && <Slot name="underField" field={input.name} control={control.id} />}
        </>
      )}
    </Field>
  );
}

const attributes = new Compartment();

// Completion would take Escape even while it is only thinking. With no list in sight, the key leaves the field.
const escape = Prec.highest(
  keymap.of([
    {
      key: 'Escape',
      run(view) {
        const isListOpen = currentCompletions(view.state).length > 0;
        return closeCompletion(view) && isListOpen;
      },
    },
  ]),
);

const keys = keymap.of([
  {
    key: 'Enter',
    run({ contentDOM }) {
      focusNextField(contentDOM);
      return true;
    },
    shift: insertNewline,
  },
  ...standardKeymap,
]);

function CodeInput({
  name,
  kind = 'expression',
  value,
  placeholder,
  isAlwaysEditable,
  item,
  takesWords,
  onChange,
  control,
}: CodeInputProps & { control: ControlProps }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const box = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const readOnly = useEditorState((state) => state.readOnly && !isAlwaysEditable);
  const [isPicking, setPicking] = useState(false);
  const report = useEffectEvent(onChange);
  const complete = useEffectEvent((context: CompletionContext) =>
    completions(context, { kind, item, state: editor.getState(), text }),
  );
  const openPicker = useEffectEvent(() => {
    setPicking(!readOnly);
    return true;
  });

  useLayoutEffect(() => {
    const created = new EditorView({
      parent: box.current!,
      extensions: [
        attributes.of([]),
        EditorView.lineWrapping,
        highlighting(kind),
        placeholder ? placeholderText(placeholder) : [],
        escape,
        autocompletion({
          icons: false,
          // What is typed into a target may well be a new name, which Enter must leave as it is.
          selectOnOpen: kind !== 'target' && !takesWords,
          override: [(context) => complete(context)],
        }),
        argumentHints(kind, editor),
        selectOnTab,
        keymap.of([{ key: 'Alt-ArrowDown', run: () => openPicker() }]),
        keys,
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((one) => one.annotation(Transaction.remote)))
            report(state.doc.toString());
        }),
      ],
    });
    view.current = created;
    return () => created.destroy();
  }, [editor, kind, placeholder, takesWords, text]);

  // While typing, the value comes back as it went out, so the caret and a composition are left alone.
  useLayoutEffect(() => {
    const { state } = view.current!;
    const insert = state.toText(value);
    if (insert.eq(state.doc)) return;
    view.current!.dispatch({
      changes: { from: 0, to: state.doc.length, insert },
      selection: { anchor: insert.length },
      annotations: Transaction.remote.of(true),
    });
  });

  const { id, 'aria-labelledby': label, 'aria-describedby': note, 'aria-invalid': isInvalid } = control;
  useLayoutEffect(() => {
    const own = {
      id,
      'data-name': name,
      'aria-labelledby': label,
      'aria-describedby': note,
      'aria-keyshortcuts': 'Alt+ArrowDown',
      'aria-invalid': String(isInvalid),
    };
    view.current!.dispatch({
      effects: attributes.reconfigure([
        EditorView.contentAttributes.of(own),
        EditorState.readOnly.of(readOnly),
      ]),
    });
  }, [id, name, label, note, isInvalid, readOnly, kind, placeholder, takesWords, text]);

  const problems = useEditorState(
    useShallow((state) => selectedProblems(state).filter(({ field }) => field === name)),
  );
  const fault = useRunFault(name);
  useEffect(() => {
    const ofRun: Underline[] = fault?.span
      ? [{ span: fault.span, severity: 'code' in fault ? 'error' : 'warning' }]
      : [];
    view.current!.dispatch({ effects: showProblems.of([...problems, ...ofRun]) });
  }, [problems, fault]);

  const closePicker = (): void => {
    // The dialog holds the focus until it is gone.
    flushSync(() => setPicking(false));
    view.current!.focus();
  };
  const pick = (picked: Picked): void => {
    closePicker();
    insertPicked(view.current!, kind, picked);
  };
  return (
    <div className="sl-code-box" dir="ltr">
      <div ref={box} className="sl-input sl-code" data-kind={kind} />
      {!readOnly && (
        // Tab goes from field to field, so the keyboard has its own keys for this button.
        <IconButton
          icon={ListPlus}
          tabIndex={-1}
          label={text('pick.open')}
          title={`${text('pick.open')} (Alt+↓)`}
          aria-haspopup="dialog"
          onClick={() => setPicking(true)}
        />
      )}
      {isPicking && (
        <ValuePicker item={item} hasFunctions={kind !== 'target'} onPick={pick} onClose={closePicker} />
      )}
    </div>
  );
}
