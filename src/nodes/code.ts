/** The helper functions that are included in exported code when it uses them. */
export type HelperName =
  | 'show'
  | 'write'
  | 'ask'
  | 'wait'
  | 'request'
  | 'required'
  | 'pathPart'
  | 'secret'
  | 'describeError'
  | 'iterate';

/** The API with which a node writes its exported JavaScript. A field is named by its path, joined with dots. */
export interface Writer {
  expression: (field: string) => string;
  /** A string or a template literal. `encoded` percent-encodes each placeholder but one at the very start. */
  text: (field: string, encoded?: 'encoded') => string;
  helper: (name: HelperName) => string;
  log: (field: string, endsLine: boolean) => string;
  /** `args` gives the field of each input, in the order of evaluation. */
  call: (flow: string, args: Map<string, string>) => string;
  /** An expression that makes an error. */
  error: (name: string, message: string) => string;
}

/** How a node is exported as JavaScript. The strings are names of fields or exits, not code. */
export type NodeCode =
  | { kind: 'nothing' }
  | { kind: 'assign'; target: string; value: string }
  /** The value goes into `target`, if the node has that field filled in. */
  | { kind: 'step'; write: (writer: Writer) => string; target?: string }
  | { kind: 'if' | 'while'; condition: string }
  | { kind: 'switch'; value: string; cases: { exit: string; value: string }[] }
  | { kind: 'count'; variable: string; from: string; to: string; step: string }
  | { kind: 'each'; variable: string; list: string; index: string }
  | { kind: 'return'; value: string }
  | { kind: 'throw'; write: (writer: Writer) => string };
