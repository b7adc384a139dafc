import type { Code, Params } from '../errors/catalogue.ts';
import { SteplineError, type Part } from '../errors/SteplineError.ts';
import type { Seen } from '../expression/explain/facts.ts';
import type { Reason } from '../expression/explain/Reason.ts';
import type { Operand } from '../expression/Operand.ts';
import type { Evaluate, Frame, Store } from '../expression/values.ts';
import type { CardWords } from './cardMessages.ts';
import type { NodeCode } from './code.ts';
import type { Effect } from './effects.ts';
import type { Input } from './inputs.ts';
import type { NodeShape } from './NodeShape.ts';
import type { ValueSchema } from './ValueSchema.ts';
import type * as z from 'zod/mini';

export type NodeData = Record<string, unknown>;
export type Family = 'terminal' | 'data' | 'talk' | 'decision' | 'loop' | 'outside' | 'failure' | 'note';

/** One piece of a node's data that holds code or a name. The checker, search and rename work on these. */
export interface Field {
  path: (string | number)[];
  /** `secretText` is a text that may hold secrets. `target` is a name, a path or a pattern to store into. */
  kind: 'expression' | 'text' | 'secretText' | 'target' | 'name' | 'flow';
  source: string;
  /** What the node does with an expression's value, where the checker can hold the value to that. */
  use?: 'condition' | 'number' | 'list' | 'case' | 'discarded';
}

/** A part of an evaluated text: literal text, a secret's name, or a placeholder with its value. */
export type TextPiece =
  string | { secret: string } | { source: string; at: Part; value: unknown; text: string };

/** Where execution goes next: along one edge, or into a flow. A node's code returns one. */
export interface NextStep {
  /** Null where the flow ends. */
  code: Execute | InlineCode | null;
}

export type Execute = (frame: Frame) => NextStep;

/**
 * The code of a node that only sets a variable or branches, as most do. It is data that the machine runs with no
 * call.
 */
export interface InlineCode extends Operand {
  /** The slot to store the value in, or `NO_SLOT`. */
  slot: number;
  ifTrue: NextStep;
  ifFalse: NextStep;
}

/** A loop's two entry points: from outside, and from the end of its body. */
export interface LoopCode {
  begin: Execute;
  nextRound: Execute;
}

/** The API that a node's `compile` uses. A field is named by its path, joined with dots. */
export interface Compiler {
  expression: (field: string) => Evaluate;
  /** Says why a node cannot use the value of one of its expressions. It returns the error to throw. */
  explain: (
    thrown: unknown,
    field: string,
    value: unknown,
    reasonFor: (seen: Seen) => Reason,
  ) => SteplineError;
  /** The code of a node that takes one of two exits, depending on whether an expression is truthy. */
  branch: (field: string, ifTrue: string, ifFalse: string) => InlineCode;
  /** The code of a node that puts an expression's value in a slot. */
  set: (slot: number, field: string, exit: string) => InlineCode;
  text: (field: string) => (frame: Frame) => string;
  secretText: (field: string) => (frame: Frame) => TextPiece[];
  /** Whether the flow might read this key of the object that is stored in a target field. In doubt, true. */
  mayReadKey: (field: string, key: string) => boolean;
  /** Stores into a target or a name. It does nothing when the node does not list that field. */
  store: (field: string) => Store;
  assignment: (field: string, value: Evaluate) => (frame: Frame) => void;
  /** The slot of a field that holds a plain name. */
  slot: (field: string) => number | undefined;
  /** Allocates a slot with no variable name, such as for a loop's iterator. */
  hiddenSlot: () => number;
  exit: (name: string) => NextStep;
  /** Ends the flow with a result. */
  finish: (frame: Frame, result: unknown) => NextStep;
  write: (text: string) => void;
  now: () => number;
  /** Suspends the run while the port performs an effect, then calls `resume` with the result. */
  perform: (effect: Effect, resume: (value: unknown) => NextStep) => NextStep;
  call: (flow: string, args: Map<string, unknown>, resume: (result: unknown) => NextStep) => NextStep;
}

export interface Checker {
  /** The inputs of another flow, or undefined when there is no such flow. */
  inputsOf: (flow: string) => Input[] | undefined;
  error: (field: string, code: Code, params?: Params) => void;
  warn: (field: string, code: Code, params?: Params) => void;
}

export interface NodeDefinition<Data = NodeData> {
  type: string;
  /** In English, for the command line. The editor has its own translated titles. */
  title: string;
  family: Family;
  /** The plans that include it, besides `full`. `every` means all plans, including a host's own. */
  plans?: string[];
  /** Set when the current plan does not include it. */
  isLocked?: boolean;
  /** Set for a host's node type: what was passed to `defineNode`. */
  host?: NodeShape;
  /** Every key has a default, so that a half-finished node can always be read. */
  data: z.ZodMiniObject & z.ZodMiniType<Data>;
  /** Marks the node at which a flow starts, and gives the flow's inputs. */
  inputs?(data: Data): Input[];
  /** It is never run, and no edge may touch it. */
  isComment?: boolean;
  /** It performs an effect, so a flow that contains it cannot be called from an expression. */
  waits?: boolean;
  /** The key of its data that maps another flow's inputs to expressions. */
  argumentsKey?: string;
  /** The data of a node that has just been added. `unused` gives the first of some names that the flow does not have yet. */
  initial?(unused: (...names: string[]) => string): NodeData;
  /** What it stores in its variable, for the inference of types. */
  storedSchema?(data: Data): ValueSchema | undefined;
  /** For a node that reads what a person types: the changes that make it store a number, or yes or no. */
  answerAs?(type: 'number' | 'boolean'): NodeData;
  /** In their left-to-right order on the canvas. `error` is not listed: every node with exits has it. */
  exits(data: Data): string[];
  /** What the canvas writes beside an exit, where that is not the exit's own name. */
  exitLabel?(data: Data, exit: string): string | undefined;
  /** In the order of evaluation. An optional field that is empty is left out. */
  fields(data: Data): Field[];
  /** A code-like line that says what the node does, as shown on the canvas. */
  summary(data: Data): string;
  /** What its card says in place of the summary, in words that are translated. */
  cardWords?(data: Data): CardWords | undefined;
  check?(data: Data, checker: Checker): void;
  compile(data: Data, compiler: Compiler): Execute | InlineCode | LoopCode;
  /** How it is exported as JavaScript. Without this, exporting fails with an error that names the type. */
  code?(data: Data): NodeCode;
}

/** Type-checks a definition against its schema, from which the type of its data is inferred. */
export function builtInNode<Data extends NodeData>(definition: NodeDefinition<Data>): NodeDefinition<Data> {
  return definition;
}

export function field(kind: Field['kind'], source: string, ...path: Field['path']): Field {
  return { kind, source, path };
}

export function optionalField(kind: Field['kind'], source: string, ...path: Field['path']): Field[] {
  return source.trim() === '' ? [] : [{ kind, source, path }];
}

/** Prefixes a summary with `variable = ` if the node stores its result. */
export function storedIn(variable: string, summary: string): string {
  return variable.trim() === '' ? summary : `${variable} = ${summary}`;
}

/** Marks fields with what the node does with their values. */
export function usedAs(use: Field['use'], ...fields: Field[]): Field[] {
  return fields.map(({ kind, source, path }) => ({ kind, source, path, use }));
}
