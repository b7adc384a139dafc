import { X } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { Button, IconButton } from './Button.tsx';
import type { MessageId } from './messages/en.ts';
import { useText, type Text } from './useText.ts';

const SHOWN_MILLISECONDS = 4000;

export interface Notice {
  words: (text: Text) => string;
  isError?: boolean;
  isLasting?: boolean;
  action?: { label: MessageId; perform: () => void };
}

/** A notice leaves by itself, unless it is lasting, is an error or offers something to do. */
export function NoticeBar({
  notice,
  onDismiss,
}: {
  notice: Notice | undefined;
  onDismiss: () => void;
}): ReactNode {
  const text = useText();
  useEffect(() => {
    if (!notice || notice.isError || notice.isLasting || notice.action) return undefined;
    const timer = setTimeout(onDismiss, SHOWN_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [notice, onDismiss]);
  const act = (): void => {
    onDismiss();
    notice?.action?.perform();
  };
  return (
    <div aria-live="polite">
      {notice && (
        <div className="sl-notice" role={notice.isError ? 'alert' : undefined}>
          <p>{notice.words(text)}</p>
          {notice.action && (
            <Button look="outlined" onClick={act}>
              {text(notice.action.label)}
            </Button>
          )}
          <IconButton icon={X} label={text('common.dismiss')} onClick={onDismiss} />
        </div>
      )}
    </div>
  );
}
