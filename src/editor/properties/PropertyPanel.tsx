import { createElement, useEffect, useRef, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import type { NodeData } from '../../nodes/definition.ts';
import { readNode } from '../../nodes/readNode.ts';
import { TextField } from '../../ui/Field.tsx';
import { useText } from '../../ui/useText.ts';
import { canvasCommands } from '../commands/canvasCommands.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { BreakpointField } from '../debugger/BreakpointField.tsx';
import { breakpointAt } from '../debugger/breakpoints.ts';
import { debugCommands } from '../debugger/debugCommands.ts';
import { helpOf, NodeIcon, titleOf } from '../nodeLook.tsx';
import { useEditor, useEditorState } from '../store/context.ts';
import { openFlow, openScene, soleSelected } from '../store/Editor.ts';
import { updateNodeData } from '../store/nodeActions.ts';
import { propertyEditors } from './config.ts';
import { UnknownEditor } from './editors/UnknownEditor.tsx';
import { Exits } from './Exits.tsx';
import { focusField } from './fields/focusField.ts';
import { selectedProblems } from './fields/useProblem.ts';
import './properties.css';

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
        <NodeProperties key={`${node.flow} ${node.id}`} {...node} />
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

function NodeProperties({ id, type, data }: { id: string; type: string; data: NodeData }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const read = readNode({ type, data }, editor.getState().types);
  const updateData = (changes: NodeData): void => updateNodeData(editor, id, changes);
  // The type's schema has made the data fit its editor, which the config map cannot express.
  const codeData = { type, data: { ...data, ...read.data } as never };

  const hasBreakpoint = useEditorState((state) => breakpointAt(state, id) !== undefined);
  const fields = useRef<HTMLDivElement>(null);
  const focusing = useEditorState((state) => state.focusing);
  useEffect(() => {
    if (focusing === undefined) return;
    focusField(fields.current!, focusing);
    editor.setState({ focusing: undefined });
  }, [editor, focusing]);

  return (
    <>
      <div className="sl-properties-head">
        <NodeIcon definition={read.definition} />
        <h2 className="sl-clipped">{titleOf(type, read.definition, text)}</h2>
        <CommandButton command={debugCommands.breakpoint} isOn={hasBreakpoint} />
        <CommandButton command={canvasCommands.delete} />
        <p className="sl-muted">{helpOf(type, text)}</p>
      </div>
      <BreakpointField node={id} />
      <div ref={fields} className="sl-form">
        {createElement(propertyEditors.get(type) ?? UnknownEditor, { codeData, updateData })}
        {read.definition && (
          <TextField
            label={text('field.label')}
            isOptional
            value={read.label}
            onChange={(label) => updateData({ label: label || undefined })}
          />
        )}
      </div>
      <Exits node={id} read={read} />
      <NodeProblems />
    </>
  );
}

/** The problems that belong to no one field, or to stored data that no field can show. */
function NodeProblems(): ReactNode {
  const text = useText();
  const problems = useEditorState(
    useShallow((state) =>
      selectedProblems(state).filter(({ field, code }) => field === undefined || code === 'data-unusable'),
    ),
  );
  return problems.map((problem, index) => (
    <p key={index} className="sl-node-problem" data-severity={problem.severity}>
      {text.error(problem)}
    </p>
  ));
}
