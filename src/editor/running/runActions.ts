import { outlineFlow } from '../../engine/Outline.ts';
import { Output } from '../../engine/Output.ts';
import { runInWorker } from '../../engine/worker/runInWorker.ts';
import type { Question } from '../../nodes/effects.ts';
import { openFlow, type Editor, type EditorState } from '../store/Editor.ts';
import { checkNow } from '../store/problems.ts';
import { goTo } from '../store/selection.ts';
import type { RunState } from './RunState.ts';
import { spawnWorker } from './spawnWorker.ts';

/** Held in memory only, and for one host each. */
const secretsOf = new WeakMap<Editor, Map<string, string>>();

export function isRunning({ run }: EditorState): boolean {
  return run !== undefined && run.ending === undefined;
}

/** Runs the open flow, after asking for its inputs if it has any. */
export function requestRun(editor: Editor): void {
  const state = editor.getState();
  const hasErrors = checkNow(editor).some(({ severity }) => severity === 'error');
  if (!hasErrors && outlineFlow(openFlow(state), state.types).inputs.length > 0)
    editor.setState({ dialog: { kind: 'inputs' } });
  else void startRun(editor, {});
}

export async function startRun(editor: Editor, inputs: Record<string, unknown>): Promise<void> {
  const state = editor.getState();
  const { project } = state;
  const flow = openFlow(state).name;
  state.run?.stop();
  const stopper = new AbortController();
  const output = new Output();
  let run: RunState = {
    project,
    flow,
    output,
    exchanges: [],
    prompt: undefined,
    ending: undefined,
    stop: () => stopper.abort(),
  };
  editor.setState({ run, tab: 'output' });
  const isCurrent = (): boolean => editor.getState().run?.output === output;
  const update = (changes: Partial<RunState>): void => {
    run = { ...run, ...changes };
    if (isCurrent()) editor.setState({ run, ...(changes.prompt && { tab: 'output' }) });
  };

  let frame = 0;
  const write = (text: string): void => {
    output.write(text);
    frame ||= requestAnimationFrame(() => {
      frame = 0;
      update({});
    });
  };

  const ask = (question: Question): Promise<string> =>
    new Promise((resolve) => {
      const reply = (answer: string): void => {
        const exchange = { line: output.lineCount, prompt: question.prompt || question.variable, answer };
        update({ prompt: undefined, exchanges: [...run.exchanges, exchange] });
        resolve(answer);
      };
      update({ prompt: { kind: 'answer', question, reply } });
    });

  const known = secretsOf.get(editor) ?? new Map<string, string>();
  secretsOf.set(editor, known);
  const secrets = async (name: string, host: string): Promise<string> => {
    const key = `${name} ${host}`;
    const secret =
      known.get(key) ??
      (await new Promise<string>((reply) => update({ prompt: { kind: 'secret', name, host, reply } })));
    if (secret !== '') known.set(key, secret);
    update({ prompt: undefined });
    return secret;
  };

  const ending = await runInWorker(
    spawnWorker,
    { project, flow, inputs },
    { write, ask, secrets, signal: stopper.signal },
  );
  update({ ending, prompt: undefined });
  // A server that refuses a secret must not leave the user stuck with it.
  if (ending.error?.code === 'http-status') known.clear();
  if (isCurrent() && ending.error?.node !== undefined && ending.error.code !== 'stopped')
    goTo(editor, ending.error);
}
