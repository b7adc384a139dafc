import { Braces, List } from 'lucide-react';
import { useContext, useId, useState, type ReactNode } from 'react';
import { useIntl } from 'react-intl';
import { isList, kindOf } from '../../expression/values.ts';
import { inputTypes } from '../../nodes/inputs.ts';
import { typesIn } from '../../nodes/ValueSchema.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import type { ControlProps } from '../../ui/Field.tsx';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { ChoiceBox } from './ChoiceBox.tsx';
import { DayPicker } from './DayPicker.tsx';
import { draftOf, groupKindOf, type Draft } from './Draft.ts';
import { FormContext } from './FormContext.ts';
import { allows, isUntypedInput, mainTypeOf, type FormSchema } from './FormSchema.ts';
import { placeholderOf, typedAs } from './inputTexts.ts';
import { likelyValues } from './likelyValues.ts';
import { Offers } from './Offers.tsx';
import { inputOf, type Part } from './Part.ts';
import type { PartProps } from './PartProps.ts';
import { readDraft, takesEmptyText } from './readDraft.ts';
import { expectationOf, readingOf } from './readingWords.ts';

function optionsOf(schema: FormSchema): unknown[] | undefined {
  if (schema.enum || mainTypeOf(schema) !== 'boolean') return schema.enum;
  return typesIn(schema).includes('null') ? [true, false, null] : [true, false];
}

function textOf(draft: Draft, part: Part): string {
  if (draft?.kind === 'text') return draft.text;
  if (!draft) return '';
  const { value } = readDraft(draft, part);
  // What was half typed, and has been through the JSON view, gets no quotes.
  if (
    typeof value === 'string' &&
    value !== '' &&
    readDraft({ kind: 'text', text: value }, part).value === value
  )
    return value;
  return typedAs(value, inputOf(part));
}

function offersFor(typed: string, draft: Draft, part: Part): unknown[] {
  const { value, fault } = readDraft(draft, part);
  if (typed === '' || (!fault && typeof value !== 'string')) return [];
  // A given number where a text belongs looks right, and would be if it were typed.
  const retyped = fault && readDraft({ kind: 'text', text: typed }, part);
  return retyped && !retyped.fault ? [retyped.value] : likelyValues(typed, inputOf(part));
}

const groupKinds = [
  { kind: 'list', type: 'array', icon: List, empty: { kind: 'list', items: [undefined] } },
  { kind: 'object', type: 'object', icon: Braces, empty: { kind: 'object', entries: [] } },
] satisfies ({ kind: 'list' | 'object'; type: 'array' | 'object'; empty: Draft } & Record<string, unknown>)[];

