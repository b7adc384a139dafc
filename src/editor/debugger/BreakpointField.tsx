import type { ReactNode } from 'react';
import { useText } from '../../ui/useText.ts';
import { CodeField } from '../fields/CodeField.tsx';
import { useEditor, useEditorState } from '../store/context.ts';
import { conditionAt, setBreakpoint } from './breakpoints.ts';

export function BreakpointField({ node }: { node: string }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const condition = useEditorState((state) => conditionAt(state, node));
  if (condition === undefined) return null;
  return (
    <div className="sl-breakpoint-field" data-own-undo>
      <CodeField
        name="breakpoint"
        label={text('debug.onlyWhen')}
        isOptional
        isAlwaysEditable
        value={condition}
        onChange={(typed) => setBreakpoint(editor, node, typed)}
      />
    </div>
  );
}
