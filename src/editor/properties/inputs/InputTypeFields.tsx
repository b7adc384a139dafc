import { ClipboardPaste, Eraser } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import type { StoredInput } from '../../../nodes/inputs.ts';
import { readSchema } from '../../../nodes/readSchema.ts';
import { parseJson } from '../../../project/json.ts';
import { Button, IconButton } from '../../../ui/Button.tsx';
import { SelectField } from '../../../ui/Field.tsx';
import { useText } from '../../../ui/useText.ts';
import { useProblem } from '../../fields/useProblem.tsx';
import { focusInside } from '../../forms/focusInside.ts';
import { spellJson } from '../../forms/jsonView.ts';
import { useEditor } from '../../store/context.ts';
import { openDialog } from '../../store/overlays.ts';
import { ExampleDialog } from './ExampleDialog.tsx';
import { HeldBox } from './HeldBox.tsx';
import {
  inputWithKind,
  keywordsOf,
  kindOfInput,
  kindOptions,
  withKind,
  withSchema,
  type Kind,
} from './schemaKinds.ts';
import { SchemaParts } from './SchemaParts.tsx';
import { useKindMemory } from './useKindMemory.ts';
import '../../forms/forms.css';
import './schema.css';

interface InputTypeFieldsProps {
  input: StoredInput;
  index: number;
  onChange: (input: StoredInput) => void;
}

/** An input's type, and its schema as a form or as JSON. The schema's problems are shown under the type. */
export function InputTypeFields({ input, index, onChange }: InputTypeFieldsProps): ReactNode {
  const editor = useEditor();
  const text = useText();
  const root = useRef<HTMLDivElement>(null);
  const [wantsJson, setWantsJson] = useState(false);
  const kind = kindOfInput(input);
  const { options, several } = kindOptions(input.type === 'any' ? input.schema : undefined, text);
  const { recall, forget } = useKindMemory(kind, input);
  const choose = (chosen: Kind): void => onChange(recall(chosen) ?? inputWithKind(input, chosen));

  const hasSchema = input.schema !== undefined && input.schema !== null;
  const hasParts = kind === 'list' || kind === 'object' || kind === 'choice';
  const hasMore = Object.keys(keywordsOf(input.schema)).some(
    (keyword) => !['type', 'format'].includes(keyword),
  );
  const isMalformed = readSchema(input.schema).malformed !== undefined;
  const isJson = wantsJson || isMalformed || (hasMore && !hasParts);
  const switchView = (): void => {
    // A text that is not JSON is stored nowhere else.
    const unfinished = root.current?.querySelector<HTMLElement>('textarea[aria-invalid="true"]');
    if (unfinished) unfinished.focus();
    else setWantsJson(!wantsJson);
  };
  const remove = (): void => {
    onChange({ ...input, schema: undefined });
    setWantsJson(false);
    focusInside(root.current);
  };
  return (
    <div ref={root} className="sl-schema">
      <SelectField
        label={text('field.type')}
        {...useProblem(`inputs.${index}.schema`)}
        options={options}
        value={several ?? kind}
        onChange={(chosen) => choose(chosen as Kind)}
        onBlur={forget}
      />
      {(hasParts || isJson) && (
        <div className="sl-group" role="group" aria-label={text('schema.title')}>
          <div className="sl-field-head">{text('schema.title')}</div>
          <div className="sl-group-tools">
            {hasSchema && (
              <IconButton
                icon={Eraser}
                label={text('forms.remove', { name: text('schema.title') })}
                onClick={remove}
              />
            )}
            {hasParts && !isMalformed && (
              <Button aria-pressed={isJson} onClick={switchView}>
                JSON
              </Button>
            )}
          </div>
          {isJson ? (
            <HeldBox
              isJson
              label={text('schema.title')}
              value={spellJson(input.schema)}
              onChange={(typed, isFinal) => {
                const schema = typed.trim() === '' ? undefined : parseJson(typed);
                setWantsJson(true);
                if (!isFinal) onChange({ ...input, schema });
              }}
            />
          ) : (
            <div className="sl-schema">
              <SchemaParts
                schema={withKind(input.schema, kind)}
                onChange={(schema) => onChange(withSchema(input, schema))}
              />
            </div>
          )}
        </div>
      )}
      {(kind === 'any' || kind === 'list' || kind === 'object') && (
        <div className="sl-adders">
          <Button
            icon={ClipboardPaste}
            onClick={() => openDialog(editor, ExampleDialog, { input, onChange }, { closesWithFlow: true })}
          >
            {text('schema.fromExample')}
          </Button>
        </div>
      )}
    </div>
  );
}
