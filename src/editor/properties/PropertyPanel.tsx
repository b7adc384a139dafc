import { Suspense, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { lazyComponent } from '../../ui/lazyComponent.ts';
import { useText } from '../../ui/useText.ts';
import { useEditorState } from '../store/context.ts';
import { openFlow, openScene, soleSelected } from '../store/Editor.ts';
import './properties.css';

const NodeProperties = lazyComponent(async () => (await import('./NodeProperties.tsx')).NodeProperties);

export function PropertyPanel(): ReactNode {
  const text = useText();
  const count = useEditorState(({ selection }) => selection.nodes.size);
  // Without its position, so that dragging the node draws nothing here.
  const node = useEditorState(
    useShallow((state) => {
      const id = soleSelected(state);
      const found = id === undefined ? undefined : openScene(state).card(id)?.node;
      return found && { flow: openFlow(state).name, id: found.id, type: found.type, data: found.data };
    }),
  );
  return (
    <div className="sl-properties">
      {node ? (
        <Suspense>
          <NodeProperties key={`${node.flow} ${node.id}`} {...node} />
        </Suspense>
      ) : (
        <>
          <h2 className="sl-heading">{text('properties.title')}</h2>
          <p className="sl-muted">
            {count > 1 ? text('properties.several', { count }) : text('properties.none')}
          </p>
        </>
      )}
    </div>
  );
}
