import { describe, type Code, type Explained, type Params } from './catalogue.ts';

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

/** The part of a field at which a run failed, with that field's id and whole text. */
export interface Part extends Span {
  field: string;
  source: string;
}

/** An error as it is reported to users. It is plain data, which the UI translates. */
export interface ErrorReport extends Place, Explained {
  code: Code;
  message: string;
  params: Params;
  /** The part of the field's text that is at fault. */
  span?: Span;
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
  explained: Explained = {};
  part: Part | undefined;
  /** What a built-in was called with when it threw this, if it had been handed to another as a function. */
  callbackArguments: unknown[] | undefined;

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

  /** Adds to what is known. The code and the params stay, because recordings compare them. */
  explain({ explanation, advice, part }: Explained & { part?: Part }): this {
    this.explained = { ...this.explained, ...(explanation && { explanation }), ...(advice && { advice }) };
    this.part = part ?? this.part;
    this.message = describe(this.code, this.params, this.explained);
    return this;
  }

  report(): ErrorReport {
    const { code, message, place, params, explained, part } = this;
    const span = part && part.field === place.field && { span: { start: part.start, end: part.end } };
    return { code, message, ...place, params, ...explained, ...span };
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
