import { limits } from '../../errors/limits.ts';
import { SteplineError } from '../../errors/SteplineError.ts';

/** Gathers written text into lines, as a terminal would show them. */
export class Output {
  private readonly finished: string[] = [];
  private open = '';
  private length = 0;
  private readonly onLine: ((line: string) => void) | undefined;

  constructor(onLine?: (line: string) => void) {
    this.onLine = onLine;
  }

  get lineCount(): number {
    return this.finished.length + (this.open === '' ? 0 : 1);
  }

  lineAt(index: number): string {
    return this.finished[index] ?? this.open;
  }

  get lines(): string[] {
    return this.open === '' ? [...this.finished] : [...this.finished, this.open];
  }

  write(text: string): void {
    if ((this.length += text.length) > limits.outputLength) {
      throw new SteplineError('limit-output-length', { limit: limits.outputLength });
    }
    const pieces = text.split('\n', limits.outputLines + 2);
    if (this.finished.length + pieces.length - 1 > limits.outputLines) {
      throw new SteplineError('limit-output-lines', { limit: limits.outputLines });
    }
    const rest = pieces.pop() ?? '';
    for (const piece of pieces) this.finishLine(this.open + piece);
    this.open += rest;
  }

  /** Ends a line that is still open. */
  close(): void {
    if (this.open !== '') this.finishLine(this.open);
  }

  private finishLine(text: string): void {
    const line = text.endsWith('\r') ? text.slice(0, -1) : text;
    this.open = '';
    this.finished.push(line);
    this.onLine?.(line);
  }
}
