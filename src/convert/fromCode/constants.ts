import type { AnyNode } from 'acorn';
import { staticKey } from '../../expression/analyse.ts';
import { globals } from '../../expression/builtins/table.ts';
import { childrenOf, contains } from '../printExpression.ts';
import { isReassigned, type Binding, type Bindings } from './Bindings.ts';
import type { EarlyUses } from './EarlyUses.ts';
import { dottedName, isFunction, isWritten, type Source } from './syntax.ts';

const changing = new Set(
  'add assign clear copyWithin delete fill next pop push reverse set shift sort splice unshift'.split(' '),
);
const givingText = new Set('charAt join repeat toLowerCase toString toUpperCase trim'.split(' '));
const readers =
  /^(Object\.(keys|values|entries|hasOwn)|Array\.(from|isArray)|JSON\.stringify|String|Map|Set)$/;

/** A value with more names than this is not followed further, and counts as one that may change. */
const MOST_ALIASES = 50;

const keyOf = (node: AnyNode): string =>
  node.type === 'MemberExpression' ? (staticKey(node.computed, node.property) ?? '') : '';

/**
 * The top-level variables of which each flow can have a copy of its own, with the same effect: they are
 * worked out from nothing that changes, nothing ever changes them, and nothing uses them before that.
 * With `needsOriginals`, no object that is one of them, or is in one, may get away either.
 */
export function findConstants(
  { program, parents, nodes }: Source,
  bindings: Bindings,
  early: EarlyUses,
  needsOriginals: boolean,
): Set<Binding> {
  const changesSomething = (node: AnyNode): boolean =>
    node.type === 'MemberExpression' && (isWritten(node, parents) || changing.has(keyOf(node)));
  const partsMayGetAway = !needsOriginals && !nodes.some(changesSomething);
  const free = new Set<AnyNode>(bindings.free);
  const depths = new Map<Binding, number>();

  const isSteady = (node: AnyNode): boolean => {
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

  /** How many lists or objects deep a value is: 0 for a plain one, and Infinity in doubt. */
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
      givingText.has(keyOf(callee)) ||
      keyOf(node) === 'length'
    )
      return 0;
    if (node.type === 'NewExpression' && node.arguments[0])
      return Math.max(1, depthOf(node.arguments[0]) - Number(dottedName(callee) === 'Map'));
    return keyOf(callee) === 'split' ? 1 : Infinity;
  };

  /** The other names of the constant in hand, and how deep a value each was followed with. */
  const aliases = new Map<Binding, number>();

  /** The same question for a value that is stored in a name or a pattern. */
  const isOnlyReadAs = (target: AnyNode, depth: number): boolean => {
    if (target.type === 'AssignmentPattern') return isOnlyReadAs(target.left, depth);
    if (/^(Array|Object)Pattern$/.test(target.type)) return depth === 1 || partsMayGetAway;
    const alias = bindings.of(target);
    if (!alias || aliases.size >= MOST_ALIASES) return false;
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

  /** Whether a value of this depth is only looked at here, and so can neither be changed nor get away. */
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
        return !changesSomething(parent) && (depth === 1 || partsMayGetAway);
      return isOnlyRead(parent, keyOf(parent) === 'length' ? 0 : depth - 1);
    }
    const isTakenApart = parent.type === 'SpreadElement' || parent.type === 'ForOfStatement';
    const isHandedToReader =
      (parent.type === 'CallExpression' || parent.type === 'NewExpression') &&
      readers.test(dottedName(parent.callee));
    if (isTakenApart || isHandedToReader) return depth === 1 || partsMayGetAway;
    return (
      parent.type === 'ForInStatement' ||
      parent.type === 'TemplateLiteral' ||
      (parent.type === 'BinaryExpression' && parent.operator === 'in')
    );
  };

  /** A global or sticky pattern remembers where it stopped, unless a text's method is given it. */
  const isUsedAfresh = (node: AnyNode): boolean => {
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
      contains(init, (node) => !isSteady(node))
    )
      continue;
    const depth = depthOf(init);
    aliases.clear();
    const reads = binding.uses.filter(({ isRead }) => isRead).map(({ at }) => at);
    const isPattern = init.type === 'Literal' && init.regex !== undefined;
    const isFit = isPattern
      ? depth === 0 || (!init.regex!.flags.includes('y') && reads.every(isUsedAfresh))
      : reads.every((read) => isOnlyRead(read, depth));
    if (isFit) depths.set(binding, depth);
  }
  return new Set(depths.keys());
}
