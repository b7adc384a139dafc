import { Eraser, Plus, RotateCcw } from 'lucide-react';
import { useId, useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { preview } from '../../expression/preview.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';
import { draftOf, groupKindOf, hasMorePartsThan, type Draft, type Entry } from './Draft.ts';
import { focusInside } from './focusInside.ts';
import { mainTypeOf, namedKeys } from './FormSchema.ts';
import { placeholderOf } from './inputTexts.ts';
import { JsonField } from './JsonField.tsx';
import { toFormView, toJsonView } from './jsonView.ts';
import { ListFields } from './ListFields.tsx';
import { ObjectFields } from './ObjectFields.tsx';
import type { PartProps } from './PartProps.ts';
import { readDraft } from './readDraft.ts';
import { SimpleField } from './SimpleField.tsx';
import { UnseenFault } from './UnseenFault.tsx';
import { viewOf } from './viewOf.ts';
import './forms.css';

/** A larger group inside another starts folded. With pages, that bounds the number of fields in view. */
const MOST_UNFOLDED = 25;

/** The field, or the group of fields, for a value of any kind. */
export function PartField(props: PartProps): ReactNode {
  const { label, draft, place, onChange } = props;
  const { schema, isRequired } = props.part;
  const id = useId();
  const text = useText();
  const root = useRef<HTMLDivElement>(null);
  const [isUnfolded, setUnfolded] = useState(place === 'top');
  const [failedSwitches, setFailedSwitches] = useState(0);
  // A default is shown in the fields themselves, and becomes the form's own at the first change.
  const fallback = groupKindOf(draftOf(schema.fallback)) && draftOf(schema.fallback);
  const part = { ...props.part, like: props.part.like ?? fallback };
  const shown = draft ?? fallback;
  const view = props.error === undefined || draft?.kind === 'json' ? viewOf(shown, part) : undefined;

  const replace = (changed: Draft, alongside?: () => void): void => {
    flushSync(() => {
      alongside?.();
      onChange(changed);
    });
    focusInside(root.current);
  };
  if (!view)
    return (
      <div ref={root} className="sl-part">
        <SimpleField {...props} part={part} onReplace={replace} />
      </div>
    );

  if (!draft && !isRequired && place === 'key') {
    const entries = namedKeys(schema).map((key): Entry => [key, undefined]);
    return (
      <div ref={root} className="sl-part">
        <div className="sl-adders">
          <Button
            icon={Plus}
            onClick={() =>
              replace(view === 'list' ? { kind: view, items: [undefined] } : { kind: 'object', entries })
            }
          >
            <bdi>{label}</bdi>
          </Button>
        </div>
      </div>
    );
  }

  const switchView = (): void => {
    const switched = draft?.kind === 'json' ? toFormView(draft) : toJsonView(draft, part);
    if (switched === draft) replace(draft, () => setFailedSwitches(failedSwitches + 1));
    else if (viewOf(switched ?? fallback, part)) onChange(switched);
    else replace(switched);
  };
  const isFolded = !isUnfolded && draft?.kind === 'value' && hasMorePartsThan(draft, MOST_UNFOLDED);
  const unseen = isFolded && readDraft(draft, part).fault;
  const Fields = view === 'list' ? ListFields : ObjectFields;
  const hasDefault = schema.input !== undefined && !isRequired;
  const canClear = draft && place !== 'item' && (!isRequired || !mainTypeOf(schema));
  return (
    <div ref={root} className="sl-part">
      <div className="sl-group" role="group" aria-labelledby={id} data-place={place}>
        <div className="sl-field-head">
          <bdi id={id}>{label}</bdi>
          {hasDefault && <span>{text(draft ? 'field.optional' : 'field.default')}</span>}
        </div>
        {hasDefault && !shown && (
          <p className="sl-field-note">
            <code>{placeholderOf(schema.input!)}</code>
          </p>
        )}
        {draft?.kind === 'json' ? (
          <JsonField {...{ part, label, draft, failedSwitches, onChange }} onReplace={replace} />
        ) : unseen ? (
          <UnseenFault fault={unseen} show={() => setUnfolded(true)} />
        ) : isFolded ? (
          <Button look="outlined" onClick={() => replace(draft, () => setUnfolded(true))}>
            {text('forms.show')}
            <code className="sl-clipped">{preview(draft.value, 60)}</code>
          </Button>
        ) : (
          <Fields {...props} part={part} draft={shown} PartField={PartField} />
        )}
        <div className="sl-group-tools">
          {canClear && (
            <IconButton
              icon={hasDefault ? RotateCcw : Eraser}
              label={text(hasDefault ? 'forms.reset' : 'forms.clear')}
              // Where only a neighbour suggests a group, clearing leads to a field for any value.
              onClick={() =>
                replace(hasDefault || mainTypeOf(schema) ? undefined : { kind: 'text', text: '' })
              }
            />
          )}
          {(place === 'top' || schema.hasJsonView) && (
            <Button aria-pressed={view === 'json'} onClick={switchView}>
              JSON
            </Button>
          )}
        </div>
      </div>
    </div>
  );
}
