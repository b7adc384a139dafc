import type { ReactNode } from 'react';
import type { NodeDefinition } from '../../nodes/definition.ts';
import { useText } from '../../ui/useText.ts';
import { exampleData, nodeExamples } from '../nodeExamples.ts';
import { helpOf, summaryOf } from '../nodeLook.tsx';
import { readNode } from '../../nodes/readNode.ts';
import { useEditorState } from '../store/context.ts';

/** A small example, as its card would show it, and what the type does. */
export function NodeHelp({ definition }: { definition: NodeDefinition | undefined }): ReactNode {
  const text = useText();
  const types = useEditorState((state) => state.types);
  const example = definition && nodeExamples.get(definition.type);
  return (
    <p className="sl-muted">
      {example && (
        <span className="sl-node-example">
          {text('node.example')}{' '}
          <code className="sl-quoted" dir="ltr">
            {example.line ??
              summaryOf(readNode({ type: definition.type, data: exampleData(example) }, types), text)}
          </code>{' '}
        </span>
      )}
      {helpOf(definition, text)}
    </p>
  );
}
