import { X } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import { IconButton } from '../../../ui/Button.tsx';
import type { MessageId } from '../../../ui/messages/en.ts';
import { useText } from '../../../ui/useText.ts';
import { Checkbox } from '../../fields/Checkbox.tsx';
import { CodeField } from '../../fields/CodeField.tsx';
import { asSubject, takesWords } from './asCode.ts';
import { Holds } from './Holds.tsx';
import { comparesTexts, editRow, sortOfLeft, sortOfOperand, type Row } from './Row.ts';
import type { RowScope, Sort } from './RowScope.ts';
import { rowTests, testsFor, type TestName } from './rowTests.ts';
import { TakenAs } from './TakenAs.tsx';
import { useSampled } from './useSampled.ts';

const sortNames: Record<Sort, MessageId> = {
  unknown: 'type.any',
  number: 'type.number',
  text: 'type.string',
  day: 'type.day',
  date: 'type.day',
  boolean: 'type.boolean',
  list: 'type.list',
  object: 'type.object',
};

interface ConditionRowProps {
  row: Row;
  number: number;
  scope: RowScope;
  onChange: (row: Row) => void;
  onRemove?: () => void;
}

export function ConditionRow({ row, number, scope, onChange, onRemove }: ConditionRowProps): ReactNode {
  const text = useText();
  const box = useRef<HTMLDivElement>(null);
  const left = asSubject(row.sides[0]!, scope);
  const sampled = useSampled(left, scope);
  const sort = sortOfLeft(left, scope, sampled);
  const { takes } = rowTests[row.test];
  const offered = testsFor(left, sort, scope);
  const fits = offered.some(([, names]) => names.includes(row.test));

  const lastEdited = useRef<Row>(undefined);
  const change = (changed: Row): void => onChange((lastEdited.current = changed));
  const edit = (changes: Parameters<typeof editRow>[1]): void =>
    change(editRow(row, changes, scope, sampled));
  // What the left holds is known a moment after it is typed, and may change how the right is meant.
  const catchUp = useEffectEvent(() => {
    if (lastEdited.current !== row || !box.current!.matches(':focus-within')) return;
    const changed = editRow(row, {}, scope, sampled);
    if (changed.source !== row.source) change(changed);
  });
  useEffect(() => {
    if (sampled.sort) catchUp();
  }, [sampled.sort, sampled.itemSort, left]);

  const side = (index: number, label: MessageId, placeholder?: string): ReactNode => (
    <CodeField
      name={`row.${index}`}
      label={text(label)}
      isCompact
      takesWords={index > 0 && takesWords(sortOfOperand(row, index - 1, scope, sampled))}
      item={scope.item}
      placeholder={placeholder}
      value={row.sides[index] ?? ''}
      onChange={(typed) => {
        const sides = [0, 1, 2].map((at) => (at === index ? typed : (row.sides[at] ?? '')));
        change(editRow(row, { sides }, scope, index === 0 ? {} : sampled));
      }}
    />
  );
  const option = (name: TestName): ReactNode => (
    <option key={name} value={name}>
      {text(`test.${name === 'during' ? 'between' : name}`)}
    </option>
  );
  return (
    <div ref={box} className="sl-condition" role="group" aria-label={text('rows.row', { number })}>
      {side(0, 'rows.left', text('rows.left.hint'))}
      <div className="sl-field">
        <select
          className="sl-input"
          aria-label={text('rows.test')}
          value={row.test}
          onChange={({ target }) => edit({ test: target.value as TestName })}
        >
          {!fits && option(row.test)}
          {offered.map(([one, names], index) =>
            index === 0 ? (
              names.map(option)
            ) : (
              <optgroup key={one} label={text(sortNames[one])}>
                {names.map(option)}
              </optgroup>
            ),
          )}
          {scope.isAnswer(left) && <option disabled>{text('rows.askForNumber')}</option>}
        </select>
      </div>
      {takes.length === 1 && side(1, 'rows.right', takes[0] === 'choices' ? text('rows.commas') : undefined)}
      {takes.length === 2 && (
        <div className="sl-condition-line" data-takes={takes[0]}>
          {side(1, 'field.from')}
          <span className="sl-muted">{text('rows.and')}</span>
          {side(2, 'field.to')}
        </div>
      )}
      <div aria-live="polite">
        {row.taken?.map((code, index) => (
          <TakenAs
            key={index}
            typed={row.sides[index] ?? ''}
            code={code}
            isText={index > 0 && sortOfOperand(row, index - 1, scope, sampled) === 'text'}
            scope={scope}
          />
        ))}
        {row.taken && !fits && sort !== 'unknown' && (
          <p className="sl-field-note" data-severity="warning">
            {text('rows.misfit', { type: text(sortNames[sort]) })}
          </p>
        )}
      </div>
      <div className="sl-condition-foot">
        <Holds source={row.source} item={scope.item} />
        {comparesTexts(row, sort) && (
          <Checkbox
            label={text('rows.ignoreCase')}
            isChecked={row.ignoresCase}
            onChange={(ignoresCase) => edit({ ignoresCase })}
          />
        )}
      </div>
      {onRemove && <IconButton icon={X} label={text('field.remove')} onClick={onRemove} />}
    </div>
  );
}
