import { fieldsOf } from '../nodes/parseField.ts';
import { readNode, type ReadNode } from '../nodes/readNode.ts';
import type { Flow, FlowNode } from '../project/Project.ts';
import { matchesSearch } from '../ui/matchesSearch.ts';
import type { Choice } from '../ui/Picker.tsx';
import type { Text } from '../ui/useText.ts';
import { nameOf, NodeIcon, summaryOf, titleOf } from './nodeLook.tsx';
import type { Editor } from './store/Editor.ts';

const MOST_NODES = 60;

interface FoundNode {
  flow: string;
  node: FlowNode;
  read: ReadNode;
}

export function* nodesMatching(
  editor: Editor,
  flows: Flow[],
  search: string,
  text: Text,
): Iterable<FoundNode> {
  for (const { name, nodes } of flows) {
    for (const node of nodes) {
      const read = readNode(node, editor.getState().types);
      const sources = read.definition
        ? fieldsOf(read).map(({ source }) => source)
        : [JSON.stringify(node.data)];
      const words = [
        titleOf(node.type, read.definition, text),
        read.label,
        read.definition?.summary(read.data),
        summaryOf(read, text),
        ...sources,
      ];
      if (matchesSearch(search, words.join(' '))) yield { flow: name, node, read };
    }
  }
}

/** The choices for a `Picker`. A node for which `action` gives nothing is left out. */
export function nodeChoices(
  found: Iterable<FoundNode>,
  text: Text,
  action: (one: FoundNode) => (() => void) | undefined,
): Choice[] {
  const choices: Choice[] = [];
  for (const one of found) {
    const { flow, node, read } = one;
    const choose = action(one);
    if (!choose) continue;
    const face = (
      <>
        <NodeIcon definition={read.definition} />
        <strong className="sl-clipped">{read.label || titleOf(node.type, read.definition, text)}</strong>
        <code className="sl-clipped" title={nameOf(node.type, read, text)}>
          {summaryOf(read, text)}
        </code>
        <kbd>{flow}</kbd>
      </>
    );
    if (choices.push({ key: JSON.stringify([flow, node.id]), face, choose }) === MOST_NODES) break;
  }
  return choices;
}
