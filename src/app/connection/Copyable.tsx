import { Copy } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { IconButton } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';
import { notify } from '../shell/notices.ts';

export function Copyable({ children }: { children: string }): ReactNode {
  const text = useText();
  const shown = useRef<HTMLPreElement>(null);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(children);
      notify({ words: (words) => words('server.copied') });
    } catch {
      // A page that is neither on HTTPS nor on loopback has no clipboard.
      getSelection()?.selectAllChildren(shown.current!);
    }
  };
  return (
    <div className="sl-copyable" dir="ltr">
      <pre ref={shown}>{children}</pre>
      <IconButton icon={Copy} label={text('server.copy')} onClick={() => void copy()} />
    </div>
  );
}
