import { parse, type AnyNode, type Comment, type Expression, type Identifier, type Program } from 'acorn';
import { limits } from '../../errors/limits.ts';
import { messageOf, SteplineError } from '../../errors/SteplineError.ts';
import type { Code, Params } from '../../errors/catalogue.ts';
import { childrenOf } from '../printExpression.ts';

export type Of<Type extends AnyNode['type']> = Extract<AnyNode, { type: Type }>;
export type FunctionNode = Of<'FunctionDeclaration' | 'FunctionExpression' | 'ArrowFunctionExpression'>;

export const isFunction = (node: AnyNode | null | undefined): node is FunctionNode =>
  node?.type === 'FunctionDeclaration' ||
  node?.type === 'FunctionExpression' ||
  node?.type === 'ArrowFunctionExpression';

export const isLoop = ({ type }: AnyNode): boolean => /^(For|ForIn|ForOf|While|DoWhile)Statement$/.test(type);

export const lineOf = (node: AnyNode): number => node.loc?.start.line ?? 1;

export function refusal(code: Code, node: AnyNode, params: Params = {}): SteplineError {
  return new SteplineError(code, { line: lineOf(node), ...params });
}

export const unsupported = (node: AnyNode, found: string): SteplineError =>
  refusal('import-unsupported', node, { found });

/** A node that we make, and that so has no place in the source. */
export function made<Type extends AnyNode['type']>(
  type: Type,
  parts: Record<string, unknown>,
): Expression & Of<Type> {
  return { type, ...parts } as never;
}

export const name = (text: string): Identifier => made('Identifier', { name: text });
export const literal = (value: string | number): Expression =>
  made('Literal', { value, raw: JSON.stringify(value) });
export const member = (object: AnyNode, key: string): Expression =>
  made('MemberExpression', { object, property: name(key), computed: false, optional: false });
export const call = (callee: AnyNode, ...args: AnyNode[]): Expression =>
  made('CallExpression', { callee, arguments: args, optional: false });
export const binary = (left: AnyNode, operator: string, right: AnyNode): Expression =>
  made('BinaryExpression', { left, operator, right });

/** `console.log` for that member of that name, and `prompt` for that name. Empty for anything else. */
export function dottedName(node: AnyNode): string {
  if (node.type === 'Identifier') return node.name;
  const isPlain =
    node.type === 'MemberExpression' &&
    !node.computed &&
    !node.optional &&
    node.property.type === 'Identifier';
  const owner = isPlain ? dottedName(node.object) : '';
  return isPlain && owner !== '' ? `${owner}.${dottedName(node.property)}` : '';
}

/** Whether something is stored into a name or a path, or it is deleted. */
export function isWritten(node: AnyNode, parents: Source['parents']): boolean {
  const parent = parents.get(node)!;
  if (parent.type === 'Property')
    return parent.value === node && parents.get(parent)?.type === 'ObjectPattern';
  if (parent.type === 'UnaryExpression') return parent.operator === 'delete';
  return (
    ('left' in parent && parent.left === node && !/^(Binary|Logical)/.test(parent.type)) ||
    /^(Update|ArrayPattern|Rest)/.test(parent.type)
  );
}

export interface Source {
  text: string;
  program: Program;
  parents: Map<AnyNode, AnyNode>;
  /** In the order of the text. */
  nodes: AnyNode[];
  /** The words of the comments that stand on lines of their own, by where the code after them begins. */
  comments: Map<number, string>;
}

export function parseSource(text: string): Source {
  if (text.length > limits.sourceLength)
    throw new SteplineError('limit-source', { limit: limits.sourceLength });
  const tooDeep = new SteplineError('limit-source-nesting', { limit: limits.sourceNesting });
  const comments: Comment[] = [];
  let program: Program;
  try {
    program = parse(text, {
      ecmaVersion: 2023,
      sourceType: 'module',
      locations: true,
      ranges: true,
      onComment: comments,
    });
  } catch (thrown) {
    if (thrown instanceof RangeError || /stack space/.test(messageOf(thrown))) throw tooDeep;
    const line = (thrown as { loc?: { line: number } }).loc?.line ?? 1;
    throw new SteplineError('import-syntax', {
      line,
      reason: messageOf(thrown).replace(/ \(\d+:\d+\)$/, ''),
    });
  }
  const [parents, nodes] = [new Map<AnyNode, AnyNode>(), [] as AnyNode[]];
  const pending: [AnyNode, number][] = [[program, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, depth] = next;
    if (depth > limits.sourceNesting) throw tooDeep;
    nodes.push(node);
    for (const child of childrenOf(node).reverse()) {
      parents.set(child, node);
      pending.push([child, depth + 1]);
    }
  }
  return { text, program, parents, nodes, comments: commentsByPlace(text, comments) };
}

function commentsByPlace(text: string, comments: Comment[]): Map<number, string> {
  const byPlace = new Map<number, string>();
  const space = /\s*/y;
  for (const { start, end, value, type, loc } of comments) {
    if (text.slice(start - (loc?.start.column ?? 0), start).trim() !== '' || text.startsWith('#!', start))
      continue;
    const above = byPlace.get(start);
    space.lastIndex = end;
    const words = (type === 'Block' ? value.replace(/^[ \t]*\*+ ?/gm, '') : value)
      .replace(/\r\n?/g, '\n')
      .trim();
    // A run of comments moves on as one, from the start of each to the start of the next.
    byPlace.set(end + space.exec(text)![0].length, above && words ? `${above}\n${words}` : above || words);
    byPlace.delete(start);
  }
  return byPlace;
}
