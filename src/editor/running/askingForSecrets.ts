import type { Editor } from '../store/Editor.ts';
import { secretKey, secretsField, type Prompt } from './state.ts';

/** Gives a secret from the editor's memory, or else asks the user for it. */
export function askingForSecrets(
  editor: Editor,
  onPrompt: (prompt: Prompt | undefined) => void,
): (name: string, host: string) => Promise<string> {
  return async (name, host) => {
    const key = secretKey(name, host);
    const secret =
      secretsField.current(editor).get(key) ??
      (await new Promise<string>((reply) => onPrompt({ kind: 'secret', name, host, reply })));
    if (secret !== '') secretsField.set(editor, new Map(secretsField.current(editor)).set(key, secret));
    onPrompt(undefined);
    return secret;
  };
}
