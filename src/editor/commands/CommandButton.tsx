import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { Button, IconButton } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { applies, isOffered, type Command } from './Command.ts';
import { showKeys } from './keys.ts';

interface CommandButtonProps {
  command: Command & { icon: LucideIcon };
  /** With a look, its label is written out. Without, it is only an icon. */
  look?: ComponentProps<typeof Button>['look'];
}

export function CommandButton({ command, look }: CommandButtonProps): ReactNode {
  const editor = useEditor();
  const text = useText();
  const isEnabled = useEditorState((state) => applies(command, state));
  const isShown = useEditorState((state) => isOffered(command, state));
  const isOn = useEditorState((state) => command.isOn?.(state));
  if (!isShown) return null;
  const label = text(command.label);
  const keys = command.keys?.map(showKeys)[0];
  const props = {
    icon: command.icon,
    title: keys ? `${label} (${keys})` : label,
    'aria-pressed': isOn,
    disabled: !isEnabled,
    onClick: () => command.perform(editor, text),
  };
  return look ? (
    <Button look={look} {...props}>
      {label}
    </Button>
  ) : (
    <IconButton label={label} {...props} />
  );
}
