import type { ReactNode } from 'react';
import { isLoop } from '../../nodes/readNode.ts';
import type { Card } from '../../layout/Scene.ts';
import { blockAt, type Block } from '../../project/blocks.ts';
import { Graph } from '../../project/Graph.ts';
import type { Exit } from '../../project/Project.ts';
import { matchesSearch } from '../../ui/matchesSearch.ts';
import { Picker, type Choice } from '../../ui/Picker.tsx';
import { useText, type Text } from '../../ui/useText.ts';
import { exitName, nameOf, NodeIcon } from '../nodeLook.tsx';
import { useEditor } from '../store/context.ts';
import { openScene } from '../store/Editor.ts';
import { moveBlock } from '../store/moving.ts';
import type { Closable } from '../store/overlays.ts';
import { isOtherPlace } from '../store/wiring.ts';

const MOST_CHOICES = 60;

/** The places behind a node: at each of its exits, and after the whole of a decision. */
function placesAt(graph: Graph, { node, read }: Card, text: Text): { where: string; exits: Exit[] }[] {
  const atExits = read.exits.map((exit) => ({
    where: ['next', 'done'].includes(exit)
      ? text('arrange.after')
      : text('arrange.into', { exit: exitName(read, exit, text) }),
    exits: [{ node: node.id, exit }],
  }));
  const whole = read.exits.length > 1 && !isLoop(read) ? blockAt(graph, node.id)?.exits : undefined;
  return whole && whole.length > 1 ? [...atExits, { where: text('arrange.after'), exits: whole }] : atExits;
}

/** Lists the places to which a block can move, from the top of the flow down. */
export function MoveDialog({ block, onClose }: { block: Block } & Closable): ReactNode {
  const editor = useEditor();
  const text = useText();
  const choicesFor = (search: string): Choice[] => {
    const { cards, graph } = openScene(editor.getState());
    const choices: Choice[] = [];
    for (const card of cards.toSorted((a, b) => a.y - b.y || a.x - b.x)) {
      if (choices.length >= MOST_CHOICES) break;
      const name = nameOf(card.node.type, card.read, text);
      const names = card.read.exits.map((exit) => exitName(card.read, exit, text)).join(' ');
      // Finding the place after a decision takes a search of its branches, so most nodes are ruled out before it.
      if (!matchesSearch(search, `${text('arrange.after')} ${text('arrange.into', { exit: names })} ${name}`))
        continue;
      for (const { where, exits } of placesAt(graph, card, text)) {
        if (!isOtherPlace(exits, block) || !matchesSearch(search, `${where} ${name}`)) continue;
        choices.push({
          key: JSON.stringify([card.node.id, where, exits[0]]),
          face: (
            <>
              <NodeIcon definition={card.read.definition} />
              <strong>{where}</strong> <span className="sl-clipped">{name}</span>
            </>
          ),
          choose: () => moveBlock(editor, block, exits),
        });
      }
    }
    return choices;
  };
  return (
    <Picker title={text('command.moveTo')} prompt={text('dialog.searchFlow')} {...{ choicesFor, onClose }} />
  );
}
