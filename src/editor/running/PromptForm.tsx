import { useState, type ReactNode, type SubmitEvent } from 'react';
import { readAnswer } from '../../nodes/answers.ts';
import { Button } from '../../ui/Button.tsx';
import { TextField } from '../../ui/Field.tsx';
import { useText } from '../../ui/useText.ts';
import type { Prompt } from './state.ts';
import './prompt.css';

/** Takes an answer or a secret. An answer of the wrong type is asked for again. */
export function PromptForm({ prompt }: { prompt: Prompt }): ReactNode {
  const text = useText();
  const [typed, setTyped] = useState('');
  const [error, setError] = useState<string>();
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    try {
      if (prompt.kind === 'answer') readAnswer(typed, prompt.question.type);
    } catch (thrown) {
      return setError(text.thrown(thrown));
    }
    setTyped('');
    setError(undefined);
    prompt.reply(typed);
  };
  const label =
    prompt.kind === 'secret'
      ? text('output.secret', { name: prompt.name, host: prompt.host })
      : prompt.question.prompt || text('output.askFor', { variable: prompt.question.variable });
  return (
    <form className="sl-prompt" data-own-undo onSubmit={submit}>
      <TextField
        autoFocus
        type={prompt.kind === 'secret' ? 'password' : 'text'}
        label={label}
        placeholder={prompt.kind === 'answer' && prompt.question.type === 'boolean' ? 'yes / no' : undefined}
        error={error}
        value={typed}
        onChange={setTyped}
      />
      <Button look="primary" type="submit">
        {text('output.send')}
      </Button>
    </form>
  );
}
