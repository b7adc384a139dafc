import { ChevronRight } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { memberSource } from '../../../expression/names.ts';
import type { ValueOutline } from '../../../expression/outline.ts';
import { useText } from '../../../ui/useText.ts';
import { kindName } from '../kindName.ts';
import './picker.css';

interface OutlineTreeProps {
  outlines: ValueOutline[];
  /** The expression that they are parts of. It is empty for variables. */
  base: string;
  /** The paths that are open at first. */
  unfolded?: string[];
  onPick: (path: string, key: string | number) => void;
}

/** Values with their types, down into lists and objects. Each part is a button. */
export function OutlineTree({ outlines, ...shared }: OutlineTreeProps): ReactNode {
  return (
    <ul className="sl-outline" dir="ltr">
      {outlines.map((outline) => (
        <OutlineRow key={outline.key} outline={outline} {...shared} />
      ))}
    </ul>
  );
}

function OutlineRow({
  outline,
  base,
  unfolded,
  onPick,
}: Omit<OutlineTreeProps, 'outlines'> & { outline: ValueOutline }): ReactNode {
  const text = useText();
  const { key, kind, preview, size } = outline;
  const path = base === '' ? String(key) : memberSource(base, key);
  const [isOpen, setOpen] = useState(unfolded?.includes(path) ?? false);
  const count = { key: 'length', kind: 'number', preview: preview && String(size), size: 0, children: [] };
  const children = kind === 'list' ? [count, ...outline.children] : outline.children;
  const onKeyDown = ({ key: pressed }: KeyboardEvent): void => {
    if (pressed === 'ArrowRight' || pressed === 'ArrowLeft') setOpen(pressed === 'ArrowRight');
  };
  return (
    <li>
      <div>
        {children.length > 0 && (
          <button
            type="button"
            className="sl-outline-fold"
            aria-label={text('debug.unfold', { name: path })}
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            <ChevronRight size={13} aria-hidden />
          </button>
        )}
        <button
          type="button"
          className="sl-pick"
          title={path}
          onClick={() => onPick(path, key)}
          onKeyDown={onKeyDown}
        >
          <code className="sl-clipped">{typeof key === 'number' ? `[${key}]` : key}</code>{' '}
          <span className="sl-clipped">{preview}</span> <small>{kindName(kind, text)}</small>
        </button>
      </div>
      {isOpen && children.length > 0 && (
        <OutlineTree outlines={children} base={path} {...{ unfolded, onPick }} />
      )}
      {isOpen && outline.children.length < size && (
        <p className="sl-muted">{text('notice.more', { count: size - outline.children.length })}</p>
      )}
    </li>
  );
}
