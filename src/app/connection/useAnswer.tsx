import { useCallback, useEffect, useState, type ReactNode } from 'react';
import { useText } from '../../ui/useText.ts';
import { askServer } from './callServer.ts';

const REFRESH_MILLISECONDS = 2000;

interface Answered<Answer> {
  answer: Answer | undefined;
  /** Why the last try failed, ready to be shown. */
  alert: ReactNode;
  refresh: () => void;
}

/** The server's answer to a GET, asked for again while the page is seen and until `isFinal` holds. */
export function useAnswer<Answer>(path: string, isFinal?: (answer: Answer) => boolean): Answered<Answer> {
  const text = useText();
  const [state, setState] = useState<{ answer?: Answer; failure?: unknown }>({});
  const [round, setRound] = useState(0);
  useEffect(() => {
    let isCurrent = true;
    let timer: ReturnType<typeof setTimeout>;
    const askLater = (): void => {
      timer = setTimeout(() => (document.hidden ? askLater() : void ask()), REFRESH_MILLISECONDS);
    };
    const ask = async (): Promise<void> => {
      const next: typeof state = await askServer<Answer>(path).then(
        (answer) => ({ answer, failure: undefined }),
        (failure: unknown) => ({ failure }),
      );
      if (!isCurrent) return;
      setState((before) => ({ ...before, ...next }));
      if (!next.answer || !isFinal?.(next.answer)) askLater();
    };
    void ask();
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [path, round, isFinal]);
  const alert = state.failure !== undefined && (
    <p className="sl-fault" role="alert">
      {text.thrown(state.failure)}
    </p>
  );
  return { answer: state.answer, alert, refresh: useCallback(() => setRound((count) => count + 1), []) };
}
