import { ROW_PITCH } from '../../layout/geometry.ts';
import { sceneOf } from '../../layout/Scene.ts';
import { separate, withMoved } from '../../layout/separate.ts';
import { tidyFlow } from '../../layout/tidy.ts';
import { isLoop, readNode } from '../../nodes/readNode.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import type { Block } from '../../project/blocks.ts';
import type { Flow, FlowNode } from '../../project/Project.ts';
import { openFlow, openScene, type Editor } from '../store/Editor.ts';
import { refuse, rewire } from '../store/moving.ts';
import { newNode } from '../store/nodeActions.ts';
import { isTidy, withGapClosed, withoutCards } from '../store/placing.ts';
import { onlyNodes } from '../store/Selection.ts';
import { sourceOf, withExitsLed } from '../store/wiring.ts';

/** The flow with a new decision or loop in a block's place, and the block behind its first exit. */
export function wrapped(flow: Flow, block: Block, wrapper: FlowNode, types: NodeTypes): Flow {
  const read = readNode(wrapper, types);
  const [first, ...others] = read.exits.map((exit) => ({ node: wrapper.id, exit }));
  const wired = withExitsLed(
    { ...flow, nodes: [...flow.nodes, wrapper] },
    [block.entries, wrapper.id],
    [[first!], block.head],
    [others, block.onward],
    [isLoop(read) ? block.exits : [], wrapper.id],
  );
  if (isTidy(flow, types)) return tidyFlow(wired, types);
  const top = wrapper.position!.y;
  const lowered = withMoved(wired, (id, { y }) =>
    id !== wrapper.id && y >= top ? { x: 0, y: ROW_PITCH } : undefined,
  );
  return separate(lowered, new Set([wrapper.id]), types);
}

export function wrap(editor: Editor, block: Block, type: string): void {
  const state = editor.getState();
  if (block.exits.length === 0) return refuse(editor, 'arrange.ends');
  const wrapper = newNode(state, type, openScene(state).card(block.head)!);
  const changed = wrapped(openFlow(state), block, wrapper, state.types);
  if (rewire(editor, changed, { selection: onlyNodes([wrapper.id]) }))
    editor.setState({ focusing: '', revealing: { node: wrapper.id } });
}

/** The flow without a block's decision or loop, so that its content runs once. Undefined if several branches hold steps. */
export function unwrapped(flow: Flow, block: Block, types: NodeTypes): Flow | undefined {
  const { head, nodes, entries, onward } = block;
  const firsts = new Set(
    flow.edges
      .filter(({ source, target }) => source === head && target !== head && nodes.has(target))
      .map(({ target }) => target),
  );
  if (firsts.size > 1) return undefined;
  const [first = onward] = firsts;
  const backEdges = flow.edges
    .filter(({ source, target }) => target === head && nodes.has(source))
    .map(sourceOf);
  const rest = withoutCards(withExitsLed(flow, [entries, first], [backEdges, onward]), new Set([head]));
  return isTidy(flow, types)
    ? tidyFlow(rest, types)
    : withGapClosed(rest, sceneOf(flow, types).card(head)!, types);
}

export function unwrap(editor: Editor, block: Block): void {
  const state = editor.getState();
  const changed = unwrapped(openFlow(state), block, state.types);
  if (changed)
    rewire(editor, changed, { selection: onlyNodes([...block.nodes].filter((id) => id !== block.head)) });
  else refuse(editor, 'arrange.twoBranches');
}
