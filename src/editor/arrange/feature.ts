import {
  ArrowDown,
  ArrowUp,
  FoldVertical,
  MoveRight,
  PackageOpen,
  PackagePlus,
  Repeat,
  Split,
  UnfoldVertical,
} from 'lucide-react';
import { callNode } from '../../nodes/builtin/call.ts';
import { ifNode } from '../../nodes/builtin/if.ts';
import type { NodeDefinition } from '../../nodes/definition.ts';
import { hasEntry } from '../../nodes/readNode.ts';
import { blockAt, type Block } from '../../project/blocks.ts';
import { lazyComponent } from '../../ui/lazyComponent.ts';
import type { Command } from '../commands/Command.ts';
import type { Feature } from '../Feature.tsx';
import { setCollapsed, shownOf } from '../store/collapsing.ts';
import { openScene, soleSelected, type Editor, type EditorState } from '../store/Editor.ts';
import { moveBlock, refuse, selectedBlock } from '../store/moving.ts';
import { openDialog } from '../store/overlays.ts';
import { placeAfter, placeBefore } from './places.ts';
import { unwrap, wrap } from './wrapping.ts';

const MoveDialog = lazyComponent(async () => (await import('./MoveDialog.tsx')).MoveDialog);
const WrapDialog = lazyComponent(async () => (await import('./WrapDialog.tsx')).WrapDialog);
const ExtractDialog = lazyComponent(async () => (await import('./ExtractDialog.tsx')).ExtractDialog);

const hasSteps = (state: EditorState): boolean =>
  [...state.selection.nodes].some((id) => {
    const card = openScene(state).card(id);
    return card && hasEntry(card.read);
  });

const isCollapsed = (state: EditorState): boolean => shownOf(state).blocks.has(soleSelected(state) ?? '');

/** The selected node's own block, if that holds more than the node. */
function hasParts(state: EditorState): boolean {
  const id = soleSelected(state);
  return id !== undefined && (blockAt(openScene(state).graph, id)?.nodes.size ?? 0) > 1;
}

const inPlan = ({ types }: EditorState, wanted: (definition: NodeDefinition) => boolean): boolean =>
  [...types.values()].some((definition) => !definition.isLocked && wanted(definition));

/** A command for the selection as a block. Where the selection is none, it says so. */
function onBlock(
  perform: (editor: Editor, block: Block) => void,
): Pick<Command, 'edits' | 'applies' | 'perform'> {
  return {
    edits: true,
    applies: hasSteps,
    perform(editor) {
      const block = selectedBlock(editor.getState());
      if (block) perform(editor, block);
      else refuse(editor, 'arrange.noBlock');
    },
  };
}

const withFlow = { closesWithFlow: true };

const commands: Record<string, Command> = {
  moveEarlier: {
    label: 'command.moveEarlier',
    icon: ArrowUp,
    keys: ['alt+ArrowUp'],
    ...onBlock((editor, block) =>
      moveBlock(editor, block, placeBefore(openScene(editor.getState()).graph, block)),
    ),
  },
  moveLater: {
    label: 'command.moveLater',
    icon: ArrowDown,
    keys: ['alt+ArrowDown'],
    ...onBlock((editor, block) =>
      moveBlock(editor, block, placeAfter(openScene(editor.getState()).graph, block)),
    ),
  },
  moveTo: {
    label: 'command.moveTo',
    icon: MoveRight,
    keys: ['m'],
    ...onBlock((editor, block) => openDialog(editor, MoveDialog, { block }, withFlow)),
  },
  wrapInIf: {
    label: 'command.wrapInIf',
    icon: Split,
    keys: ['i'],
    ...onBlock((editor, block) => wrap(editor, block, ifNode.type)),
    applies: (state) => hasSteps(state) && inPlan(state, ({ type }) => type === ifNode.type),
  },
  wrapInLoop: {
    label: 'command.wrapInLoop',
    icon: Repeat,
    keys: ['l'],
    ...onBlock((editor, block) => openDialog(editor, WrapDialog, { block }, withFlow)),
    applies: (state) => hasSteps(state) && inPlan(state, ({ family }) => family === 'loop'),
  },
  unwrap: {
    label: 'command.unwrap',
    icon: PackageOpen,
    keys: ['u'],
    ...onBlock(unwrap),
    applies: (state) => hasParts(state) && openScene(state).card(soleSelected(state)!)!.read.exits.length > 1,
  },
  extract: {
    label: 'command.extract',
    icon: PackagePlus,
    keys: ['x'],
    ...onBlock((editor, block) => openDialog(editor, ExtractDialog, { block }, withFlow)),
    applies: (state) => hasSteps(state) && inPlan(state, ({ type }) => type === callNode.type),
  },
  collapse: {
    label: 'command.collapse',
    icon: FoldVertical,
    keys: ['c'],
    applies: (state) => hasParts(state) && !isCollapsed(state),
    perform: (editor) => setCollapsed(editor, soleSelected(editor.getState())!, true),
  },
  expand: {
    label: 'command.expand',
    icon: UnfoldVertical,
    keys: ['e'],
    applies: isCollapsed,
    perform: (editor) => setCollapsed(editor, soleSelected(editor.getState())!, false),
  },
};

/** Rearranging by key and by menu: moving, wrapping, extracting and collapsing a block. */
export const arrangeFeature: Feature = {
  commands: Object.fromEntries(
    Object.entries(commands).map(([name, command]) => [name, { ...command, needsCanvasFocus: true }]),
  ),
  selectionCommands: Object.values(commands),
  shortcutHeading: 'shortcuts.arrange',
};
