import { deserializeError } from '../../errors/SerializedError.ts';
import { steadyTypes, typesWith } from '../../nodes/defineNode.ts';
import { patched } from '../../project/patch.ts';
import type { Project } from '../../project/Project.ts';
import { failedEnding } from '../interpreter/Ending.ts';
import { performJob, type Job, type JobHost } from '../Job.ts';
import type { JournalEntry } from '../journal/JournalledPort.ts';
import type { EffectResult, Port } from '../port/Port.ts';
import { untilStopped } from '../port/waiting.ts';
import type { FromWorker, ToWorker } from './messages.ts';

/** The first writes are posted one by one, so that they are not lost if a later step hangs. */
const UNBATCHED_WRITES = 500;

/** The worker's side of the protocol: performs one job at a time. Returns the listener for the host's messages. */
export function serveJobs(post: (message: FromWorker) => void): (message: ToWorker) => void {
  let project: Project;
  let types = typesWith();
  const steadyTypesWith = steadyTypes();
  let stop = new AbortController();
  let pendingEffect: { resolve: (outcome: EffectResult) => void; reject: (error: Error) => void } | undefined;

  async function run(job: Job, settings: Pick<JobHost, 'sharedProgress' | 'maxBusySeconds'>): Promise<void> {
    const { signal } = (stop = new AbortController());
    let text = '';
    let writes = 0;
    const flush = (entry?: JournalEntry): void => {
      post({ kind: 'progress', text, entry });
      text = '';
    };
    const write = (more: string): void => {
      text += more;
      if (writes++ < UNBATCHED_WRITES) flush();
    };
    const port: Port = {
      now: Date.now,
      perform(effect) {
        flush();
        post({ kind: 'effect', effect, nodeNumber: settings.sharedProgress?.[0] ?? -1 });
        return untilStopped(
          () => new Promise((resolve, reject) => (pendingEffect = { resolve, reject })),
          signal,
        );
      },
    };
    // Each entry is posted at once, so that the host has the whole journal even if this thread is terminated.
    const outcome = await performJob(job, types, {
      ...settings,
      port,
      write,
      signal,
      onEntry: flush,
      onProgress: flush,
    });
    flush();
    try {
      post({ kind: 'ended', outcome });
    } catch (thrown) {
      // A result can be nested too deeply to cross a thread.
      post({ kind: 'ended', outcome: failedEnding(thrown, outcome.steps) });
    }
  }

  return (message) => {
    if (message.kind === 'run') {
      project = message.project ?? project;
      types = steadyTypesWith(message.capabilities.nodes, message.capabilities.locked);
      void run(
        { ...message.job, project },
        { sharedProgress: message.sharedProgress, maxBusySeconds: message.maxBusySeconds },
      );
    } else if (message.kind === 'patch') project = patched(project, message.patch);
    else if (message.kind === 'stop') stop.abort(deserializeError(message.fault));
    else if (message.fault) pendingEffect?.reject(deserializeError(message.fault));
    else pendingEffect?.resolve({ value: message.value, ...(message.echoes && { echoes: message.echoes }) });
  };
}
