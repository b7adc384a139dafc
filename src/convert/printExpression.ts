import type { AnyNode } from 'acorn';
import { EXPRESSIONS_PRECEDENCE, generate, GENERATOR, type State } from 'astring';

declare module 'astring' {
  /** It exports this, but its types leave it out. */
  export const EXPRESSIONS_PRECEDENCE: Record<string, number>;
}

/** An AST node that only TypeScript has: `(inner as T)`, `inner!`, `inner<T>`, or a parameter with its type. */
export interface TypeScriptAst {
  type: 'Cast' | 'NonNull' | 'Generic' | 'Annotated';
  inner: AnyNode;
  annotation: string;
}

type Printers = Record<string, (node: unknown, state: State) => void>;

function between(printers: Printers, parts: AnyNode[], state: State): void {
  state.write(parts.length === 0 ? '{' : '{ ');
  parts.forEach((part, index) => {
    printers[part.type]!(part, state);
    state.write(index < parts.length - 1 ? ', ' : ' ');
  });
  state.write('}');
}

const generator = {
  ...GENERATOR,
  // On one line, as an expression is typed into a field.
  ObjectExpression(this: Printers, node: { properties: AnyNode[] }, state: State) {
    between(this, node.properties, state);
  },
  ObjectPattern(this: Printers, node: { properties: AnyNode[] }, state: State) {
    between(this, node.properties, state);
  },
  Cast(this: Printers, { inner, annotation }: TypeScriptAst, state: State) {
    const isLoose = /^(Arrow|Conditional|Logical|Binary)/.test(inner.type);
    state.write(isLoose ? '((' : '(');
    this[inner.type]!(inner, state);
    state.write(`${isLoose ? ')' : ''} as ${annotation})`);
  },
  NonNull(this: Printers, { inner }: TypeScriptAst, state: State) {
    const isLoose = !/^(Identifier|Member|Call|Cast)/.test(inner.type);
    state.write(isLoose ? '(' : '');
    this[inner.type]!(inner, state);
    state.write(isLoose ? ')!' : '!');
  },
  Generic(this: Printers, { inner, annotation }: TypeScriptAst, state: State) {
    this[inner.type]!(inner, state);
    state.write(`<${annotation}>`);
  },
  Annotated(this: Printers, { inner, annotation }: TypeScriptAst, state: State) {
    this[inner.type]!(inner, state);
    state.write(`: ${annotation}`);
  },
};

// astring gives an optional chain a member's precedence, and so would drop the parentheses in `(a?.b).c`.
const expressionsPrecedence = { ...EXPRESSIONS_PRECEDENCE, ChainExpression: 18 };

/** Prints an expression or a pattern as code that is valid as a call's argument. Comments are dropped. */
export function printExpression(tree: AnyNode): string {
  // astring's types lack our own node types. It never parenthesises a node of unknown type.
  return generate(tree, { generator, expressionsPrecedence } as never);
}
