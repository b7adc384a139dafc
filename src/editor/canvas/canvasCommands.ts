import {
  BoxSelect,
  ClipboardPaste,
  Copy,
  CopyPlus,
  Maximize,
  Network,
  Pencil,
  Plus,
  Scissors,
  Trash2,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import type { Command } from '../commands/Command.ts';
import { deleteCopied, selectionText } from '../store/clipboard.ts';
import { soleSelected, type EditorState } from '../store/Editor.ts';
import { moveSelection } from '../store/moving.ts';
import { select, selectAll, walk } from '../store/navigation.ts';
import { deletableNodes, deleteSelection, exitsAtSelection, tidy } from '../store/nodeActions.ts';
import { nothingSelected } from '../store/Selection.ts';
import { askForNode } from './askForNode.ts';
import { copySelection, pasteClipboard, pasteText } from './pasting.ts';

const ZOOM_FACTOR = 1.25;
const NUDGE = 10;

const hasNodes = ({ selection }: EditorState): boolean => selection.nodes.size > 0;

const moving = (label: Command['label'], key: string, x: number, y: number): Command => ({
  label,
  edits: true,
  keys: [`shift+${key}`],
  applies: hasNodes,
  perform: (editor) => moveSelection(editor, { x: x * NUDGE, y: y * NUDGE }),
});

const walking = (direction: Parameters<typeof walk>[1], key: string): Command => ({
  label: `command.${direction}`,
  keys: [key],
  perform: (editor) => walk(editor, direction),
});

/** The commands whose keys work only while the canvas has the focus. */
export const canvasCommands = {
  add: {
    label: 'command.add',
    edits: true,
    icon: Plus,
    keys: ['a'],
    perform: (editor) => askForNode(editor, { after: exitsAtSelection(editor.getState()) }),
  },
  edit: {
    label: 'command.edit',
    icon: Pencil,
    keys: ['Enter'],
    applies: (state) => soleSelected(state) !== undefined,
    perform: (editor) => editor.setState({ focusing: '' }),
  },
  cut: {
    label: 'command.cut',
    edits: true,
    icon: Scissors,
    keys: ['mod+x'],
    isClipboard: true,
    applies: hasNodes,
    perform(editor) {
      copySelection(editor);
      deleteCopied(editor);
    },
  },
  copy: {
    label: 'command.copy',
    icon: Copy,
    keys: ['mod+c'],
    isClipboard: true,
    applies: hasNodes,
    perform: copySelection,
  },
  paste: {
    label: 'command.paste',
    edits: true,
    icon: ClipboardPaste,
    keys: ['mod+v'],
    isClipboard: true,
    perform: (editor) => void pasteClipboard(editor),
  },
  duplicate: {
    label: 'command.duplicate',
    edits: true,
    icon: CopyPlus,
    keys: ['mod+d'],
    applies: hasNodes,
    perform: (editor) => void pasteText(editor, selectionText(editor.getState())),
  },
  delete: {
    label: 'command.delete',
    edits: true,
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    applies: (state) => state.selection.edges.size > 0 || (hasNodes(state) && deletableNodes(state).size > 0),
    perform: (editor) => deleteSelection(editor),
  },
  selectAll: { label: 'command.selectAll', icon: BoxSelect, keys: ['mod+a'], perform: selectAll },
  deselect: {
    label: 'command.deselect',
    keys: ['Escape'],
    perform: (editor) => select(editor, nothingSelected),
  },
  tidy: { label: 'command.tidy', edits: true, icon: Network, keys: ['t'], perform: tidy },
  fit: {
    label: 'command.fit',
    icon: Maximize,
    keys: ['f'],
    perform: (editor) => editor.getState().view?.fit(),
  },
  zoomIn: {
    label: 'command.zoomIn',
    icon: ZoomIn,
    keys: ['+', '='],
    perform: (editor) => editor.getState().view?.zoomBy(ZOOM_FACTOR),
  },
  zoomOut: {
    label: 'command.zoomOut',
    icon: ZoomOut,
    keys: ['-'],
    perform: (editor) => editor.getState().view?.zoomBy(1 / ZOOM_FACTOR),
  },
  next: walking('next', 'ArrowDown'),
  previous: walking('previous', 'ArrowUp'),
  left: walking('left', 'ArrowLeft'),
  right: walking('right', 'ArrowRight'),
  moveUp: moving('command.moveUp', 'ArrowUp', 0, -1),
  moveDown: moving('command.moveDown', 'ArrowDown', 0, 1),
  moveLeft: moving('command.moveLeft', 'ArrowLeft', -1, 0),
  moveRight: moving('command.moveRight', 'ArrowRight', 1, 0),
} satisfies Record<string, Command>;
