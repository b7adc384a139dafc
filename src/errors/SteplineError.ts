import { describe, type Code, type Params } from './catalogue.ts';

/** Where in a project something went wrong. `field` is a dotted path into the node's data. */
export interface Place {
  flow?: string;
  node?: string;
  field?: string;
}

/** A range in a field's text, in UTF-16 offsets. */
export interface Span {
  start: number;
  end: number;
}

/** An error as it is reported to users. It is plain data, and the UI translates it from `code` and `params`. */
export interface ErrorReport extends Place {
  code: Code;
  message: string;
  params: Params;
}

/** The one error class. `code` selects a message from the catalogue, and `params` fills it in. */
export class SteplineError extends Error {
  override name = 'SteplineError';
  readonly code: Code;
  readonly params: Params;
  readonly span: Span | undefined;
  place: Place = {};
  /** Extra keys of the `error` variable, beside its code and message, for a flow that catches this error. */
  details: Record<string, unknown> = {};

  constructor(code: Code, params: Params = {}, span?: Span) {
    super(describe(code, params));
    this.code = code;
    this.params = params;
    this.span = span && { start: span.start, end: span.end };
  }

  /** False for limits, Stop, and test or replay errors, which end the run even where an `error` exit is wired. */
  get isCatchable(): boolean {
    return (
      this.code !== 'stopped' && !['limit-', 'test-', 'replay-'].some((kind) => this.code.startsWith(kind))
    );
  }

  /** Fills in the parts of the place that are not known yet, unless the error already names its node. */
  at(place: Place): this {
    if (this.place.node === undefined) this.place = { ...place, ...this.place };
    return this;
  }

  with(details: Record<string, unknown>): this {
    this.details = details;
    return this;
  }

  report(): ErrorReport {
    return { code: this.code, message: this.message, ...this.place, params: this.params };
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
