import type { LucideIcon } from 'lucide-react';
import { isEnabled } from '../../nodes/plans.ts';
import type { MenuItem } from '../../ui/Menu.tsx';
import type { MessageId } from '../../ui/messages/en.ts';
import type { Text } from '../../ui/useText.ts';
import type { Editor, EditorState } from '../store/Editor.ts';
import { showKeys } from './keys.ts';

/** The toolbar, the menus, the command palette, the keyboard and the shortcut sheet are views of these. */
export interface Command {
  label: MessageId;
  /** Goes before the label wherever the command is not in that group's own menu. */
  group?: MessageId;
  icon?: LucideIcon;
  /** The first is the one that is shown. */
  keys?: string[];
  /** Its keys reach us as the browser's clipboard event, which needs no permission. */
  isClipboard?: boolean;
  /** The plan must have this. */
  planFeature?: string;
  /** Its keys work only while the canvas has the focus. */
  needsCanvasFocus?: boolean;
  /** Undo or redo. Its keys are left to the browser in a field that is not part of the project. */
  isUndo?: boolean;
  /** For a command that turns something on and off. */
  isOn?: (state: EditorState) => boolean;
  /** It changes the project, and so is off where that is read-only. */
  edits?: boolean;
  applies?: (state: EditorState) => boolean;
  perform: (editor: Editor, text: Text) => void;
}

export function applies(command: Command, state: EditorState): boolean {
  return isOffered(command, state) && (command.applies?.(state) ?? true);
}

/** Whether it is shown at all. */
export function isOffered({ planFeature, edits }: Command, { capabilities, readOnly }: EditorState): boolean {
  return !(edits && readOnly) && (planFeature === undefined || isEnabled(planFeature, capabilities));
}

export function fullLabel({ group, label }: Command, text: Text): string {
  return group ? `${text(group)} › ${text(label)}` : text(label);
}

export function menuItem(command: Command, editor: Editor, text: Text): MenuItem {
  return {
    label: text(command.label),
    icon: command.icon,
    keys: command.keys?.map(showKeys)[0],
    disabled: !applies(command, editor.getState()),
    onSelect: () => command.perform(editor, text),
  };
}
