import { Copy } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { IconButton } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';
import { notify } from '../notices.ts';

/** A text with a Copy button, which copies all of it even when only `maxLength` characters are shown. */
export function CopyableText({
  children,
  maxLength = Infinity,
}: {
  children: string;
  maxLength?: number;
}): ReactNode {
  const text = useText();
  const shown = useRef<HTMLPreElement>(null);
  const [isUnfolded, setUnfolded] = useState(false);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(children);
      notify({ words: (words) => words('server.copied') });
    } catch {
      // A page that is neither on HTTPS nor on loopback has no clipboard, so the user copies a selection.
      flushSync(() => setUnfolded(true));
      getSelection()?.selectAllChildren(shown.current!);
    }
  };
  return (
    <div className="sl-copyable" dir="ltr">
      <pre ref={shown}>
        {isUnfolded || children.length <= maxLength ? children : `${children.slice(0, maxLength)}…`}
      </pre>
      <IconButton icon={Copy} label={text('server.copy')} onClick={() => void copy()} />
    </div>
  );
}
