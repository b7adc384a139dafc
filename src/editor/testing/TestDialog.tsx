import { useState, type ReactNode } from 'react';
import { inputsOf } from '../../analysis/ProjectAnalysis.ts';
import { isPlainObject, type PlainObject } from '../../expression/values.ts';
import { DEFAULT_NOW, readTest } from '../../project/FlowTest.ts';
import { TextField } from '../../ui/Field.tsx';
import { FormDialog } from '../../ui/FormDialog.tsx';
import { useText } from '../../ui/useText.ts';
import { draftOf } from '../forms/Draft.ts';
import { schemaOfInputs, type FormSchema } from '../forms/FormSchema.ts';
import { useForm, type Form } from '../forms/useForm.tsx';
import { useEditor } from '../store/context.ts';
import { runAllTests, setTest, testsOf } from './testActions.ts';
import { testSchemas } from './testSchemas.ts';
import './testing.css';

type PartName = keyof ReturnType<typeof testSchemas> | 'inputs';

function usePartForm(name: PartName, schema: FormSchema, stored: unknown): Form {
  return useForm({
    part: { path: name, schema, isRequired: name === 'inputs' },
    label: useText()(`tests.${name}`),
    initial: () => draftOf(stored),
  });
}

const textOf = (stored: unknown): string =>
  typeof stored === 'string' ? stored : (JSON.stringify(stored) ?? '');
const unlessBlank = (typed: string): string | undefined => (typed.trim() === '' ? undefined : typed);
const withoutGaps = (object: PlainObject): PlainObject =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined));

/** An empty list of answers, say, tells a test nothing. */
const unlessEmpty = (value: unknown): unknown => (Object.keys(value ?? {}).length > 0 ? value : undefined);

export function TestDialog({
  flow,
  index,
  onClose,
}: {
  flow: string;
  index: number;
  onClose: () => void;
}): ReactNode {
  const editor = useEditor();
  const text = useText();
  const [{ project, types }] = useState(editor.getState);
  const [stored] = useState(() => testsOf(editor.getState(), flow)[index]);
  const expected = isPlainObject(stored?.expect) ? stored.expect : {};
  const declared = inputsOf(
    project.flows.find((one) => one.name === flow)!,
    types,
  );
  const schemas = testSchemas(types);

  const [name, setName] = useState(
    stored ? textOf(stored.name) : text('tests.newName', { number: index + 1 }),
  );
  const inputs = usePartForm('inputs', schemaOfInputs(declared, flow), stored && (stored.inputs ?? {}));
  const answers = usePartForm('answers', schemas.answers, stored?.answers);
  const responses = usePartForm('responses', schemas.responses, stored?.responses);
  const effects = usePartForm('effects', schemas.effects, stored?.effects);
  const seed = usePartForm('seed', schemas.seed, stored?.seed);
  const [now, setNow] = useState(textOf(stored?.now));
  const result = usePartForm('result', schemas.result, expected.result);
  const logs = usePartForm('logs', schemas.logs, expected.logs);
  const [error, setError] = useState(textOf(expected.error));

  const submit = (): void => {
    // A test may be there to show that inputs which do not fit are refused.
    const isMisfitMeant = unlessBlank(error) && /^(input|answer)-/.test(inputs.read().fault?.code ?? '');
    const forms = [...(isMisfitMeant ? [] : [inputs]), answers, responses, effects, seed, result, logs];
    if (forms.some((form) => form.submit().fault)) return;
    const test = withoutGaps({
      ...stored,
      name,
      inputs: unlessEmpty(inputs.read().value),
      answers: unlessEmpty(answers.read().value),
      responses: unlessEmpty(responses.read().value),
      effects: unlessEmpty(effects.read().value),
      seed: seed.read().value,
      now: unlessBlank(now),
      expect: withoutGaps({
        result: result.read().value,
        logs: logs.read().value,
        error: unlessBlank(error),
      }),
    });
    if (!setTest(editor, flow, index, readTest(test))) return;
    onClose();
    void runAllTests(editor);
  };

  const hasHostNodes = [...types.values()].some(({ host }) => host);
  return (
    <FormDialog
      title={text('tests.dialog', { flow })}
      isWide
      action={text('tests.save')}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextField label={text('field.name')} value={name} onChange={setName} />
      <div className="sl-pair sl-test-parts">
        <div className="sl-form" role="group" aria-label={text('tests.given')}>
          <h3 className="sl-heading">{text('tests.given')}</h3>
          {(declared.length > 0 || stored?.inputs !== undefined) && inputs.fields}
          {answers.fields}
          {responses.fields}
          {(hasHostNodes || stored?.effects !== undefined) && effects.fields}
          {seed.fields}
          <TextField label={text('tests.now')} placeholder={DEFAULT_NOW} value={now} onChange={setNow} />
        </div>
        <div className="sl-form" role="group" aria-label={text('tests.expected')}>
          <h3 className="sl-heading">{text('tests.expected')}</h3>
          {result.fields}
          {logs.fields}
          <TextField label={text('tests.error')} value={error} onChange={setError} />
        </div>
      </div>
    </FormDialog>
  );
}
