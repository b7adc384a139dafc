import type { AnyNode } from 'acorn';
import type { FlowAnalysis } from './ProjectAnalysis.ts';
import { boundNames, staticKey } from '../expression/analyse.ts';
import type { ValueType } from '../nodes/code.ts';
import type { Input } from '../nodes/inputs.ts';
import { fieldsOf } from '../nodes/parseField.ts';
import { isStart } from '../nodes/readNode.ts';
import type { GraphNode } from '../project/Graph.ts';

/** Looks up a variable's type. Undefined means that it has not been inferred yet. */
export type TypeOfName = (name: string) => ValueType | undefined;

const comparisons = new Set(['==', '!=', '===', '!==', '<', '<=', '>', '>=', 'in', 'instanceof']);
const conversions = new Map<string, ValueType>([
  ['String', 'string'],
  ['Number', 'number'],
  ['Boolean', 'boolean'],
  ['parseInt', 'number'],
  ['parseFloat', 'number'],
]);
const textMethods = new Set([
  'toUpperCase',
  'toLowerCase',
  'trim',
  'slice',
  'charAt',
  'repeat',
  'padStart',
  'padEnd',
  'toFixed',
]);

export function isPrimitive(type: ValueType | undefined): boolean {
  return type === 'number' || type === 'string' || type === 'boolean';
}

/** Whether an expression's form alone shows that it is neither null nor undefined. */
export function isNeverNullish(node: AnyNode): boolean {
  if (node.type === 'ConditionalExpression')
    return isNeverNullish(node.consequent) && isNeverNullish(node.alternate);
  if (node.type === 'SequenceExpression') return isNeverNullish(node.expressions.at(-1)!);
  if (node.type === 'LogicalExpression') return node.operator === '??' && isNeverNullish(node.right);
  if (node.type === 'Literal') return node.raw !== 'null';
  if (node.type === 'UnaryExpression') return node.operator !== 'void';
  return /^(Array|Object|Binary|ArrowFunction)Expression$|^TemplateLiteral$/.test(node.type);
}

export function typeOfInput({ type }: Input): ValueType {
  return type === 'object' ? 'any' : type;
}

/** An expression's type, both at run time and for TypeScript once the exporter's `typed` has added its casts. */
export function typeOf(node: AnyNode, ofName: TypeOfName): ValueType | undefined {
  const either = (a: AnyNode, b: AnyNode): ValueType | undefined => {
    const [first, second] = [typeOf(a, ofName), typeOf(b, ofName)];
    if (first === undefined || second === undefined || first === second) return first ?? second;
    return first === 'any' && second === 'any' ? 'any' : 'other';
  };
  switch (node.type) {
    case 'Literal':
      return (['number', 'string', 'boolean'] as const).find((type) => type === typeof node.value) ?? 'other';
    case 'TemplateLiteral':
      return 'string';
    case 'Identifier':
      return ofName(node.name);
    case 'UnaryExpression':
      return (
        ({ '!': 'boolean', delete: 'boolean', typeof: 'other', void: 'other' } as Record<string, ValueType>)[
          node.operator
        ] ?? 'number'
      );
    case 'BinaryExpression': {
      if (node.operator !== '+') return comparisons.has(node.operator) ? 'boolean' : 'number';
      const sides = [typeOf(node.left, ofName), typeOf(node.right, ofName)];
      if (sides.includes('string')) return 'string';
      return sides.every((side) => side === 'number')
        ? 'number'
        : sides.includes(undefined)
          ? undefined
          : 'any';
    }
    case 'LogicalExpression':
      return either(node.left, node.right);
    case 'ConditionalExpression':
      return either(node.consequent, node.alternate);
    case 'ChainExpression':
      return typeOf(node.expression, ofName) === 'any' ? 'any' : 'other';
    case 'MemberExpression': {
      const owner = typeOf(node.object, ofName);
      if (node.object.type === 'Identifier' && ['Math', 'Number'].includes(node.object.name)) return 'other';
      const hasLength =
        staticKey(node.computed, node.property) === 'length' && (owner === 'list' || owner === 'string');
      return hasLength ? 'number' : owner && 'any';
    }
    case 'CallExpression':
      return typeOfCall(node.callee, ofName);
    default:
      return 'other';
  }
}

