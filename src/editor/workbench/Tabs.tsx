import { ChevronDown } from 'lucide-react';
import { Tabs as Radix } from 'radix-ui';
import { Suspense, type ReactNode } from 'react';
import { isEnabled } from '../../nodes/plans.ts';
import { IconButton } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';
import { useFeatures } from '../Feature.tsx';
import { useEditor, useEditorState } from '../store/context.ts';
import './tabs.css';

/** The features' tabs under the canvas. They stay closed until the user or a feature opens one. */
export function Tabs(): ReactNode {
  const editor = useEditor();
  const text = useText();
  const capabilities = useEditorState((state) => state.capabilities);
  const tabs = useFeatures()
    .flatMap((feature) => feature.tabs ?? [])
    .filter(({ planFeature }) => planFeature === undefined || isEnabled(planFeature, capabilities));
  const open = useEditorState(({ tab }) =>
    tab === undefined ? '' : (tabs.find(({ id }) => id === tab) ?? tabs[0])?.id,
  );
  return (
    <Radix.Root className="sl-panels" value={open} onValueChange={(tab) => editor.setState({ tab })}>
      <Radix.List aria-label={text('panels.title')}>
        {tabs.map(({ id, title, Badge }) => (
          <Radix.Trigger key={id} value={id}>
            {text(title)}
            {Badge && <Badge />}
          </Radix.Trigger>
        ))}
      </Radix.List>
      {open !== '' && (
        <IconButton
          icon={ChevronDown}
          label={text('panels.close')}
          onClick={() => editor.setState({ tab: undefined })}
        />
      )}
      {tabs.map(({ id, Panel }) => (
        <Radix.Content key={id} value={id} tabIndex={-1}>
          <Suspense>
            <Panel />
          </Suspense>
        </Radix.Content>
      ))}
    </Radix.Root>
  );
}
