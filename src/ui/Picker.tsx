import { Command } from 'cmdk';
import { useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { Dialog } from './Dialog.tsx';
import { useText } from './useText.ts';
import './picker.css';

export interface Choice {
  key: string;
  face: ReactNode;
  choose: () => void;
}

interface PickerProps {
  title: string;
  prompt: string;
  choicesFor: (search: string) => Choice[];
  onClose: () => void;
}

/** A dialog with a search box and a list to choose from. */
export function Picker({ title, prompt, choicesFor, onClose }: PickerProps): ReactNode {
  const text = useText();
  const [search, setSearch] = useState('');
  const choices = choicesFor(search);
  const pick = ({ choose }: Choice): void => {
    // The dialog holds the focus until it is gone, and the choice may want to move it.
    flushSync(onClose);
    choose();
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <Command className="sl-picker" label={prompt} shouldFilter={false} loop vimBindings={false}>
        <Command.Input className="sl-input" placeholder={prompt} value={search} onValueChange={setSearch} />
        <Command.List label={title} hidden={choices.length === 0}>
          {choices.map((choice) => (
            <Command.Item
              key={choice.key}
              className="sl-option"
              value={choice.key}
              onSelect={() => pick(choice)}
            >
              {choice.face}
            </Command.Item>
          ))}
        </Command.List>
        {choices.length === 0 && <p className="sl-empty">{text('dialog.nothingFound')}</p>}
      </Command>
    </Dialog>
  );
}
