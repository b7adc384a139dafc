import { ArrowUpRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { inputsOf } from '../../../analysis/ProjectAnalysis.ts';
import type { callNode } from '../../../nodes/builtin/call.ts';
import { isRequired } from '../../../nodes/inputs.ts';
import { Button } from '../../../ui/Button.tsx';
import { SelectField } from '../../../ui/Field.tsx';
import { useText } from '../../../ui/useText.ts';
import { CodeField } from '../../fields/CodeField.tsx';
import { useProblem } from '../../fields/useProblem.tsx';
import { useEditor, useEditorState } from '../../store/context.ts';
import { goTo } from '../../store/navigation.ts';
import type { EditorPropsOf } from '../PropertyEditor.ts';
import { binding } from './binding.ts';

export function CallEditor({ codeData: { data }, updateData }: EditorPropsOf<typeof callNode>): ReactNode {
  const editor = useEditor();
  const text = useText();
  const flows = useEditorState((state) => state.project.flows);
  const called = flows.find(({ name }) => name === data.flow);
  const inputs = called ? inputsOf(called, editor.getState().types) : [];
  const args = new Map(Object.entries(data.args));
  // An argument that the flow does not take stays in sight until it is emptied.
  const names = [...new Set([...inputs.map(({ name }) => name), ...args.keys()])];
  const setArgument = (name: string, value: string): void => {
    const changed = new Map(args).set(name, value);
    const given = names.flatMap((key) => (changed.get(key) ? [[key, changed.get(key)]] : []));
    updateData({ args: given.length > 0 ? Object.fromEntries(given) : undefined });
  };
  const options = flows.map(({ name }): [string, string] => [name, name]);
  return (
    <>
      <SelectField
        name="flow"
        label={text('field.flow')}
        options={data.flow === '' ? [['', text('field.flow.choose')], ...options] : options}
        value={data.flow}
        onChange={(flow) => updateData({ flow })}
        {...useProblem('flow')}
      />
      {names.map((name) => {
        const input = inputs.find((candidate) => candidate.name === name);
        return (
          <CodeField
            key={name}
            name={`args.${name}`}
            label={name}
            isOptional={input && !isRequired(input)}
            placeholder={input?.default}
            value={args.get(name) ?? ''}
            onChange={(value) => setArgument(name, value)}
          />
        );
      })}
      <CodeField
        kind="target"
        label={text('field.variable')}
        hint={text('field.stored.hint')}
        {...binding(data, updateData)('variable', 'optional')}
      />
      {called && (
        <Button icon={ArrowUpRight} look="outlined" onClick={() => goTo(editor, { flow: called.name })}>
          {text('field.flow.open', { name: called.name })}
        </Button>
      )}
    </>
  );
}
