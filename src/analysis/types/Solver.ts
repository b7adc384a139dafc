/** A piece of the inference. It runs again whenever something that it has read changes. */
export interface Task {
  run: () => void;
  isQueued: boolean;
}

/** Something that tasks read. */
export interface Watched {
  readers: Task[];
}

/** A worklist. Types only ever widen, and can do so only a few times, so it comes to an end. */
export class Solver {
  private queue: Task[] = [];
  private current: Task | undefined;

  add(run: () => void): void {
    this.queue.push({ run, isQueued: true });
  }

  /** Notes that the running task depends on this. */
  watch({ readers }: Watched): void {
    if (this.current && readers.at(-1) !== this.current) readers.push(this.current);
  }

  changed({ readers }: Watched): void {
    for (const task of readers) {
      if (!task.isQueued) this.queue.push(task);
      task.isQueued = true;
    }
    readers.length = 0;
  }

  solve(): void {
    while (this.queue.length > 0) {
      const round = this.queue;
      this.queue = [];
      for (const task of round) {
        task.isQueued = false;
        this.current = task;
        task.run();
      }
    }
    this.current = undefined;
  }
}
