import { useCallback, useEffect, useState, type ReactNode } from 'react';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { fetchJson } from './callServer.ts';

const REFRESH_MILLISECONDS = 2000;

interface Polled<Data> {
  data: Data | undefined;
  /** The last request's error, rendered. */
  alert: ReactNode;
  refresh: () => void;
}

/** Polls a GET endpoint while the page is visible, until `isFinal` returns true. */
export function usePolling<Data>(path: string, isFinal?: (data: Data) => boolean): Polled<Data> {
  const text = useText();
  const [state, setState] = useState<{ data?: Data; failure?: unknown }>({});
  const [round, setRound] = useState(0);
  useEffect(() => {
    let isCurrent = true;
    let timer: ReturnType<typeof setTimeout>;
    const pollLater = (): void => {
      timer = setTimeout(() => (document.hidden ? pollLater() : void poll()), REFRESH_MILLISECONDS);
    };
    const poll = async (): Promise<void> => {
      const next: typeof state = await fetchJson<Data>(path).then(
        (data) => ({ data, failure: undefined }),
        (failure: unknown) => ({ failure }),
      );
      if (!isCurrent) return;
      setState((before) => ({ ...before, ...next }));
      if (!next.data || !isFinal?.(next.data)) pollLater();
    };
    void poll();
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [path, round, isFinal]);
  const alert = state.failure !== undefined && (
    <p className="sl-fault" role="alert">
      <Message>{text.thrown(state.failure)}</Message>
    </p>
  );
  return { data: state.data, alert, refresh: useCallback(() => setRound((count) => count + 1), []) };
}