function typeOfBuiltInCall(name: string): ValueType {
  if (/^(round|sum|average|min|max|randomInt|daysBetween|weekday)$/.test(name)) return 'number';
  if (/^(format(Number|Money|Date)|today|add(Days|Months))$/.test(name)) return 'string';
  return name === 'isEmpty' || name === 'isEqual' ? 'boolean' : 'other';
}

function typeOfCall(callee: AnyNode, ofName: TypeOfName): ValueType | undefined {
  if (callee.type === 'Identifier')
    return (
      conversions.get(callee.name) ??
      (ofName(callee.name) === 'other' ? typeOfBuiltInCall(callee.name) : 'any')
    );
  if (callee.type !== 'MemberExpression') return 'any';
  if (callee.object.type === 'Identifier' && callee.object.name === 'Math') return 'number';
  const owner = typeOf(callee.object, ofName);
  if (keepsItsType(callee, owner))
    return owner === 'list' || (callee.object.type === 'Identifier' && owner === 'other')
      ? 'other'
      : 'string';
  return owner && 'any';
}

/** Whether TypeScript knows this method on the owner's type. If not, exported code calls it through a cast. */
export function keepsItsType(
  { object, computed, property }: AnyNode & { type: 'MemberExpression' },
  owner: ValueType | undefined,
): boolean {
  const name = staticKey(computed, property) ?? '';
  if (owner === 'list' || owner === 'other')
    return owner === 'list' ? name in Array.prototype : object.type === 'Identifier';
  return textMethods.has(name) && owner === (name === 'toFixed' ? 'number' : 'string');
}

const treeOf = (node: GraphNode, id: string): AnyNode | undefined =>
  fieldsOf(node.read).find((field) => field.id === id)?.tree;

type Write = [name: string, source: AnyNode | ValueType];

/** Every assignment in a flow, with the assigned expression or, where there is none, its type. */
export function writesOf({ graph, inputs }: FlowAnalysis): Write[] {
  const writes: Write[] = inputs.map((input) => [input.name, typeOfInput(input)]);
  for (const node of graph.nodes.filter((one) => graph.isReachable(one))) {
    const code = node.read.definition?.code?.(node.read.data);
    const addWrite = (id: string | undefined, source: AnyNode | ValueType): void => {
      const target = treeOf(node, id ?? '') ?? null;
      for (const { name } of boundNames(target))
        writes.push([name, target?.type === 'Identifier' ? source : 'any']);
    };
    if (isStart(node.read))
      inputs.forEach(({ name }, index) =>
        writes.push([name, treeOf(node, `inputs.${index}.default`) ?? typeOfInput(inputs[index]!)]),
      );
    else if (code?.kind === 'assign') addWrite(code.target, treeOf(node, code.value) ?? 'any');
    else if (code?.kind === 'step') addWrite(code.target, code.type ?? 'any');
    else if (code?.kind === 'count') addWrite(code.variable, 'number');
    else if (code?.kind === 'each') {
      addWrite(code.variable, 'any');
      addWrite(code.index, 'number');
    }
    if (node.outgoing.some(({ exit }) => exit === 'error')) writes.push(['error', 'any']);
  }
  return writes;
}

/** Infers each variable's type. It is `any` unless all of the variable's assignments agree. */
export function variableTypes(flow: FlowAnalysis, ofOther: TypeOfName): Map<string, ValueType> {
  const { variables } = flow;
  const writes = writesOf(flow);
  const types = new Map<string, ValueType>();
  const ofName: TypeOfName = (name) => (variables.has(name) ? types.get(name) : ofOther(name));
  const propagate = (): boolean =>
    writes.reduce((hasChanged, [name, source]) => {
      const found =
        typeof source === 'string'
          ? source
          : source.type === 'ArrayExpression'
            ? 'list'
            : typeOf(source, ofName);
      const known = types.get(name);
      if (found === undefined || found === known || known === 'any') return hasChanged;
      types.set(name, known === undefined && found !== 'other' ? found : 'any');
      return true;
    }, false);
  while (propagate());
  // Variables that are still untyped depend only on each other, so they become `any`.
  for (const name of variables) if (!types.has(name)) types.set(name, 'any');
  while (propagate());
  return types;
}
