import { createElement, useContext, useEffect, useRef, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import type { NodeData } from '../../nodes/definition.ts';
import { readNode } from '../../nodes/readNode.ts';
import { TextField } from '../../ui/Field.tsx';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { canvasCommands } from '../canvas/canvasCommands.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { Slot, useFeatures } from '../Feature.tsx';
import { Fixes } from '../fields/Fixes.tsx';
import { focusField } from '../fields/focusField.ts';
import { selectedProblems } from '../fields/useProblem.tsx';
import { NodeIcon, titleOf } from '../nodeLook.tsx';
import { useEditor, useEditorState } from '../store/context.ts';
import { updateNodeData } from '../store/nodeActions.ts';
import { AllowedWarnings } from './AllowedWarnings.tsx';
import { propertyEditors } from './config.ts';
import { HostNodeEditor } from './editors/HostNodeEditor.tsx';
import { UnknownEditor } from './editors/UnknownEditor.tsx';
import { Exits } from './Exits.tsx';
import { HostEditorBoundary } from './HostEditorBoundary.tsx';
import { NodeHelp } from './NodeHelp.tsx';
import { HostEditorsContext, type PropertyEditor } from './PropertyEditor.ts';

/** The button says so while the menu's own code still loads. */
const OPEN_MENU = '.sl-menu[role="menu"], .sl-button[aria-haspopup="menu"][aria-expanded="true"]';

export function NodeProperties({ id, type, data }: { id: string; type: string; data: NodeData }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const read = readNode(
    { type, data },
    useEditorState(({ types }) => types),
  );
  const readOnly = useEditorState((state) => state.readOnly);
  const own = (useContext(HostEditorsContext) ?? {}) as Record<string, PropertyEditor>;
  const isHostEditor = Object.hasOwn(own, type);
  const component: PropertyEditor =
    (isHostEditor ? own[type] : propertyEditors.get(type)) ??
    (read.definition ? HostNodeEditor : UnknownEditor);
  const updateData = (changes: NodeData): void => updateNodeData(editor, id, changes);
  // The type's schema has made the data fit its editor, which the config map cannot express.
  const codeData = { type, data: { ...data, ...read.data } as never };
  const form = createElement(component, { codeData, updateData });

  const commands = useFeatures().flatMap(({ nodeCommands = [] }) => nodeCommands);
  const fields = useRef<HTMLFieldSetElement>(null);
  const focusing = useEditorState((state) => state.focusing);
  useEffect(() => {
    if (focusing === undefined) return;
    // The fields may load late, and would close a menu that the user has opened meanwhile.
    if (!document.querySelector(OPEN_MENU)) focusField(fields.current!, focusing);
    editor.setState({ focusing: undefined });
  }, [editor, focusing]);

  return (
    <>
      <div className="sl-properties-head">
        <NodeIcon definition={read.definition} />
        <h2 className="sl-clipped">{titleOf(type, read.definition, text)}</h2>
        {[...commands, canvasCommands.delete].map((command) => (
          <CommandButton key={command.label} command={command} />
        ))}
        <NodeHelp definition={read.definition} />
      </div>
      <Slot name="aboveNodeFields" node={id} />
      <fieldset ref={fields} className="sl-form" disabled={readOnly} role="none">
        {isHostEditor ? (
          <HostEditorBoundary describeError={(reason) => text('properties.failed', { reason })}>
            {form}
          </HostEditorBoundary>
        ) : (
          form
        )}
        {read.definition && (
          <TextField
            label={text('field.label')}
            isOptional
            value={read.label}
            onChange={(label) => updateData({ label: label || undefined })}
          />
        )}
      </fieldset>
      <Slot name="belowNodeFields" node={id} />
      {!readOnly && <Exits node={id} read={read} />}
      <NodeProblems showsAll={isHostEditor} />
      <AllowedWarnings {...{ id, type, data }} />
    </>
  );
}

/** The problems that no field shows: those of the whole node or of unusable data, and all under a host's editor. */
function NodeProblems({ showsAll }: { showsAll: boolean }): ReactNode {
  const text = useText();
  const problems = useEditorState(
    useShallow((state) =>
      selectedProblems(state).filter(
        ({ field, code }) => showsAll || field === undefined || code === 'data-unusable',
      ),
    ),
  );
  return problems.map((problem, index) => (
    <div key={index}>
      <p className="sl-node-problem" data-severity={problem.severity}>
        <Message>{text.error(problem)}</Message>
      </p>
      <Fixes problem={problem} />
    </div>
  ));
}
