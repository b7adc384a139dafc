import { useRef, type CSSProperties, type ReactNode } from 'react';
import { useText } from '../../ui/useText.ts';
import { AddKey } from './AddKey.tsx';
import { entriesOf, isBlank, type Draft } from './Draft.ts';
import { namedKeys } from './FormSchema.ts';
import { keyPart, type Part } from './Part.ts';
import type { GroupProps } from './PartProps.ts';
import { readKey } from './readDraft.ts';
import { UnseenFault } from './UnseenFault.tsx';
import { usePage } from './usePage.tsx';
import { viewOf } from './viewOf.ts';

/** A field for each key that the schema names, that the object has, or that its neighbours have. */
export function ObjectFields({ part, draft, place, onChange, PartField, ...props }: GroupProps): ReactNode {
  const text = useText();
  const fields = useRef<HTMLDivElement>(null);
  const drafts = new Map(entriesOf(draft, part.schema));
  const likes = new Map(entriesOf(part.like));
  const named = namedKeys(part.schema);
  const keys = [...new Set([...named, ...likes.keys(), ...drafts.keys()])];
  const { start, end, turnTo, pager } = usePage(keys.length);
  const isOfInputs = part.schema.flow !== undefined;
  const isLeftOut = props.isLeftOut || (!part.isRequired && (part.schema.input ? !draft : isBlank(draft)));

  const set = (key: string, changed: Draft): void => {
    // A given object keeps the order of its keys, and a new one gets that of its fields.
    const entries = new Map([...drafts, ...keys.map((one) => [one, drafts.get(one)] as const)]);
    onChange({ kind: 'object', entries: [...entries.set(key, changed)] });
  };
  const faultAt = (key: string): ReturnType<typeof readKey>['fault'] =>
    readKey(drafts.get(key), part, key).fault;
  const unseen = isLeftOut
    ? -1
    : keys.findIndex((key, index) => (index < start || index >= end) && faultAt(key));
  const strangerError = (key: string): string | undefined => {
    const fault = isOfInputs && !named.includes(key) && faultAt(key);
    return fault ? text.thrown(fault) : undefined;
  };
  const shown = keys.slice(start, end);
  const partAt = (key: string): Part => ({ ...keyPart(part, key), like: likes.get(key) });
  // Simple fields that follow each other share a row, and their notes stand between it and the next group.
  const isGroup = shown.map((key) => viewOf(drafts.get(key), partAt(key)) !== undefined);
  const styleAt = (index: number): CSSProperties & { '--sl-row': number } => ({
    '--sl-row': isGroup.slice(0, index).filter(Boolean).length,
  });
  return (
    <>
      {pager}
      <div ref={fields} className={isOfInputs ? 'sl-form' : 'sl-keys'}>
        {shown.map((key, index) => (
          <div key={key} className="sl-part" data-key={key} style={styleAt(index)}>
            <PartField
              part={partAt(key)}
              label={key || '""'}
              place={isOfInputs ? 'top' : 'key'}
              isLeftOut={isLeftOut}
              error={strangerError(key)}
              draft={drafts.get(key)}
              onChange={(changed) => set(key, changed)}
            />
          </div>
        ))}
      </div>
      {unseen >= 0 && <UnseenFault fault={faultAt(keys[unseen]!)!} show={() => turnTo(unseen)} />}
      {named.length === 0 && !isOfInputs && (place !== 'item' || keys.length === 0) && (
        <div className="sl-adders">
          <AddKey
            fieldsAround={() => fields.current}
            onAdd={(key) => {
              set(key, drafts.get(key));
              turnTo(keys.includes(key) ? keys.indexOf(key) : keys.length);
            }}
          />
        </div>
      )}
    </>
  );
}
