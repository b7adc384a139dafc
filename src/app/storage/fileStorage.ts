import { SteplineError, type ErrorReport } from '../../errors/SteplineError.ts';
import type { ProjectStorage } from './ProjectStorage.ts';

const POLL_MILLISECONDS = 700;

/** The reply of `stepline edit FILE` to a request for its file. */
interface FileState {
  path: string;
  text?: string;
  error?: ErrorReport;
}

/** The file of `stepline edit FILE`, or undefined when the server was given none. */
export async function fileStorage(): Promise<ProjectStorage | undefined> {
  const first = await fetch('/api/file');
  if (!first.headers.get('content-type')?.includes('json')) return undefined;
  const { path } = (await first.json()) as FileState;
  // Requests name the path, because a later `stepline edit` on this port may be serving another file.
  const address = `/api/file?${new URLSearchParams({ path })}`;
  const send = async (init?: RequestInit): Promise<Response> => {
    const reply = await fetch(address, init).catch(() => undefined);
    if (!reply?.headers.has('etag')) throw new SteplineError('editor-gone');
    return reply;
  };
  const open = async (reply: Response): Promise<FileState> => {
    const state = (await reply.json()) as FileState;
    if (state.error) throw new SteplineError(state.error.code, state.error.params);
    return state;
  };

  return {
    key: `file:${path}`,
    file: path.split(/[/\\]/).at(-1),
    read: async () => (await open(await send())).text,
    async write(content, base) {
      const reply = await send({ method: 'PUT', headers: { 'if-match': `"${base}"` }, body: content });
      if (reply.status === 412) return 'conflict';
      await open(reply);
      return 'written';
    },
    watch(onChange) {
      let seen = first.headers.get('etag');
      const poll = async (): Promise<void> => {
        const reply = document.hidden ? undefined : await send({ method: 'HEAD' }).catch(() => undefined);
        if (reply && seen !== (seen = reply.headers.get('etag'))) onChange();
        setTimeout(() => void poll(), POLL_MILLISECONDS);
      };
      void poll();
    },
  };
}
