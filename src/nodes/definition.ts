import type * as z from 'zod/mini';
import type { Code, Params } from '../errors/catalogue.ts';
import type { Operand } from '../expression/Operand.ts';
import type { Evaluate, Frame, Store } from '../expression/values.ts';
import type { NodeCode } from './code.ts';
import type { Effect } from './effects.ts';
import type { Input } from './inputs.ts';
import type { NodeShape } from './NodeShape.ts';

export type NodeData = Record<string, unknown>;
export type Family = 'terminal' | 'data' | 'talk' | 'decision' | 'loop' | 'outside' | 'failure' | 'note';

/** One piece of a node's data that holds code or a name. The checker, search and rename work on these. */
export interface Field {
  path: (string | number)[];
  /** `secretText` is a text that may hold secrets. `target` is a name, a path or a pattern to store into. */
  kind: 'expression' | 'text' | 'secretText' | 'target' | 'name' | 'flow';
  source: string;
}

/** A part of a text at run time: the author's own words, a secret's name, or a placeholder with what it gave. */
export type TextPiece = string | { secret: string } | { source: string; value: unknown; text: string };

/** One way of arriving at a node: along one edge, or into a flow. A node's code returns the next one. */
export interface NextStep {
  /** Null where the flow ends. */
  code: Execute | PlainCode | null;
}

export type Execute = (frame: Frame) => NextStep;

/** Most steps only set a variable or branch. Those are data, which the machine carries out without a call. */
export interface PlainCode extends Operand {
  /** Where the value goes; `NO_SLOT` for nowhere. */
  slot: number;
  ifTrue: NextStep;
  ifFalse: NextStep;
}

/** A loop has two ways in. */
export interface LoopCode {
  begin: Execute;
  nextRound: Execute;
}

/** What a node's `compile` builds with. A field is named by its path, joined with dots. */
export interface Compiler {
  expression: (field: string) => Evaluate;
  /** The code of a node that leaves by one of two exits, as an expression holds or not. */
  branch: (field: string, ifTrue: string, ifFalse: string) => PlainCode;
  /** The code of a node that puts an expression's value in a slot. */
  set: (slot: number, field: string, exit: string) => PlainCode;
  text: (field: string) => (frame: Frame) => string;
  secretText: (field: string) => (frame: Frame) => TextPiece[];
  /** False only if the flow is sure never to look at this key of the object that is stored in a target field. */
  mayReadKey: (field: string, key: string) => boolean;
  /** Stores into a target or a name. It does nothing when the node does not list that field. */
  store: (field: string) => Store;
  assignment: (field: string, value: Evaluate) => (frame: Frame) => void;
  /** The slot of a field that holds a plain name. */
  slot: (field: string) => number | undefined;
  /** A slot in which a loop keeps its place. */
  hiddenSlot: () => number;
  exit: (name: string) => NextStep;
  /** Ends the flow with a result. */
  finish: (frame: Frame, result: unknown) => NextStep;
  write: (text: string) => void;
  now: () => number;
  /** Asks the port for something, and goes on when it has come. */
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
  /** The plans beside `full` that it belongs to. `every` takes in a host's own too. */
  plans?: string[];
  /** It is known, but not part of the plan in force. */
  isLocked?: boolean;
  /** What a host has declared, for a type of its own. */
  host?: NodeShape;
  /** Every key has a default, so that a half-finished node can always be read. */
  data: z.ZodMiniObject & z.ZodMiniType<Data>;
  /** The flow begins here, with these inputs. */
  inputs?(data: Data): Input[];
  /** It is never run, and no edge may touch it. */
  isComment?: boolean;
  /** It uses the port, so that its flow cannot be a function in expressions. */
  waits?: boolean;
  /** The key of its data that maps another flow's inputs to expressions. */
  argumentsKey?: string;
  /** The data of a node that has just been added. `unused` gives the first of some names that the flow does not have yet. */
  initial?(unused: (...names: string[]) => string): NodeData;
  /** The keys of what it stores in its variable, for completion. */
  storedKeys?: string[];
  /** Left to right as they stand on the canvas. `error` is not listed: every node with exits has it. */
  exits(data: Data): string[];
  /** What the canvas writes beside an exit, where that is not the exit's own name. */
  exitLabel?(data: Data, exit: string): string | undefined;
  /** In the order of evaluation. An optional field that is empty is left out. */
  fields(data: Data): Field[];
  /** What the node does, as code. */
  summary(data: Data): string;
  check?(data: Data, checker: Checker): void;
  compile(data: Data, compiler: Compiler): Execute | PlainCode | LoopCode;
  /** How it is exported as JavaScript. A type without this is refused there by name. */
  code?(data: Data): NodeCode;
}

/** Infers a node's data from its schema, and then forgets it, so that all types fit in one map. */
export function builtInNode<Data>(definition: NodeDefinition<Data>): NodeDefinition {
  return definition as unknown as NodeDefinition;
}

export function field(kind: Field['kind'], source: string, ...path: Field['path']): Field {
  return { kind, source, path };
}

export function optionalField(kind: Field['kind'], source: string, ...path: Field['path']): Field[] {
  return source.trim() === '' ? [] : [{ kind, source, path }];
}

/** The `variable = ` before a summary, for nodes whose result may be stored. */
export function storedIn(variable: string, summary: string): string {
  return variable.trim() === '' ? summary : `${variable} = ${summary}`;
}
