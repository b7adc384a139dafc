import { fieldsOf } from '../../nodes/parseField.ts';
import { readNode, type ReadNode } from '../../nodes/readNode.ts';
import type { Flow, FlowNode, Position } from '../../project/Project.ts';
import type { Text } from '../../ui/useText.ts';
import { canvasCommands } from '../commands/canvasCommands.ts';
import { applies, fullLabel, menuItem, type Command } from '../commands/Command.ts';
import { generalCommands } from '../commands/generalCommands.ts';
import { projectCommands } from '../commands/projectCommands.ts';
import { helpOf, nameOf, NodeIcon, summaryOf, titleOf } from '../nodeLook.tsx';
import { addableTypes } from '../palette/addableTypes.ts';
import { openFlow, type Editor, type Exit } from '../store/Editor.ts';
import { addNode, connect, exitAtSelection } from '../store/nodeActions.ts';
import { goTo } from '../store/selection.ts';
import { canConnect } from '../store/wiring.ts';
import type { Choice } from './Picker.tsx';

const MOST_NODES = 60;

function fits(search: string, words: string): boolean {
  const lowered = words.toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => lowered.includes(word));
}

export function typeChoices(
  editor: Editor,
  place: { after?: Exit; at?: Position },
  search: string,
  text: Text,
): Choice[] {
  return addableTypes(editor.getState(), search, text).map((definition) => ({
    key: `add ${definition.type}`,
    face: (
      <>
        <NodeIcon definition={definition} />
        <strong>{titleOf(definition.type, definition, text)}</strong>
        <span className="sl-clipped sl-muted">{helpOf(definition, text)}</span>
      </>
    ),
    choose: () => addNode(editor, definition.type, place),
  }));
}

export function commandChoices(editor: Editor, search: string, text: Text): Choice[] {
  const state = editor.getState();
  const all: Command[] = [...generalCommands, ...Object.values(canvasCommands)];
  const commands = all
    .filter((command) => command.icon && command !== projectCommands.commands && applies(command, state))
    .map((command) => ({ ...menuItem(command, editor, text), label: fullLabel(command, text) }))
    .filter(({ label }) => fits(search, label))
    .map(({ label, icon: Icon, keys, onSelect }) => ({
      key: label,
      face: (
        <>
          {Icon && <Icon size={15} aria-hidden />}
          {label}
          <kbd>{keys}</kbd>
        </>
      ),
      choose: onSelect,
    }));
  return [...commands, ...typeChoices(editor, { after: exitAtSelection(state) }, search, text)];
}

interface Found {
  flow: string;
  node: FlowNode;
  read: ReadNode;
}

function* nodesFitting(editor: Editor, flows: Flow[], search: string, text: Text): Iterable<Found> {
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
        ...sources,
      ];
      if (fits(search, words.join(' '))) yield { flow: name, node, read };
    }
  }
}

function nodeChoices(
  found: Iterable<Found>,
  text: Text,
  action: (one: Found) => (() => void) | undefined,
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
          {summaryOf(read)}
        </code>
        <kbd>{flow}</kbd>
      </>
    );
    if (choices.push({ key: JSON.stringify([flow, node.id]), face, choose }) === MOST_NODES) break;
  }
  return choices;
}

export function findChoices(editor: Editor, search: string, text: Text): Choice[] {
  const found = nodesFitting(editor, editor.getState().project.flows, search, text);
  return nodeChoices(found, text, ({ flow, node }) => () => {
    goTo(editor, { flow, node: node.id });
    editor.getState().view?.focus();
  });
}

export function targetChoices(editor: Editor, from: Exit, search: string, text: Text): Choice[] {
  const found = nodesFitting(editor, [openFlow(editor.getState())], search, text);
  return nodeChoices(found, text, ({ node, read }) =>
    canConnect(from, node.id, read) ? () => connect(editor, from, node.id) : undefined,
  );
}
