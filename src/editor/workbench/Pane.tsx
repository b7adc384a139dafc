import { useState, type ReactNode } from 'react';
import { readPreference, writePreference } from '../../ui/preferences.ts';
import { Splitter } from '../../ui/Splitter.tsx';

type PaneProps = Pick<Parameters<typeof Splitter>[0], 'edge' | 'label' | 'range'> & {
  initial: number;
  /** It takes only the room that its content needs, and cannot be resized. */
  isShrunk?: boolean;
  children: ReactNode;
};

/** A panel beside the canvas. The size that the user gives it is kept for the next visit. */
export function Pane({ initial, isShrunk, children, ...splitter }: PaneProps): ReactNode {
  const {
    edge,
    range: [least, most],
  } = splitter;
  const [chosen, setChosen] = useState(() => Number(readPreference(`pane.${edge}`)));
  const size = chosen >= least && chosen <= most ? chosen : initial;
  const onResize = (wanted: number): void => {
    setChosen(wanted);
    writePreference(`pane.${edge}`, String(wanted));
  };
  return (
    <div
      className="sl-pane"
      data-edge={edge}
      data-shrunk={isShrunk || undefined}
      style={{ flexBasis: isShrunk ? 'auto' : size }}
    >
      {children}
      {!isShrunk && <Splitter {...splitter} {...{ size, onResize }} />}
    </div>
  );
}