/** A field for one text, number, day or choice. It says how its text is read, and offers what was probably meant. */
export function SimpleField({
  part,
  label,
  draft,
  place,
  isLeftOut,
  isOnlyItem,
  error,
  onChange,
  onReplace,
}: PartProps & {
  /** For a change by a button that then goes away, and would take the focus with it. */
  onReplace: (draft: Draft, alongside?: () => void) => void;
}): ReactNode {
  const id = useId();
  const text = useText();
  const intl = useIntl();
  const { refusals, onChangeType } = useContext(FormContext);
  const [refusalsWhenTyped, setRefusalsWhenTyped] = useState(0);
  const { schema } = part;
  const options = optionsOf(schema);
  const typed = textOf(draft, part);
  // A box of one line would drop the line breaks at the first keystroke.
  const [hasLines, setHasLines] = useState(false);
  if (!hasLines && typed.includes('\n')) setHasLines(true);

  const { value, fault } = isLeftOut ? {} : readDraft(draft, part);
  const isRefused =
    error !== undefined || (fault && (draft?.kind === 'value' || refusals > refusalsWhenTyped));
  const isDay = mainTypeOf(schema) === 'string' && schema.format !== undefined && !options;
  const offers = offersFor(typed, draft, part).filter((meant) => !isOnlyItem || !isList(meant));
  const newType = inputTypes.find((one) => isUntypedInput(schema) && one === kindOf(offers[0]));
  const showsFault = fault !== undefined && (typed !== '' || isRefused);

  function noteOf(): string {
    if (showsFault) return text.thrown(fault);
    if (options) return '';
    if (typed === '') return expectationOf(schema, text);
    if (isDay && typeof value === 'string')
      return intl.formatDate(value, { dateStyle: 'full', timeZone: 'UTC' });
    return readingOf(value, text);
  }
  // Among many fields, a reading takes up room only if it may surprise. The others show while their field has the focus.
  const isAsTyped = typed === typedAs(value, inputOf(part)) || /^-?\d+\.\d{0,2}$/.test(typed) || typed === '';
  const isQuiet = place !== 'top' && !isRefused && !showsFault && offers.length === 0 && isAsTyped;

  const isPlain = typed !== '' && typeof schema.type === 'string' && !isDay;

  const type = (changed: string): void => {
    setRefusalsWhenTyped(refusals);
    onChange({ kind: 'text', text: changed });
  };
  const control: ControlProps = {
    id,
    'aria-labelledby': `${id}-label`,
    'aria-describedby': `${id}-note`,
    'aria-invalid': isRefused === true,
  };
  const emptyText = place === 'item' && takesEmptyText(part) ? '""' : undefined;
  const note = (
    <p id={`${id}-note`} className="sl-field-note" aria-live="polite" hidden={isQuiet && isPlain}>
      <Message>{error ?? noteOf()}</Message>
    </p>
  );
  const Box = hasLines ? 'textarea' : 'input';
  return (
    <div
      className="sl-field sl-simple"
      data-place={place}
      data-misfit={fault && (showsFault ? 'shown' : 'empty')}
      data-severity={isRefused ? 'error' : offers.length > 0 ? 'warning' : undefined}
    >
      <div className="sl-simple-cell">
        <div className="sl-field-head">
          <label id={`${id}-label`} htmlFor={id}>
            <bdi>{label}</bdi>
          </label>
          {schema.input && !part.isRequired && <span>{text('field.optional')}</span>}
        </div>
        <div className="sl-simple-box">
          {options ? (
            <ChoiceBox
              {...control}
              options={options}
              value={value}
              fallback={schema.fallback}
              onChange={(chosen) => onChange(draftOf(chosen))}
            />
          ) : (
            <Box
              className="sl-input"
              dir="auto"
              autoComplete="off"
              autoCapitalize="off"
              spellCheck={false}
              {...control}
              placeholder={(schema.input && placeholderOf(schema.input)) || emptyText}
              value={typed}
              onChange={({ target }) => type(target.value)}
            />
          )}
          {isDay && <DayPicker day={typed} onChange={type} />}
          {groupKinds
            .filter((one) => allows(schema, one.type) && !isUntypedInput(schema))
            .filter(({ kind }) =>
              typed === '' ? !part.like || schema.type || groupKindOf(part.like) : kind === kindOf(value),
            )
            .map(({ kind, icon, empty }) => (
              <IconButton
                key={kind}
                icon={icon}
                label={text(`forms.make.${kind}`)}
                onClick={() => onReplace(typed === '' ? empty : draftOf(value))}
              />
            ))}
        </div>
        {isQuiet && note}
      </div>
      <div className="sl-simple-notes">
        {!isQuiet && note}
        <Offers values={offers} onChoose={(meant) => onReplace(draftOf(meant))}>
          {newType && onChangeType && (
            <Button
              look="outlined"
              onClick={() => onReplace(draftOf(offers[0]), () => onChangeType(part.path, newType))}
            >
              {text('inputs.setType', { type: text(`type.${newType}`) })}
            </Button>
          )}
        </Offers>
      </div>
    </div>
  );
}
