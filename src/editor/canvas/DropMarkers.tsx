import type { ReactNode } from 'react';
import { useEditorState } from '../store/context.ts';
import { dropField } from './state.ts';

/** Shows, during a drag, each place where a drop would wire the nodes in. */
export function DropMarkers(): ReactNode {
  const drop = useEditorState(dropField.get);
  return drop?.targets.map((target, index) => (
    <div
      key={index}
      className="sl-drop-target"
      data-join={target.exits.length > 1 || undefined}
      data-chosen={target === drop.chosen || undefined}
      style={{ left: target.at.x, top: target.at.y }}
    />
  ));
}
