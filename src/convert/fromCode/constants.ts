import type { AnyNode } from 'acorn';
import { staticKey } from '../../expression/analyse.ts';
import { globals } from '../../expression/builtins/table.ts';
import { childrenOf, contains } from '../walkAst.ts';
import { isReassigned, type Binding, type Bindings } from './Bindings.ts';
import type { EarlyUseFinder } from './EarlyUseFinder.ts';
import { dottedName, isFunction, isWritten } from './syntax.ts';
import type { Source } from './Source.ts';

const mutatingMethods = new Set(
  'add assign clear copyWithin delete fill next pop push reverse set shift sort splice unshift'.split(' '),
);
const stringMethods = new Set('charAt join repeat toLowerCase toString toUpperCase trim'.split(' '));
const readers =
  /^(Object\.(keys|values|entries|hasOwn)|Array\.(from|isArray)|JSON\.stringify|String|Map|Set)$/;

/** A value with more aliases than this is not traced further, and is assumed to change. */
const MAX_ALIASES = 50;

const keyOf = (node: AnyNode): string =>
  node.type === 'MemberExpression' ? (staticKey(node.computed, node.property) ?? '') : '';

/**
 * The top-level variables that each flow can safely copy: they depend on nothing that changes, are never changed, and
 * are not used before their declaration. With `needsOriginals`, no object in them may escape either.
 */
