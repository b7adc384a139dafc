import { useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import { memberSource } from '../../../expression/names.ts';
import type { ValueOutline } from '../../../expression/outline.ts';
import { Dialog } from '../../../ui/Dialog.tsx';
import { matchesSearch } from '../../../ui/matchesSearch.ts';
import { SearchInput } from '../../../ui/SearchInput.tsx';
import { useText } from '../../../ui/useText.ts';
import { useEditor, useEditorState } from '../../store/context.ts';
import { knownVariables } from '../knownVariables.ts';
import { variablesInReach, type ListItem } from '../variablesInReach.ts';
import { functionGroups } from './functionGroups.ts';
import type { Picked } from './insertPicked.ts';
import { OutlineTree } from './OutlineTree.tsx';
import './picker.css';

const MOST_FOUND = 50;

/** The parts at any depth whose path fits a search, each under its whole path. Of a list, the first item stands for all. */
function found(outlines: ValueOutline[], search: string): ValueOutline[] {
  const parts = outlines.map((outline) => ({ ...outline, key: String(outline.key) }));
  for (const { key: base, kind, children } of parts)
    for (const child of kind === 'list' ? children.slice(0, 1) : children)
      parts.push({ ...child, key: memberSource(base, child.key) });
  return parts.filter(({ key }) => matchesSearch(search, key)).slice(0, MOST_FOUND);
}

/** The arrow keys go through the choices, and Enter in the search box takes the first. */
function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('input, .sl-pick')];
  const at = stops.indexOf(event.target as HTMLElement);
  if (event.key === 'Enter' && at === 0 && !event.nativeEvent.isComposing) stops[1]?.click();
  else if (event.key === 'ArrowDown' || event.key === 'ArrowUp')
    stops.at((at + (event.key === 'ArrowDown' ? 1 : -1)) % stops.length)?.focus();
  else return;
  event.preventDefault();
}

interface ValuePickerProps {
  item: ListItem | undefined;
  hasFunctions: boolean;
  onPick: (picked: Picked) => void;
  onClose: () => void;
}

/** The variables in reach with their values, and the functions by purpose. */
export function ValuePicker({ item, hasFunctions, onPick, onClose }: ValuePickerProps): ReactNode {
  const editor = useEditor();
  const text = useText();
  const [search, setSearch] = useState('');
  const known = useEditorState(knownVariables);
  // oxlint-disable-next-line react/exhaustive-deps -- `known` says when the store is worth reading again
  const all = useMemo(() => variablesInReach(editor.getState(), item), [editor, item, known]);
  const variables = search.trim() === '' ? all : found(all, search);
  const groups = (hasFunctions ? functionGroups(editor.getState(), text) : [])
    .map(({ title, functions }) => ({
      title,
      functions: functions
        .filter(({ name, help }) => matchesSearch(search, `${name} ${help} ${title}`))
        .toSorted((a, b) => Number(matchesSearch(search, b.name)) - Number(matchesSearch(search, a.name))),
    }))
    .filter(({ functions }) => functions.length > 0)
    .toSorted(
      (a, b) =>
        Number(matchesSearch(search, b.functions[0]!.name)) -
        Number(matchesSearch(search, a.functions[0]!.name)),
    );
  return (
    <Dialog title={text('pick.title')} isWide={hasFunctions} onClose={onClose}>
      <div className="sl-value-picker" role="none" onKeyDown={onKeyDown}>
        <SearchInput label={text('pick.search')} value={search} onChange={setSearch} />
        <div role="group" aria-label={text('variables.title')}>
          <h3 className="sl-heading">{text('variables.title')}</h3>
          {variables.length === 0 && (
            <p className="sl-muted">{text(all.length === 0 ? 'pick.none' : 'dialog.nothingFound')}</p>
          )}
          <OutlineTree
            outlines={variables}
            base=""
            unfolded={item && [item.name]}
            onPick={(path) => onPick({ path })}
          />
        </div>
        {hasFunctions && (
          <div>
            {groups.map(({ title, functions }) => (
              <div key={title} role="group" aria-label={title}>
                <h3 className="sl-heading">{title}</h3>
                {functions.map(({ name, parameters, help, example }) => (
                  <button
                    key={name}
                    type="button"
                    className="sl-pick sl-pick-function"
                    title={example}
                    onClick={() => onPick({ name, parameters })}
                  >
                    <code dir="ltr">
                      {name}
                      <span>{parameters}</span>
                    </code>{' '}
                    <span>{help}</span>
                  </button>
                ))}
              </div>
            ))}
          </div>
        )}
      </div>
    </Dialog>
  );
}
