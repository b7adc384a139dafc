import { createInterface, type Interface } from 'node:readline';
import { SteplineError } from '../errors/SteplineError.ts';
import { readAnswer } from '../nodes/answers.ts';
import type { Question } from '../nodes/effects.ts';

/** Prints an Ask's prompt to stderr and reads its answer from stdin, one line each. */
export class Terminal {
  private reader: Interface | undefined;
  private lines: AsyncIterator<string, undefined> | undefined;

  async ask({ prompt, variable, type }: Question): Promise<string | undefined> {
    // Opened late, so that a flow that asks nothing leaves stdin to whoever reads it next.
    this.reader ??= createInterface({ input: process.stdin, crlfDelay: Infinity });
    this.lines ??= this.reader[Symbol.asyncIterator]();
    const isPerson = process.stdin.isTTY;
    for (;;) {
      process.stderr.write(`${prompt.trimEnd() || `${variable}?`}${isPerson ? ' ' : '\n'}`);
      const answer = (await this.lines.next()).value?.replace(/^\ufeff/, '');
      if (!isPerson || answer === undefined) return answer;
      try {
        readAnswer(answer, type);
        return answer;
      } catch (thrown) {
        if (!(thrown instanceof SteplineError)) throw thrown;
        process.stderr.write(`${thrown.message}\n`);
      }
    }
  }

  close(): void {
    if (!this.reader) return;
    this.reader.close();
    process.stdin.destroy();
  }
}