export function findConstants(
  { program, parents, nodes }: Source,
  bindings: Bindings,
  early: EarlyUseFinder,
  needsOriginals: boolean,
): Set<Binding> {
  const changesSomething = (node: AnyNode): boolean =>
    node.type === 'MemberExpression' && (isWritten(node, parents) || mutatingMethods.has(keyOf(node)));
  const partsMayEscape = !needsOriginals && !nodes.some(changesSomething);
  const free = new Set<AnyNode>(bindings.free);
  const depths = new Map<Binding, number>();

  const isStable = (node: AnyNode): boolean => {
    const binding = bindings.of(node);
    if (binding) return depths.has(binding) || binding.scope !== program;
    if (isFunction(node)) return node.type === 'ArrowFunctionExpression' && node.expression && !node.async;
    if (node.type === 'Literal') return true;
    if (node.type === 'Identifier')
      return node.name !== 'Date' && (globals.has(node.name) || !free.has(node));
    return (
      !/^(Assignment|Update|Await)Expression$/.test(node.type) &&
      dottedName(node) !== 'Math.random' &&
      !changesSomething(node)
    );
  };

  /** How deeply lists and objects nest in a value: 0 for a primitive, and Infinity when unknown. */
  const depthOf = (node: AnyNode): number => {
    if (
      /^(Binary|Unary)Expression$|^TemplateLiteral$/.test(node.type) ||
      (node.type === 'Literal' && !node.regex)
    )
      return 0;
    if (node.type === 'Literal') return /[gy]/.test(node.regex!.flags) ? Infinity : Number(needsOriginals);
    if (node.type === 'Identifier') return bindings.of(node) ? depths.get(bindings.of(node)!)! : 0;
    if (node.type === 'Property') return depthOf(node.value);
    if (node.type === 'ArrayExpression' || node.type === 'ObjectExpression')
      return 1 + childrenOf(node).reduce((most, child) => Math.max(most, depthOf(child)), 0);
    const callee = node.type === 'CallExpression' || node.type === 'NewExpression' ? node.callee : node;
    if (
      /^(Math\.|Number|String|BigInt|parse)/.test(dottedName(callee)) ||
      stringMethods.has(keyOf(callee)) ||
      keyOf(node) === 'length'
    )
      return 0;
    if (node.type === 'NewExpression' && node.arguments[0])
      return Math.max(1, depthOf(node.arguments[0]) - Number(dottedName(callee) === 'Map'));
    return keyOf(callee) === 'split' ? 1 : Infinity;
  };

  /** The aliases of the constant being checked, each with the depth at which it has been traced. */
  const aliases = new Map<Binding, number>();

  /** `isOnlyRead` for a value that is stored in a variable or a pattern. */
  const isOnlyReadAs = (target: AnyNode, depth: number): boolean => {
    if (target.type === 'AssignmentPattern') return isOnlyReadAs(target.left, depth);
    if (/^(Array|Object)Pattern$/.test(target.type)) return depth === 1 || partsMayEscape;
    const alias = bindings.of(target);
    if (!alias || aliases.size >= MAX_ALIASES) return false;
    if ((aliases.get(alias) ?? 0) >= depth) return true;
    aliases.set(alias, depth);
    return alias.uses.every(({ at, isRead }) => !isRead || isOnlyRead(at, depth));
  };

  /** The parameter that takes an argument, in a call of one of the program's own functions. */
  const parameterFor = (argument: AnyNode, call: AnyNode): AnyNode | undefined => {
    if (call.type !== 'CallExpression' || call.arguments.some(({ type }) => type === 'SpreadElement'))
      return undefined;
    return bindings.of(call.callee)?.fn?.params[(call.arguments as AnyNode[]).indexOf(argument)];
  };

  /** Whether a value of this depth is only read here, and so can neither change nor escape. */
  const isOnlyRead = (node: AnyNode, depth: number): boolean => {
    const parent = parents.get(node)!;
    if (depth <= 0) return !(node.type === 'MemberExpression' && isWritten(node, parents));
    if (isWritten(node, parents)) return false;
    if (
      parent.type === 'UnaryExpression' ||
      ('test' in parent && parent.test === node && parent.type !== 'SwitchCase')
    )
      return true;
    if (/^(Chain|Logical|Conditional)Expression$/.test(parent.type)) return isOnlyRead(parent, depth);
    if (parent.type === 'AssignmentPattern') return isOnlyReadAs(parent.left, depth);
    if (parent.type === 'VariableDeclarator') return isOnlyReadAs(parent.id, depth);
    const parameter = parameterFor(node, parent);
    if (parameter) return isOnlyReadAs(parameter, depth);
    if (parent.type === 'MemberExpression' && parent.object === node) {
      const above = parents.get(parent)!;
      if (above.type === 'CallExpression' && above.callee === parent)
        return !changesSomething(parent) && (depth === 1 || partsMayEscape);
      return isOnlyRead(parent, keyOf(parent) === 'length' ? 0 : depth - 1);
    }
    const isTakenApart = parent.type === 'SpreadElement' || parent.type === 'ForOfStatement';
    const isHandedToReader =
      (parent.type === 'CallExpression' || parent.type === 'NewExpression') &&
      readers.test(dottedName(parent.callee));
    if (isTakenApart || isHandedToReader) return depth === 1 || partsMayEscape;
    return (
      parent.type === 'ForInStatement' ||
      parent.type === 'TemplateLiteral' ||
      (parent.type === 'BinaryExpression' && parent.operator === 'in')
    );
  };

  /** A global or sticky regex keeps state in `lastIndex`, unless it is passed to a string method. */
  const ignoresLastIndex = (node: AnyNode): boolean => {
    const parent = parents.get(node)!;
    return (
      parent.type === 'CallExpression' &&
      /^(match|matchAll|replace|replaceAll|split)$/.test(keyOf(parent.callee))
    );
  };

  for (const binding of bindings.all
    .filter(({ scope }) => scope === program)
    .toSorted((a, b) => a.at.start - b.at.start)) {
    const { id, init } = binding.declarator ?? {};
    const statement = parents.get(parents.get(binding.declarator!)!);
    const isTopLevel = statement === program || statement?.type === 'ExportNamedDeclaration';
    if (
      !init ||
      id?.type !== 'Identifier' ||
      !isTopLevel ||
      binding.fn ||
      isReassigned(binding) ||
      early.isPossible(binding) ||
      contains(init, (node) => !isStable(node))
    )
      continue;
    const depth = depthOf(init);
    aliases.clear();
    const reads = binding.uses.filter(({ isRead }) => isRead).map(({ at }) => at);
    const isPattern = init.type === 'Literal' && init.regex !== undefined;
    const isFit = isPattern
      ? depth === 0 || (!init.regex!.flags.includes('y') && reads.every(ignoresLastIndex))
      : reads.every((read) => isOnlyRead(read, depth));
    if (isFit) depths.set(binding, depth);
  }
  return new Set(depths.keys());
}
