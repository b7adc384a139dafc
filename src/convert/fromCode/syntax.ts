import type { AnyNode, Expression, Identifier } from 'acorn';
import type { Code, Params } from '../../errors/catalogue.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import type { Source } from './Source.ts';

export type Ast<Type extends AnyNode['type']> = Extract<AnyNode, { type: Type }>;
export type FunctionNode = Ast<'FunctionDeclaration' | 'FunctionExpression' | 'ArrowFunctionExpression'>;

export const isFunction = (node: AnyNode | null | undefined): node is FunctionNode =>
  node?.type === 'FunctionDeclaration' ||
  node?.type === 'FunctionExpression' ||
  node?.type === 'ArrowFunctionExpression';

export const isLoop = ({ type }: AnyNode): boolean => /^(For|ForIn|ForOf|While|DoWhile)Statement$/.test(type);

export const lineOf = (node: AnyNode): number => node.loc?.start.line ?? 1;

export function importError(code: Code, node: AnyNode, params: Params = {}): SteplineError {
  return new SteplineError(code, { line: lineOf(node), ...params });
}

export const unsupported = (node: AnyNode, found: string): SteplineError =>
  importError('import-unsupported', node, { found });

/** Creates a synthetic AST node, which has no source position. */
export function createAst<Type extends AnyNode['type']>(
  type: Type,
  parts: Record<string, unknown>,
): Expression & Ast<Type> {
  return { type, ...parts } as never;
}

export const name = (text: string): Identifier => createAst('Identifier', { name: text });
export const literal = (value: string | number): Expression =>
  createAst('Literal', { value, raw: JSON.stringify(value) });
export const member = (object: AnyNode, key: string): Expression =>
  createAst('MemberExpression', { object, property: name(key), computed: false, optional: false });
export const call = (callee: AnyNode, ...args: AnyNode[]): Expression =>
  createAst('CallExpression', { callee, arguments: args, optional: false });
export const binary = (left: AnyNode, operator: string, right: AnyNode): Expression =>
  createAst('BinaryExpression', { left, operator, right });

/** The text of a name or a chain of names, such as `prompt` or `console.log`. Empty for anything else. */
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

/** Whether a variable or property is assigned or deleted here. */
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
