import { X } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { Button, IconButton } from './Button.tsx';
import { Message } from './Message.tsx';
import type { MessageId } from './messages/en.ts';
import { useText, type Text } from './useText.ts';

const SHOWN_MILLISECONDS = 4000;
const MAX_DETAILS = 6;

/** A message that is translated when it is rendered, so that it follows a change of language. */
export type Words = (text: Text) => string;

export interface Notice {
  words: Words;
  /** A list under the words. */
  details?: Words[];
  isError?: boolean;
  isLasting?: boolean;
  action?: { label: MessageId; perform: () => void };
}

/** A notice that stays until dismissed, with a list that is truncated so as not to cover the page. */
export function listNotice(words: Words, items: Words[]): Notice {
  const more: Words = (text) => text('notice.more', { count: items.length - MAX_DETAILS + 1 });
  const details = items.length > MAX_DETAILS ? [...items.slice(0, MAX_DETAILS - 1), more] : items;
  return { words, details, isLasting: true };
}

/** Shows a notice. It is dismissed automatically, unless it is lasting, is an error or has an action. */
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
          <div>
            <p>
              <Message>{notice.words(text)}</Message>
            </p>
            {notice.details && (
              <ul>
                {notice.details.map((detail, index) => (
                  <li key={index}>
                    <Message>{detail(text)}</Message>
                  </li>
                ))}
              </ul>
            )}
          </div>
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
