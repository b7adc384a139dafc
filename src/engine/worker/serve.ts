import { builtInTypes } from '../../nodes/types.ts';
import { execute, failedEnding } from '../execute.ts';
import { Output } from '../Output.ts';
import type { Port } from '../port/Port.ts';
import { untilStopped } from '../port/waiting.ts';
import { fromFault } from './faults.ts';
import type { FromWorker, Job, ToWorker } from './messages.ts';

/** So many writes go out one by one. A step that then hangs cannot take the first lines with it. */
const UNBATCHED_WRITES = 500;

/** The worker's side of one run. Returns the listener for the host's messages. */
export function serveRun(post: (message: FromWorker) => void): (message: ToWorker) => void {
  const stop = new AbortController();
  let awaiting:
    { resolve: (outcome: { value: unknown }) => void; reject: (error: Error) => void } | undefined;
  let unsent = '';
  let writes = 0;
  // The host keeps the lines that are shown. This copy enforces the limits at the node that passes them.
  const output = new Output();

  function flush(): void {
    post({ kind: 'progress', text: unsent });
    unsent = '';
  }

  function write(text: string): void {
    output.write(text);
    unsent += text;
    if (writes++ < UNBATCHED_WRITES) flush();
  }

  const port: Port = {
    now: Date.now,
    perform(effect) {
      flush();
      post({ kind: 'effect', effect });
      return untilStopped(
        () => new Promise((resolve, reject) => (awaiting = { resolve, reject })),
        stop.signal,
      );
    },
  };

  async function run(job: Job, beacon: Int32Array): Promise<void> {
    const settings = { ...job, port, beacon, write, signal: stop.signal, onProgress: flush };
    const ending = await execute(job, builtInTypes, settings);
    flush();
    try {
      post({ kind: 'ended', ending });
    } catch (thrown) {
      // A result can be nested too deeply to cross a thread.
      post({ kind: 'ended', ending: failedEnding(thrown, ending.steps) });
    }
  }

  return (message) => {
    if (message.kind === 'run') void run(message.job, message.beacon);
    else if (message.kind === 'stop') stop.abort(fromFault(message.fault));
    else if (message.fault) awaiting?.reject(fromFault(message.fault));
    else awaiting?.resolve({ value: message.value });
  };
}
