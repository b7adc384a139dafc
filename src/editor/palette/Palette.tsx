import { useId, useState, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Family, NodeDefinition } from '../../nodes/definition.ts';
import { useText } from '../../ui/useText.ts';
import { addableTypes } from '../canvas/addableTypes.ts';
import { useEditorState } from '../store/context.ts';
import { PaletteButton } from './PaletteButton.tsx';
import './palette.css';

const groups = ['data', 'talk', 'decision', 'loop', 'outside', 'terminal'] as const;

const groupOf = (family: Family): (typeof groups)[number] =>
  family === 'failure' || family === 'note' ? 'terminal' : family;

const buttonsOf = (definitions: NodeDefinition[]): ReactNode =>
  definitions.map((definition) => <PaletteButton key={definition.type} definition={definition} />);

export function Palette(): ReactNode {
  const text = useText();
  const heading = useId();
  const [search, setSearch] = useState('');
  const offered = useEditorState(useShallow((state) => addableTypes(state, search, text)));
  return (
    <section className="sl-palette" aria-labelledby={heading}>
      <h2 id={heading} className="sl-heading">
        {text('palette.title')}
      </h2>
      <input
        className="sl-input"
        type="search"
        data-own-undo
        aria-label={text('palette.search')}
        placeholder={text('palette.search')}
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      <div className="sl-palette-list">
        {search.trim() === ''
          ? groups.map((group) => {
              const members = offered.filter(({ family }) => groupOf(family) === group);
              return (
                members.length > 0 && (
                  <div key={group} role="group" aria-label={text(`palette.${group}`)}>
                    <p className="sl-clipped" aria-hidden>
                      {text(`palette.${group}`)}
                    </p>
                    {buttonsOf(members)}
                  </div>
                )
              );
            })
          : buttonsOf(offered)}
        {offered.length === 0 && <p className="sl-muted">{text('palette.none')}</p>}
      </div>
    </section>
  );
}
