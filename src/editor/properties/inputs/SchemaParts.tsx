import type { ReactNode } from 'react';
import { isList, type PlainObject } from '../../../expression/values.ts';
import type { Input } from '../../../nodes/inputs.ts';
import { readSchema } from '../../../nodes/readSchema.ts';
import { readInput } from '../../../project/readInput.ts';
import { useText } from '../../../ui/useText.ts';
import { Checkbox } from '../../fields/Checkbox.tsx';
import { typedAs } from '../../forms/inputTexts.ts';
import { unusedName } from '../../store/unusedName.ts';
import { HeldBox } from './HeldBox.tsx';
import { keysOfSchema, withKeys, type SchemaKey } from './schemaKeys.ts';
import { keywordsOf, kindOfSchema, kindOptions, withKind, type Kind } from './schemaKinds.ts';
import { SchemaRows } from './SchemaRows.tsx';
import { useKindMemory } from './useKindMemory.ts';

interface SchemaProps {
  schema: PlainObject;
  onChange: (schema: PlainObject) => void;
}

function KindBox({ label, schema, onChange }: SchemaProps & { label: string }): ReactNode {
  const { options, several } = kindOptions(schema, useText());
  const kind = kindOfSchema(schema);
  const { recall, forget } = useKindMemory(kind, schema);
  const choose = (chosen: Kind): void => onChange(recall(chosen) ?? withKind(schema, chosen));
  return (
    <select
      className="sl-input"
      aria-label={label}
      value={several ?? kind}
      onChange={({ target }) => choose(target.value as Kind)}
      onBlur={forget}
    >
      {options.map(([value, words]) => (
        <option key={value} value={value}>
          {words}
        </option>
      ))}
    </select>
  );
}

function Options({ schema, onChange }: SchemaProps): ReactNode {
  const text = useText();
  const options = isList(schema.enum) ? schema.enum : [];
  const isOfTexts = !schema.type && options.every((option) => typeof option === 'string');
  const type = isOfTexts ? 'string' : readSchema(schema).schema?.type;
  const input: Input = { name: '', type: 'any', default: '', schema: { type } };
  const nameOf = (_: unknown, index: number): string => text('schema.option', { number: index + 1 });
  return (
    <SchemaRows<unknown>
      rows={options}
      fewest={1}
      add={text('schema.addOption')}
      create={() => (typeof options.at(-1) === 'number' ? Number(options.at(-1)) + 1 : '')}
      nameOf={nameOf}
      onChange={(changed) => onChange({ ...schema, enum: changed })}
    >
      {(option, change, index) => (
        <HeldBox
          label={nameOf(option, index)}
          value={typedAs(option, input)}
          onChange={(typed, isFinal) => isFinal || change(readInput(typed, input))}
        />
      )}
    </SchemaRows>
  );
}

function Keys({ schema, onChange }: SchemaProps): ReactNode {
  const text = useText();
  const keys = keysOfSchema(schema);
  const names = new Set(keys.map(({ name }) => name));
  return (
    <SchemaRows<SchemaKey>
      rows={keys}
      fewest={0}
      add={text('forms.addKey')}
      create={() => ({ name: unusedName('key', names), schema: { type: 'string' }, isRequired: true })}
      nameOf={({ name }) => name}
      onChange={(changed) => onChange(withKeys(schema, changed))}
    >
      {(key, change) => {
        const own: SchemaProps = {
          schema: keywordsOf(key.schema),
          onChange: (changed) => change({ ...key, schema: changed }),
        };
        const rename = (typed: string, isFinal: boolean): void => {
          const name = typed.trim();
          if (name === key.name) return;
          if (names.has(name)) throw new Error(text('schema.keyTaken'));
          // An object puts a key of digits first, which would move the row away from under the caret.
          if (isFinal ? name !== '' : !/^\d*$/.test(name) && !/^\d+$/.test(key.name))
            change({ ...key, name });
        };
        return (
          <>
            <HeldBox label={text('forms.key')} value={key.name} onChange={rename} />
            <div className="sl-schema-kind">
              <KindBox label={text('schema.holds', { name: key.name })} {...own} />
              <Checkbox
                label={text('field.optional')}
                isChecked={!key.isRequired}
                onChange={(isOptional) => change({ ...key, isRequired: !isOptional })}
              />
            </div>
            <SchemaParts {...own} />
          </>
        );
      }}
    </SchemaRows>
  );
}

/** What a schema says beyond its type: the options of a choice, the items of a list, or the keys of an object. */
export function SchemaParts({ schema, onChange }: SchemaProps): ReactNode {
  const text = useText();
  const kind = kindOfSchema(schema);
  if (kind === 'choice') return <Options schema={schema} onChange={onChange} />;
  if (kind === 'object') return <Keys schema={schema} onChange={onChange} />;
  if (kind !== 'list') return null;
  const { items: _, ...rest } = schema;
  const items: SchemaProps = {
    schema: keywordsOf(schema.items),
    onChange: (changed) => onChange(Object.keys(changed).length > 0 ? { ...schema, items: changed } : rest),
  };
  return (
    <>
      <div className="sl-schema-kind">
        <span aria-hidden>{text('schema.items')}</span>
        <KindBox label={text('schema.items')} {...items} />
      </div>
      <SchemaParts {...items} />
    </>
  );
}
