import { useState, type ReactNode } from 'react';
import { analyseFlow } from '../../analysis/ProjectAnalysis.ts';
import { DEFAULT_NOW, DEFAULT_SEED, readTest } from '../../project/FlowTest.ts';
import { isPlainObject } from '../../expression/values.ts';
import { blankInputs } from '../../nodes/inputs.ts';
import { parseJson } from '../../project/json.ts';
import { Field, TextField } from '../../ui/Field.tsx';
import { FormDialog } from '../../ui/FormDialog.tsx';
import { useText } from '../../ui/useText.ts';
import { useEditor } from '../store/context.ts';
import { openFlow, type EditorState } from '../store/Editor.ts';
import { runAllTests, setTest, testsOf, type StoredTest } from './testActions.ts';
import './testing.css';

/** Each key of a test or of its `expect`. One with an example is typed as JSON, and the others as plain text. */
const given = [
  { key: 'inputs', example: '{ "n": 3 }' },
  { key: 'answers', example: '["Ada", "42"]' },
  { key: 'responses', example: '[{ "status": 200, "body": {} }]' },
  { key: 'effects', example: '[{ "exit": "sent", "value": 1 }]' },
  { key: 'seed', example: String(DEFAULT_SEED), isShort: true },
  { key: 'now', placeholder: DEFAULT_NOW },
] as const;
const expected = [
  { key: 'result', example: '{ "total": 6 }' },
  { key: 'logs', example: '["first line", "second line"]' },
  { key: 'error' },
] as const;

interface Part {
  key: (typeof given | typeof expected)[number]['key'];
  example?: string;
  placeholder?: string;
  isShort?: boolean;
}

function spelled(value: unknown, { example }: Part): string {
  if (value === undefined || (example === undefined && typeof value === 'string')) return value ?? '';
  const compact = JSON.stringify(value);
  if (compact.length <= 44) return compact;
  return Array.isArray(value)
    ? `[${value.map((item) => JSON.stringify(item)).join(',\n ')}]`
    : JSON.stringify(value, null, 2);
}

function newTest(state: EditorState, name: string): StoredTest {
  const inputs = blankInputs(analyseFlow(openFlow(state), state.types).inputs);
  return { name, ...(Object.keys(inputs).length > 0 && { inputs }) };
}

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
  const [stored] = useState(
    () =>
      testsOf(editor.getState(), flow)[index] ??
      newTest(editor.getState(), text('tests.newName', { number: index + 1 })),
  );
  const hasHostNodes = [...editor.getState().types.values()].some(({ host }) => host);
  const { expect, ...rest } = stored;
  const [name, setName] = useState(typeof stored.name === 'string' ? stored.name : '');
  const [typed, setTyped] = useState(() => {
    const spell = (parts: readonly Part[], from: unknown): [string, string][] =>
      parts.map((part) => [part.key, spelled(isPlainObject(from) ? from[part.key] : undefined, part)]);
    return new Map([...spell(given, stored), ...spell(expected, expect)]);
  });
  const [error, setError] = useState<{ key: string; words: string }>();

  const submit = (): void => {
    let reading: Part | undefined;
    const read = (parts: readonly Part[], into: object): Record<string, unknown> => {
      const values = parts.map((part): [string, unknown] => {
        const source = typed.get((reading = part).key)!;
        return [
          part.key,
          source.trim() === '' ? undefined : part.example === undefined ? source : parseJson(source),
        ];
      });
      reading = undefined;
      return Object.fromEntries(
        Object.entries({ ...into, ...Object.fromEntries(values) }).filter(([, value]) => value !== undefined),
      );
    };
    try {
      const test = { ...read(given, { ...rest, name }), expect: read(expected, {}) };
      if (!setTest(editor, flow, index, readTest(test))) return;
    } catch (thrown) {
      setError(
        reading && { key: reading.key, words: text('tests.notJson', { example: reading.example ?? '' }) },
      );
      if (reading) return;
      throw thrown;
    }
    onClose();
    void runAllTests(editor);
  };

  const fieldFor = ({ key, example, placeholder, isShort }: Part): ReactNode => {
    const props = { label: text(`tests.${key}`), error: error?.key === key ? error.words : undefined };
    const onChange = (value: string): void => setTyped(new Map(typed).set(key, value));
    if (example === undefined || isShort)
      return (
        <TextField
          key={key}
          {...props}
          placeholder={placeholder ?? example}
          value={typed.get(key)!}
          onChange={onChange}
        />
      );
    return (
      <Field key={key} {...props} hint={text('tests.json', { example })}>
        {(control) => (
          <textarea
            className="sl-input"
            dir="ltr"
            spellCheck={false}
            {...control}
            value={typed.get(key)}
            onChange={({ target }) => onChange(target.value)}
          />
        )}
      </Field>
    );
  };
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
        {(
          [
            ['tests.given', given],
            ['tests.expected', expected],
          ] as const
        ).map(([title, parts]) => (
          <div key={title} className="sl-form" role="group" aria-label={text(title)}>
            <h3 className="sl-heading">{text(title)}</h3>
            {parts.filter(({ key }) => key !== 'effects' || hasHostNodes).map(fieldFor)}
          </div>
        ))}
      </div>
    </FormDialog>
  );
}
