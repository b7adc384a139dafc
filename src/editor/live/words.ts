import type { Series } from '../../engine/debug/LiveQuery.ts';
import { sceneOf } from '../../layout/Scene.ts';
import { isRequired } from '../../nodes/inputs.ts';
import type { Text } from '../../ui/useText.ts';
import { nameAt } from '../nodeLook.tsx';
import type { EditorState } from '../store/Editor.ts';
import { sampleOf } from './sample.ts';
import type { Evaluation } from './state.ts';

/** Such as `1, 2, 3 … 10`, or with `asLines` each value on a line of its own. */
export function seriesText({ shown, count }: Series, asLines = false): string {
  const texts = shown.map(({ text }) => text);
  const [comma, gap] = asLines ? ['\n', '\n…\n'] : [', ', ' … '];
  return count > texts.length ? texts.slice(0, -1).join(comma) + gap + texts.at(-1) : texts.join(comma);
}

/** Why the evaluation ended early, in a few words. */
export function stopText(
  { stop, questions }: Evaluation,
  state: EditorState,
  text: Text,
): string | undefined {
  if (!stop) return undefined;
  if (stop.reason === 'budget') return text('live.budget');
  if (stop.reason === 'input') {
    const { declared, inputs } = sampleOf(state);
    const missing = declared.filter((input) => isRequired(input) && !Object.hasOwn(inputs, input.name));
    return text('live.needs.input', { name: missing.map(({ name }) => name).join(', ') });
  }
  if (stop.reason === 'answer') {
    const asked = questions.find(({ flow, node }) => flow === stop.flow && node === stop.node);
    return text('live.needs.answer', { name: asked?.question.variable ?? '' });
  }
  const node = nameAt(state.project, stop, state.types, text);
  return node === '' ? text('live.none') : text('live.stopped', { node });
}

export type Absence = 'new' | 'unwired' | 'skipped' | 'stopped' | 'unreached';

/** Why a node has no values, if it has none. */
export function absenceOf(node: string, evaluation: Evaluation, state: EditorState): Absence | undefined {
  if (evaluation.nodes.has(node)) return undefined;
  if (evaluation.skipped.has(node)) return 'skipped';
  const { graph } = sceneOf(
    evaluation.project.flows.find(({ name }) => name === evaluation.flow)!,
    state.types,
  );
  const own = graph.byId.get(node);
  if (!own) return 'new';
  if (!graph.isReachable(own)) return 'unwired';
  const { stop } = evaluation;
  const last = stop?.flow === evaluation.flow ? graph.byId.get(stop.node ?? '') : undefined;
  if (!last) return stop ? 'stopped' : 'unreached';
  // A stop in another branch is not what keeps the sample from this node.
  const ahead = new Set([last]);
  for (const { outgoing } of ahead) for (const { to } of outgoing) ahead.add(to);
  return ahead.has(own) ? 'stopped' : 'unreached';
}
