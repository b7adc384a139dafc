import type { ReactNode } from 'react';
import { useText } from '../../ui/useText.ts';
import { CodeField } from '../properties/fields/CodeField.tsx';
import { useEditor, useEditorState } from '../store/context.ts';
import { breakpointAt, setBreakpoint, toggleBreakpoint } from './breakpoints.ts';

export function BreakpointFields({ node }: { node: string }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const condition = useEditorState((state) => breakpointAt(state, node)?.condition);
  return (
    <div className="sl-form sl-breakpoint-fields" data-own-undo>
      <label className="sl-checkbox">
        <input
          type="checkbox"
          checked={condition !== undefined}
          onChange={() => toggleBreakpoint(editor, node)}
        />
        {text('debug.breakpoint')}
      </label>
      {condition !== undefined && (
        <CodeField
          name="breakpoint"
          label={text('debug.onlyWhen')}
          isOptional
          value={condition}
          onChange={(typed) => setBreakpoint(editor, node, typed)}
        />
      )}
    </div>
  );
}
