import { Plus, X } from 'lucide-react';
import { Fragment, useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { Button, IconButton } from '../../../ui/Button.tsx';
import { useText } from '../../../ui/useText.ts';
import { focusField } from '../../fields/focusField.ts';
import { useEditorState } from '../../store/context.ts';
import { readCondition, writeCondition } from './condition.ts';
import { ConditionRow } from './ConditionRow.tsx';
import { Holds } from './Holds.tsx';
import { blankRow, isGroup, type Group, type Join, type Row } from './Row.ts';
import type { RowScope } from './RowScope.ts';
import { useDrafts } from './useDrafts.ts';
import './conditions.css';

interface ConditionRowsProps {
  value: string;
  scope: RowScope;
  onChange: (value: string) => void;
}

/** A condition as rows. It calls `onChange` only when a row is edited. */
export function ConditionRows({ value, scope, onChange }: ConditionRowsProps): ReactNode {
  const text = useText();
  const { model, isStale, remember } = useDrafts(value, (source) => readCondition(source, scope));
  if (!model) return <p className="sl-field-note">{text('rows.cannotShow')}</p>;
  const change = (changed: Group): void => {
    const group = changed.items.length > 0 ? changed : { ...changed, items: [blankRow(scope)] };
    const written = writeCondition(group);
    // An empty row changes nothing, and so must not tidy up what was typed.
    const source = written === writeCondition(model) ? value : written;
    remember(source, group);
    if (source !== value) onChange(source);
  };
  return (
    <div className="sl-conditions" inert={isStale}>
      <RowGroup group={model} scope={scope} onChange={change} />
    </div>
  );
}

interface RowGroupProps {
  group: Group;
  scope: RowScope;
  onChange: (group: Group) => void;
  /** Set for a group inside the outermost one. */
  inner?: { number: number; remove: () => void };
}

function RowGroup({ group, scope, onChange, inner }: RowGroupProps): ReactNode {
  const text = useText();
  const readOnly = useEditorState((state) => state.readOnly);
  const box = useRef<HTMLDivElement>(null);
  const { join, items } = group;
  /** The button that was pressed may go, so the focus moves to a row. */
  const rearrange = (changed: (Row | Group)[], focused: number): void => {
    flushSync(() => onChange({ join, items: changed }));
    const shown = box.current!.querySelectorAll(':scope > [role="group"]');
    focusField(shown[Math.min(focused, shown.length - 1)]!, '');
  };
  const add = (item: Row | Group): void => rearrange([...items, item], items.length);
  const remove = (index: number): void =>
    inner && items.length === 1 ? inner.remove() : rearrange(items.toSpliced(index, 1), index);
  const isUntouched = !inner && items.length === 1 && writeCondition(group) === '';
  return (
    <div
      ref={box}
      className="sl-condition-group"
      role={inner && 'group'}
      aria-label={inner && text('rows.group', { number: inner.number })}
    >
      {(inner ?? items.length > 1) && (
        <div className="sl-condition-line">
          <select
            className="sl-input"
            aria-label={text('rows.join')}
            value={join}
            onChange={({ target }) => onChange({ items, join: target.value as Join })}
          >
            <option value="all">{text('rows.all')}</option>
            <option value="any">{text('rows.any')}</option>
          </select>
          {inner && !readOnly && <IconButton icon={X} label={text('field.remove')} onClick={inner.remove} />}
        </div>
      )}
      {items.map((item, index) => {
        const change = (changed: Row | Group): void => onChange({ join, items: items.with(index, changed) });
        const place = { number: index + 1, remove: () => remove(index) };
        return (
          <Fragment key={index}>
            {index > 0 && (
              <span className="sl-condition-join">{text(join === 'all' ? 'rows.and' : 'rows.or')}</span>
            )}
            {isGroup(item) ? (
              <RowGroup group={item} scope={scope} onChange={change} inner={place} />
            ) : (
              <ConditionRow
                row={item}
                number={place.number}
                scope={scope}
                onChange={change}
                onRemove={readOnly || isUntouched ? undefined : place.remove}
              />
            )}
          </Fragment>
        );
      })}
      <div className="sl-condition-foot">
        {inner && items.length > 1 && <Holds source={writeCondition(group)} item={scope.item} />}
        {!readOnly && (
          <Button icon={Plus} onClick={() => add(blankRow(scope))}>
            {text('rows.addRow')}
          </Button>
        )}
        {!readOnly && !inner && (
          <Button
            icon={Plus}
            onClick={() => add({ join: join === 'all' ? 'any' : 'all', items: [blankRow(scope)] })}
          >
            {text('rows.addGroup')}
          </Button>
        )}
      </div>
    </div>
  );
}
