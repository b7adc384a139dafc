import { Plus, X } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { isList } from '../../expression/values.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';
import { AddKey } from './AddKey.tsx';
import { draftOf, entriesOf, groupKindOf, isBlank, itemsOf, type Draft } from './Draft.ts';
import { focusInside } from './focusInside.ts';
import { mainTypeOf, namedKeys } from './FormSchema.ts';
import { likelyValues } from './likelyValues.ts';
import { Offers } from './Offers.tsx';
import { inputOf, itemPart, keyPart, type Part } from './Part.ts';
import type { GroupProps } from './PartProps.ts';
import { isLeftOut, readItem, takesEmptyText } from './readDraft.ts';
import { UnseenFault } from './UnseenFault.tsx';
import { usePage } from './usePage.tsx';

const MOST_SHARED_KEYS = 12;

/** What the rows have in common: objects share their keys, as the rows of a table do. */
function likenessOf(rows: Draft[]): Draft {
  const objects = rows.filter((row) => groupKindOf(row) === 'object');
  if (objects.length === 0) return rows.find((row) => !isBlank(row));
  const entries = new Map<string, Draft>();
  for (const [key, draft] of objects.flatMap((object) => entriesOf(object)))
    if (isBlank(entries.get(key))) entries.set(key, draft ?? { kind: 'text', text: '' });
  return { kind: 'object', entries: entries.size > MOST_SHARED_KEYS ? [] : [...entries] };
}

/** The number of fields in each row, if all rows have the same ones and none is a group. They then share their labels. */
function columnsOf(rows: Draft[], item: Part, like: Draft): number | undefined {
  const keys = new Set([...namedKeys(item.schema), ...entriesOf(like).map(([key]) => key)]);
  const isFlat = (row: Draft): boolean =>
    !row ||
    (groupKindOf(row) === 'object' &&
      entriesOf(row).every(([key, one]) => keys.has(key) && !groupKindOf(one)));
  const types = [...keys].map((key) => mainTypeOf(keyPart(item, key).schema));
  return [like, ...rows].every(isFlat) && !types.includes('array') && !types.includes('object')
    ? keys.size
    : undefined;
}

/** A whole list that was typed into its only row. */
function listsMeant([only, ...others]: Draft[], part: Part): unknown[] {
  if (only?.kind !== 'text' || others.length > 0 || part.schema.items?.isTypedAsText) return [];
  const isSpelledOut = only.text.trimStart().startsWith('[');
  if (!isSpelledOut && typeof readItem(only, part, 0).value !== 'string') return [];
  return likelyValues(only.text, inputOf(part)).filter(
    (list) => isList(list) && (isSpelledOut || list.length > 1),
  );
}

/** A row for each item of a list. */
export function ListFields({ part, draft, place, onChange, PartField }: GroupProps): ReactNode {
  const text = useText();
  const list = useRef<HTMLDivElement>(null);
  const adders = useRef<HTMLDivElement>(null);
  const first = itemPart(part, 0);
  const startsWithRow = !draft && part.isRequired && place === 'top' && !takesEmptyText(first);
  const items = startsWithRow ? [undefined] : itemsOf(draft);
  const { start, end, turnTo, pager } = usePage(items.length);
  const rows = items.slice(start, end);
  const like =
    likenessOf(items.slice(Math.max(0, start - 1), end)) ?? likenessOf(itemsOf(part.like).slice(0, 20));

  const change = (changed: Draft[]): void => onChange({ kind: 'list', items: changed });
  const rearrange = (changed: Draft[], focused: number): void => {
    flushSync(() => {
      change(changed);
      turnTo(focused);
    });
    focusInside(list.current?.querySelector(`:scope > [data-index="${focused}"]`) ?? adders.current);
  };
  const addKey = (key: string): void => {
    const last = rows.findLastIndex((row) => !row || groupKindOf(row) === 'object');
    const entries = new Map(entriesOf(rows[last]));
    change(items.with(start + last, { kind: 'object', entries: [...entries.set(key, entries.get(key))] }));
  };
  const takesKeys =
    namedKeys(first.schema).length === 0 &&
    entriesOf(like ?? rows[0]).length + rows.flatMap((row) => entriesOf(row)).length > 0 &&
    rows.some((row) => !row || groupKindOf(row) === 'object');
  const unseen = items.findIndex(
    (item, index) => (index < start || index >= end) && readItem(item, part, index).fault,
  );
  return (
    <>
      {pager}
      <div ref={list} className="sl-items" data-columns={columnsOf(rows, first, like)}>
        {rows.map((item, offset) => {
          const index = start + offset;
          const label = text('forms.item', { number: index + 1 });
          return (
            <div key={index} className="sl-item" data-index={index}>
              <PartField
                part={{ ...itemPart(part, index), like }}
                label={label}
                place="item"
                isOnlyItem={items.length === 1}
                isLeftOut={isLeftOut(item, first)}
                draft={item}
                onChange={(changed) => change(items.with(index, changed))}
              />
              <IconButton
                icon={X}
                label={text('forms.remove', { name: label })}
                onClick={() => rearrange(items.toSpliced(index, 1), Math.min(index, items.length - 2))}
              />
            </div>
          );
        })}
      </div>
      {draft && items.length === 0 && (
        <p className="sl-field-note">{text('inputs.read.list', { value: '[]' })}</p>
      )}
      <Offers values={listsMeant(items, part)} onChoose={(meant) => rearrange(itemsOf(draftOf(meant)), 0)} />
      {unseen >= 0 && (
        <UnseenFault fault={readItem(items[unseen], part, unseen).fault!} show={() => turnTo(unseen)} />
      )}
      <div ref={adders} className="sl-adders">
        <Button
          icon={Plus}
          onClick={() => rearrange([...items, draftOf(first.schema.initial)], items.length)}
        >
          {text('forms.addItem')}
        </Button>
        {takesKeys && <AddKey onAdd={addKey} fieldsAround={() => list.current} />}
      </div>
    </>
  );
}
