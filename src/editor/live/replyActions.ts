import { camelCase } from '../../analysis/fixes/camelCase.ts';
import type { Given } from '../../engine/debug/LiveQuery.ts';
import { requestDigest } from '../../engine/journal/JournalledPort.ts';
import { livePort } from '../../engine/port/livePort.ts';
import { serializeError } from '../../errors/SerializedError.ts';
import { isEverydayName } from '../../expression/builtins/everyday/descriptions.ts';
import { nameError } from '../../expression/names.ts';
import { askingForSecrets } from '../running/askingForSecrets.ts';
import { secretsField, type Prompt } from '../running/state.ts';
import { openScene, soleSelected, type Editor } from '../store/Editor.ts';
import { addNode, updateNodeData } from '../store/nodeActions.ts';
import { stillHolds } from '../store/sameLogic.ts';
import { takenNames } from '../store/summaries.ts';
import { unusedName } from '../store/unusedName.ts';
import { sampleOf } from './sample.ts';
import { evaluationOf, exampleGivenField, isHeldField, type Evaluation } from './state.ts';

/** Resolves once the live values are those of the project as it is, so that no outdated request is sent. */
function upToDate(editor: Editor, signal: AbortSignal): Promise<Evaluation | undefined> {
  isHeldField.set(editor, false);
  return new Promise((resolve) => {
    const look = (): void => {
      const state = editor.getState();
      const evaluation = evaluationOf(state);
      const isCurrent =
        evaluation &&
        evaluation.node === soleSelected(state) &&
        stillHolds(evaluation.project, state.project);
      if (!isCurrent && !signal.aborted) return;
      unsubscribe();
      resolve(signal.aborted ? undefined : evaluation);
    };
    const unsubscribe = editor.subscribe(look);
    look();
  });
}

/** Sends the selected node's request, with no retry, and puts the reply into the sample. False if there is no request. */
export async function sendRequestOf(
  editor: Editor,
  onPrompt: (prompt?: Prompt) => void,
  signal: AbortSignal,
): Promise<boolean> {
  const { flow = '', node, selected } = (await upToDate(editor, signal)) ?? {};
  if (!selected?.exchange) return false;
  const { effect, index } = selected.exchange;
  const port = livePort({ signal, secrets: askingForSecrets(editor, onPrompt) }, editor.getState().types);
  const outcome: Pick<Given, 'value' | 'fault'> = await port
    .perform({ ...effect, request: { ...effect.request, retries: 0 } })
    .catch((thrown: unknown) => ({ fault: serializeError(thrown) }));
  if (signal.aborted) return false;
  // As after a run: a secret that the server refuses is asked for again.
  if ([401, 403].includes((outcome.value as { status: number } | undefined)?.status ?? 0))
    secretsField.set(editor, new Map());
  const before = sampleOf(editor.getState()).given.find((one) => one.flow === flow && one.node === node);
  const given: Given = { kind: 'http', request: requestDigest(effect), ...outcome };
  exampleGivenField.set(editor, { flow, node }, (before?.values ?? []).toSpliced(index, 1, given));
  return true;
}

/** Adds an Assign after the selected HTTP node, for the part of its reply at `path`, such as `.body.name`. */
export function storePartOfReply(editor: Editor, path: string, key: string | number): void {
  const state = editor.getState();
  const node = soleSelected(state)!;
  const variables = takenNames(state);
  const free = (name: string): string => (variables.has(name) ? unusedName(name, variables) : name);
  const reply = String(openScene(state).card(node)!.read.data.variable).trim() || free('reply');
  updateNodeData(editor, node, { variable: reply }, { isTyped: false });
  const name = camelCase(String(key));
  const variable = free(nameError(name) || isEverydayName(name) ? 'part' : name);
  addNode(editor, 'assign', { after: [{ node, exit: 'next' }] }, { variable, value: reply + path });
}
