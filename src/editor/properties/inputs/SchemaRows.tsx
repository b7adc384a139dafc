import { Plus, X } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { Button, IconButton } from '../../../ui/Button.tsx';
import { useText } from '../../../ui/useText.ts';
import { focusField } from '../../fields/focusField.ts';
import { usePage } from '../../forms/usePage.tsx';

interface SchemaRowsProps<Row> {
  rows: Row[];
  /** So many cannot be removed. */
  fewest: number;
  add: string;
  create: () => Row;
  nameOf: (row: Row, index: number) => string;
  onChange: (rows: Row[]) => void;
  /** The first element stands beside the row's Remove button, and the others under it. */
  children: (row: Row, change: (row: Row) => void, index: number) => ReactNode;
}

/** The keys of an object, or the options of a choice. */
export function SchemaRows<Row>({
  rows,
  fewest,
  add,
  create,
  nameOf,
  onChange,
  children,
}: SchemaRowsProps<Row>): ReactNode {
  const text = useText();
  const list = useRef<HTMLDivElement>(null);
  const adder = useRef<HTMLButtonElement>(null);
  const { start, end, turnTo, pager } = usePage(rows.length);
  const addRow = (): void => {
    flushSync(() => {
      onChange([...rows, create()]);
      turnTo(rows.length);
    });
    const row = list.current?.querySelector(`:scope > [data-index="${rows.length}"]`);
    if (row) focusField(row, '');
  };
  return (
    <div ref={list} className="sl-schema-rows">
      {rows.slice(start, end).map((row, offset) => {
        const index = start + offset;
        return (
          <div key={index} className="sl-schema-row" data-index={index}>
            {children(row, (changed) => onChange(rows.with(index, changed)), index)}
            <IconButton
              icon={X}
              label={text('forms.remove', { name: nameOf(row, index) })}
              disabled={rows.length <= fewest}
              onClick={() => {
                onChange(rows.toSpliced(index, 1));
                adder.current?.focus();
              }}
            />
          </div>
        );
      })}
      {pager}
      <div className="sl-adders">
        <Button ref={adder} icon={Plus} onClick={addRow}>
          {add}
        </Button>
      </div>
    </div>
  );
}
