import { Fragment, type ReactNode } from 'react';
import { Dialog } from '../../ui/Dialog.tsx';
import type { MessageId } from '../../ui/messages/en.ts';
import { useText } from '../../ui/useText.ts';
import { fullLabel } from '../commands/Command.ts';
import { showKeys } from '../commands/keys.ts';
import { commandsOf, useFeatures, type Feature } from '../Feature.tsx';
import type { Closable } from '../store/overlays.ts';
import './shortcuts.css';

export function ShortcutSheet({ onClose }: Closable): ReactNode {
  const text = useText();
  const features = useFeatures();
  const headingOf = ({ shortcutHeading }: Feature): MessageId => shortcutHeading ?? 'shortcuts.anywhere';
  const group = (heading: MessageId): ReactNode => (
    <Fragment key={heading}>
      <h3 className="sl-heading">{text(heading)}</h3>
      <dl>
        {commandsOf(features.filter((feature) => headingOf(feature) === heading)).map(
          (command) =>
            command.keys && (
              <div key={command.label}>
                <dt>{fullLabel(command, text)}</dt>
                <dd>
                  <kbd>{showKeys(command.keys[0]!)}</kbd>
                </dd>
              </div>
            ),
        )}
      </dl>
    </Fragment>
  );
  return (
    <Dialog title={text('command.shortcuts')} isWide onClose={onClose}>
      <div className="sl-shortcuts">
        {[...new Set(features.map(headingOf))].map(group)}
        <p className="sl-muted">{text('shortcuts.mouse')}</p>
      </div>
    </Dialog>
  );
}
