import type { AnyNode } from 'acorn';
import { EXPRESSIONS_PRECEDENCE, generate, GENERATOR, type State } from 'astring';

declare module 'astring' {
  /** It exports this, but its types leave it out. */
  export const EXPRESSIONS_PRECEDENCE: Record<string, number>;
}

// The casts are text for the exported TypeScript, where a flow's values have no declared types to check.
/** TypeScript's additions to a tree: `(inner as any)`, or a parameter with its type. */
export interface Typed {
  type: 'Cast' | 'Annotated';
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
  Cast(this: Printers, { inner }: Typed, state: State) {
    const isLoose = /^(Arrow|Conditional|Logical|Binary)/.test(inner.type);
    state.write(isLoose ? '((' : '(');
    this[inner.type]!(inner, state);
    // Output text, not a cast of ours: exported TypeScript needs it where a flow's value has no known type.
    state.write(isLoose ? ') as any)' : ' as any)');
  },
  Annotated(this: Printers, { inner, annotation }: Typed, state: State) {
    this[inner.type]!(inner, state);
    state.write(`: ${annotation}`);
  },
};

// astring ranks an optional chain with a member, and so would drop the brackets that end it in `(a?.b).c`.
const expressionsPrecedence = { ...EXPRESSIONS_PRECEDENCE, ChainExpression: 18 };

/** An expression or a pattern as code that can stand wherever an argument can. Comments are left behind. */
export function printExpression(tree: AnyNode): string {
  // astring's types do not know our two kinds of node. It puts no brackets round a kind that it does not know.
  return generate(tree, { generator, expressionsPrecedence } as never);
}

/** Each node directly under this one, in the order of the source. */
export function childrenOf(node: AnyNode): AnyNode[] {
  const isNode = (value: unknown): value is AnyNode => typeof (value as AnyNode | null)?.type === 'string';
  return [...new Set(Object.values(node).flat().filter(isNode))];
}

/** Whether a node or any under it passes a test. Those under a node that `stop` accepts are not looked at. */
export function contains(
  node: AnyNode,
  test: (node: AnyNode) => boolean,
  stop?: (node: AnyNode) => boolean,
): boolean {
  return test(node) || (!stop?.(node) && childrenOf(node).some((child) => contains(child, test, stop)));
}

/** A copy of a node with `change` applied to each node directly under it. */
export function mapChildren<Node extends AnyNode>(
  node: Node,
  change: (child: AnyNode, key: string) => AnyNode,
): Node {
  const mapped = (value: unknown, key: string): unknown => {
    if (Array.isArray(value)) return value.map((item) => mapped(item, key));
    return typeof (value as AnyNode | null)?.type === 'string' ? change(value as AnyNode, key) : value;
  };
  return Object.fromEntries(
    Object.entries(node).map(([key, value]) => [key, mapped(value, key)]),
  ) as unknown as Node;
}

const iterating = new Set(
  'every filter find findIndex findLast findLastIndex flatMap forEach from map reduce reduceRight replace replaceAll some sort toSorted'.split(
    ' ',
  ),
);

/** Whether a function that is handed to this call is done with by the time that the call returns. */
export function callsAtOnce(call: AnyNode): boolean {
  if (call.type !== 'CallExpression' || call.callee.type !== 'MemberExpression') return false;
  const { computed, property } = call.callee;
  return !computed && property.type === 'Identifier' && iterating.has(property.name);
}
