import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { Button, IconButton } from '../../ui/Button.tsx';
import type { MessageId } from '../../ui/messages/en.ts';
import { useText } from '../../ui/useText.ts';
import { focusField } from './focusField.ts';

interface RowsProps<Row> {
  rows: Row[];
  /** Takes the row's `number`. */
  title: MessageId;
  add: MessageId;
  create: () => Row;
  onChange: (rows: Row[]) => void;
  children: (row: Row, index: number, change: (row: Row) => void) => ReactNode;
}

/** A list of groups of fields that can be added to, reordered and removed. */
export function Rows<Row>({ rows, title, add, create, onChange, children }: RowsProps<Row>): ReactNode {
  const text = useText();
  const list = useRef<HTMLDivElement>(null);
  /** The button that was pressed may move or go, so the focus follows the row. */
  const rearrange = (changed: Row[], focused: number): void => {
    flushSync(() => onChange(changed));
    const row = list.current?.children[focused];
    if (row instanceof HTMLButtonElement) row.focus();
    else if (row) focusField(row, '');
  };
  const move = (from: number, to: number): void =>
    rearrange(rows.with(from, rows[to]!).with(to, rows[from]!), to);
  return (
    <div ref={list} className="sl-form">
      {rows.map((row, index) => (
        <div
          key={index}
          className="sl-row sl-form"
          role="group"
          aria-label={text(title, { number: index + 1 })}
        >
          <div className="sl-row-head">
            <span className="sl-heading">{text(title, { number: index + 1 })}</span>
            <IconButton
              icon={ArrowUp}
              label={text('field.moveUp')}
              disabled={index === 0}
              onClick={() => move(index, index - 1)}
            />
            <IconButton
              icon={ArrowDown}
              label={text('field.moveDown')}
              disabled={index === rows.length - 1}
              onClick={() => move(index, index + 1)}
            />
            <IconButton
              icon={Trash2}
              label={text('field.remove')}
              onClick={() => rearrange(rows.toSpliced(index, 1), rows.length - 1)}
            />
          </div>
          {children(row, index, (changed) => onChange(rows.with(index, changed)))}
        </div>
      ))}
      <Button icon={Plus} look="outlined" onClick={() => rearrange([...rows, create()], rows.length)}>
        {text(add)}
      </Button>
    </div>
  );
}
