import { fork, type ChildProcess } from 'node:child_process';

/**
 * A message from the child process (`relay.ts`): its thread's progress, with that thread's message or crash, if any.
 */
export type FromRelay<Message> = { sharedProgress: number[] } & (
  { message?: Message } | { crash: { code?: string; message: string } }
);

/** How V8 ends a process whose heap cannot take one large allocation. */
const isAbort = (status: number | null, signal: string | null): boolean =>
  status === 134 || signal === 'SIGABRT' || signal === 'SIGTRAP';

/**
 * A thread in a process of its own. A thread alone is not enough: when one allocation takes it far past its
 * memory limit, V8 ends the whole process.
 */
export class Sandbox<Incoming> {
  onMessage: (message: Incoming) => void = () => undefined;
  onCrash: (reason: Error) => void = () => undefined;
  private readonly child: ChildProcess;
  private sharedProgress: Float64Array | undefined;
  private crash: Error | undefined;
  private isEnded = false;

  /** `entry` names a file of the built command line, and `data` becomes its `workerData`. */
  constructor(entry: 'worker.js' | 'fastPathWorker.js', data: unknown = null) {
    this.child = fork(new URL('relay.js', import.meta.url), [entry, JSON.stringify(data)], {
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      execArgv: [],
      env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('STEPLINE_'))),
    });
    this.child.on('message', (relayed: FromRelay<Incoming>) => {
      if (this.isEnded) return;
      this.sharedProgress?.set(relayed.sharedProgress);
      if ('crash' in relayed) this.fail(Object.assign(new Error(), relayed.crash));
      else if (relayed.message !== undefined) this.onMessage(relayed.message);
    });
    this.child.on('error', (error) => this.fail(error));
    this.child.on('exit', (status, signal) => {
      const code = isAbort(status, signal) ? 'ERR_WORKER_OUT_OF_MEMORY' : undefined;
      this.fail(Object.assign(new Error(`its process ended with ${signal ?? status}`), { code }));
    });
    // Until it is given work, it must not keep this process alive.
    this.child.unref();
    this.child.channel?.unref();
  }

  /** Memory cannot be shared with another process, so the message's `sharedProgress` is kept up to date by the relay. */
  post(outgoing: object): void {
    const { sharedProgress, ...message } = outgoing as { sharedProgress?: Float64Array };
    if (this.crash) return queueMicrotask(() => this.onCrash(this.crash!));
    this.sharedProgress = sharedProgress ?? this.sharedProgress;
    this.child.ref();
    // If this fails, the process is gone, and its exit says why.
    this.child.send({ message, hasSharedProgress: sharedProgress !== undefined }, () => undefined);
  }

  end(): void {
    this.isEnded = true;
    this.child.kill('SIGKILL');
  }

  private fail(reason: Error): void {
    if (this.isEnded) return;
    this.crash = reason;
    this.end();
    this.onCrash(reason);
  }
}
