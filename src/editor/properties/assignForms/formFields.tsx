import { useMemo, type ComponentType, type ReactNode } from 'react';
import { literalIn } from '../../../expression/literalIn.ts';
import { memberSource } from '../../../expression/names.ts';
import { readAnswer } from '../../../nodes/answers.ts';
import { withCodeMarked } from '../../../ui/codeMarks.ts';
import { SelectField, TextField } from '../../../ui/Field.tsx';
import { Message } from '../../../ui/Message.tsx';
import { useText } from '../../../ui/useText.ts';
import { CodeField } from '../../fields/CodeField.tsx';
import { useWatch } from '../../live/useWatch.ts';
import { asCode, takesWords } from '../conditions/asCode.ts';
import { ConditionRows } from '../conditions/ConditionRows.tsx';
import { BLANK, isFinished } from '../conditions/patterns.ts';
import { firstItemOf, withItem, type RowScope } from '../conditions/RowScope.ts';
import { TakenAs } from '../conditions/TakenAs.tsx';
import { itemNameFor, sortAdded, type Entries, type FormName, type Target } from './forms.ts';

interface FieldsProps {
  entries: Entries;
  target: Target;
  onChange: (entries: Entries) => void;
}

/** The props that tie a field to the form's first entry. */
const first = ({
  entries,
  onChange,
}: FieldsProps): { name: string; value: string; onChange: (typed: string) => void } => ({
  name: 'form.first',
  value: entries.first,
  onChange: (typed) => onChange({ ...entries, first: typed }),
});

function NumberFields(props: FieldsProps): ReactNode {
  const text = useText();
  const typed = props.entries.first;
  let error: string | undefined;
  try {
    if (!/^\s*-?$/.test(typed) && typeof literalIn(typed) !== 'number') readAnswer(typed, 'number');
  } catch (thrown) {
    error = text.thrown(thrown);
  }
  return <TextField label={text('type.number')} dir="ltr" error={error} {...first(props)} />;
}

function TextFields(props: FieldsProps): ReactNode {
  const text = useText();
  const hint = text('field.text.hint', { example: '{{ name }}' });
  return <CodeField kind="text" label={text('field.text')} hint={hint} {...first(props)} />;
}

function ListFields(props: FieldsProps): ReactNode {
  const text = useText();
  return <CodeField label={text('form.items')} hint={text('rows.commas')} takesWords {...first(props)} />;
}

const addedFields = (name: 'add' | 'append') =>
  function AddedFields(props: FieldsProps): ReactNode {
    const text = useText();
    const { entries, target } = props;
    const sort = sortAdded(name, target);
    const code = asCode(entries.first, sort, target.scope);
    return (
      <div>
        <CodeField label={text('form.added')} takesWords={takesWords(sort)} {...first(props)} />
        <div aria-live="polite">
          <TakenAs typed={entries.first} code={code} isText={sort === 'text'} scope={target.scope} />
        </div>
      </div>
    );
  };

/** The keys of a list's items, from their type and from the live sample. */
function useItemKeys(list: string, scope: RowScope): string[] {
  const isReady = isFinished(list);
  const sampled = useWatch(isReady ? list : undefined)?.itemKeys;
  return useMemo(
    () => (isReady ? [...new Set([...scope.keysOf(firstItemOf(list)), ...(sampled ?? [])])] : []),
    [isReady, list, scope, sampled],
  );
}

function TotalFields(props: FieldsProps): ReactNode {
  const text = useText();
  const { entries, target, onChange } = props;
  const { scope } = target;
  const item = firstItemOf(entries.first);
  const all = useItemKeys(entries.first, scope);
  const keys = all.filter((key) => ['number', 'unknown'].includes(scope.sortOf(memberSource(item, key))));
  const keyField = (entry: 'key' | 'times', label: string, none: string): ReactNode => {
    const own = {
      label,
      value: entries[entry] ?? '',
      onChange: (key: string) => onChange({ ...entries, [entry]: key }),
    };
    return all.length > 0 ? (
      <SelectField
        {...own}
        hint={keys.length === 0 ? text('form.noNumbers') : undefined}
        options={[['', none], ...keys.map((key): [string, string] => [key, key])]}
      />
    ) : (
      <TextField {...own} isOptional />
    );
  };
  const mayHaveKeys = entries.key || ['object', 'unknown'].includes(scope.sortOf(item));
  return (
    <>
      <CodeField label={text('field.list')} {...first(props)} />
      {entries.first !== '' && mayHaveKeys && keyField('key', text('form.key'), BLANK)}
      {entries.key && keyField('times', text('form.times'), '1')}
    </>
  );
}

function WhereFields(props: FieldsProps): ReactNode {
  const text = useText();
  const { entries, target, onChange } = props;
  const { first: list, condition = '' } = entries;
  const keys = useItemKeys(list, target.scope);
  // The item is named after its list until a row uses the name.
  const name = entries.item ?? itemNameFor(list, target);
  return (
    <>
      <CodeField label={text('field.list')} {...first(props)} />
      <div>
        <p className="sl-field-head">
          <bdi>
            <Message>{withCodeMarked((values) => text('form.keep', values), { name })}</Message>
          </bdi>
        </p>
        <ConditionRows
          key={name}
          value={condition}
          scope={withItem(target.scope, { name, list, keys })}
          onChange={(changed) => onChange({ ...entries, item: name, condition: changed })}
        />
      </div>
    </>
  );
}

export const formFields: Record<FormName, ComponentType<FieldsProps>> = {
  number: NumberFields,
  text: TextFields,
  list: ListFields,
  add: addedFields('add'),
  append: addedFields('append'),
  total: TotalFields,
  where: WhereFields,
};
