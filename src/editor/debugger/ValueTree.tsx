import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ValueRow } from '../../engine/debug/DebugQuery.ts';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { useEditor } from '../store/context.ts';
import { changeInspectOptions } from './debugActions.ts';
import { inspectorField } from './state.ts';

const PAGE = 100;

interface ValueTreeProps {
  row: ValueRow;
  /** Stands in place of its plain label. */
  label?: ReactNode;
  /** Stands at the end of its line. */
  after?: ReactNode;
}

/** A value on one line, and under it its children if it is unfolded. */
export function ValueTree({ row, label, after }: ValueTreeProps): ReactNode {
  const editor = useEditor();
  const text = useText();
  const { children, size } = row;
  const list = (count: number): void =>
    changeInspectOptions(editor, {
      expanded: { ...inspectorField.current(editor).expanded, [row.path]: count },
    });
  return (
    <li>
      <div className="sl-value" data-changed={row.isChanged || undefined}>
        {size > 0 && (
          <button
            type="button"
            className="sl-unfold"
            aria-label={text('debug.unfold', { name: row.label })}
            aria-expanded={children !== undefined}
            onClick={() => list(children ? 0 : PAGE)}
          >
            <ChevronRight size={13} aria-hidden />
          </button>
        )}
        {label ?? <span className="sl-value-label sl-clipped">{row.label}</span>}
        {row.error ? (
          <span className="sl-value-error">
            <Message>{text.error(row.error)}</Message>
          </span>
        ) : (
          <code className={size > 0 ? 'sl-clipped' : undefined} title={row.preview}>
            {row.preview}
          </code>
        )}
        {row.isChanged && <span className="sl-changed" role="img" aria-label={text('debug.changed')} />}
        {after}
      </div>
      {children && (
        <ul>
          {children.map((child) => (
            <ValueTree key={child.path} row={child} />
          ))}
          {children.length < size && (
            <li className="sl-value">
              <button type="button" className="sl-link" onClick={() => list(children.length * 2)}>
                {text('debug.more', { count: size })}
              </button>
            </li>
          )}
        </ul>
      )}
    </li>
  );
}
