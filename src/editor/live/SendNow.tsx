import { Send } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { OutlineTree } from '../fields/picker/OutlineTree.tsx';
import { PromptForm } from '../running/PromptForm.tsx';
import type { Prompt } from '../running/state.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { sendRequestOf, storePartOfReply } from './replyActions.ts';
import { selectedValuesOf } from './state.ts';
import './live.css';

/** Makes the selected HTTP node's request once, and shows the reply that the sample has for it. */
export function SendNow(): ReactNode {
  const editor = useEditor();
  const text = useText();
  const exchange = useEditorState((state) => selectedValuesOf(state)?.exchange);
  const readOnly = useEditorState((state) => state.readOnly);
  const [prompt, setPrompt] = useState<Prompt>();
  const [status, setStatus] = useState<'sending' | 'unreached'>();
  const stopper = useRef<AbortController>(undefined);
  const section = useRef<HTMLDivElement>(null);
  const isAwaited = useRef(false);
  useEffect(() => () => stopper.current?.abort(), []);
  useEffect(() => {
    if (isAwaited.current && exchange) section.current!.scrollIntoView({ block: 'nearest' });
    isAwaited.current = false;
  }, [exchange]);

  const send = async (): Promise<void> => {
    if (status === 'sending') return;
    setStatus('sending');
    const wasSent = await sendRequestOf(editor, setPrompt, (stopper.current = new AbortController()).signal);
    isAwaited.current = wasSent;
    setStatus(wasSent ? undefined : 'unreached');
  };
  const { reply, fault, isOld } = exchange ?? {};
  const note =
    status === 'sending' ? 'live.sending' : status && !exchange ? 'live.send.unreached' : 'live.send.hint';
  return (
    <div ref={section} className="sl-send">
      <div>
        <Button icon={Send} look="outlined" aria-disabled={status === 'sending'} onClick={() => void send()}>
          {text('live.send')}
        </Button>
        <p className="sl-field-note" aria-live="polite">
          {text(note)}
        </p>
      </div>
      {prompt && <PromptForm prompt={prompt} />}
      <div aria-live="polite">
        {isOld && <p className="sl-node-problem">{text('live.reply.old')}</p>}
        {fault && (
          <p className="sl-live-error">
            <Message>{text.error(fault)}</Message>
          </p>
        )}
      </div>
      {reply && (
        <div role="group" aria-label={text('live.reply')} className="sl-reply">
          {!readOnly && <p className="sl-field-note">{text('live.reply.hint')}</p>}
          <OutlineTree
            outlines={reply.children}
            base="reply"
            unfolded={['reply.body']}
            onPick={(path, key) => storePartOfReply(editor, path.slice('reply'.length), key)}
          />
        </div>
      )}
    </div>
  );
}
