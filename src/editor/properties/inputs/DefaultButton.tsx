import { TextCursorInput } from 'lucide-react';
import type { ReactNode } from 'react';
import { literalIn } from '../../../expression/literalIn.ts';
import { isRequired, readStoredInput, type StoredInput } from '../../../nodes/inputs.ts';
import { Button } from '../../../ui/Button.tsx';
import { FormDialog } from '../../../ui/FormDialog.tsx';
import { useText } from '../../../ui/useText.ts';
import { draftOf } from '../../forms/Draft.ts';
import { schemaOfInput } from '../../forms/FormSchema.ts';
import { useForm } from '../../forms/useForm.tsx';
import { useEditor } from '../../store/context.ts';
import { openDialog } from '../../store/overlays.ts';
import { defaultSource } from './defaultSource.ts';

interface DefaultProps {
  input: StoredInput;
  onChange: (source: string) => void;
}

function DefaultDialog({ input, onChange, onClose }: DefaultProps & { onClose: () => void }): ReactNode {
  const text = useText();
  const form = useForm({
    part: {
      path: input.name,
      schema: schemaOfInput(readStoredInput({ ...input, default: '' })),
      isRequired: true,
    },
    label: input.name,
    initial: () => draftOf(literalIn(input.default) ?? undefined),
  });
  const submit = (): void => {
    const { value, fault } = form.submit();
    if (fault) return;
    onChange(defaultSource(value, text));
    onClose();
  };
  return (
    <FormDialog
      title={text('schema.fillDefault')}
      action={text('tests.save')}
      onSubmit={submit}
      onClose={onClose}
    >
      {form.fields}
    </FormDialog>
  );
}

/** Opens a form for a default that is hard to write as an expression. A default that is worked out has no form. */
export function DefaultButton({ input, onChange }: DefaultProps): ReactNode {
  const editor = useEditor();
  const text = useText();
  const isSimple = input.type !== 'list' && input.type !== 'object' && !readStoredInput(input).schema;
  if (isSimple || (!isRequired(input) && literalIn(input.default) === undefined)) return null;
  return (
    <div className="sl-adders">
      <Button
        icon={TextCursorInput}
        onClick={() => openDialog(editor, DefaultDialog, { input, onChange }, { closesWithFlow: true })}
      >
        {text('schema.fillDefault')}
      </Button>
    </div>
  );
}
