import type { AnyNode } from 'acorn';
import { staticKey } from '../../expression/analyse.ts';
import { commonMembers } from '../../expression/builtins/object.ts';
import { membersByKind } from '../../expression/builtins/table.ts';
import { isInside, isReassigned, type Bindings } from './Bindings.ts';
import { dottedName, isFunction, isWritten, unsupported } from './syntax.ts';
import type { Source } from './Source.ts';

const syntax: Partial<Record<AnyNode['type'], string>> = {
  ThisExpression: 'this',
  ImportDeclaration: 'import',
  ImportExpression: 'import',
  MetaProperty: 'import.meta',
  TaggedTemplateExpression: 'tag`…`',
};

const prototypes = [String, Array, Number, Object, Function, Map, Set, RegExp, Date].map(
  ({ prototype }) => prototype as object,
);
const isOurs = (key: string): boolean =>
  commonMembers.has(key) || [...membersByKind.values()].some((members) => members.has(key));

/** Throws at the first syntax that flows have no equivalent for, even in unreachable code. */
export function rejectUnsupportedSyntax({ nodes }: Source, skipped: AnyNode[]): void {
  const own = nodes.filter((node) => !skipped.some((helper) => isInside(node, helper)));
  const definedKeys = new Set(
    own.flatMap((node) => (node.type === 'Property' ? [staticKey(node.computed, node.key)] : [])),
  );
  for (const node of own) {
    const found = syntax[node.type];
    if (found) throw unsupported(node, found);
    if (isFunction(node) && node.generator) throw unsupported(node, 'function*');
    if (node.type === 'ForOfStatement' && node.await) throw unsupported(node, 'for await');
    if (node.type === 'Property' && node.kind !== 'init') throw unsupported(node, node.kind);
    const key = node.type === 'MemberExpression' ? staticKey(node.computed, node.property) : undefined;
    if (key === 'constructor' || key === 'prototype' || key === '__proto__')
      throw unsupported(node, `.${key}`);
    const method =
      node.type === 'CallExpression' && node.callee.type === 'MemberExpression'
        ? staticKey(node.callee.computed, node.callee.property)
        : undefined;
    const isForeign =
      method !== undefined &&
      !isOurs(method) &&
      !definedKeys.has(method) &&
      prototypes.some((prototype) => Object.hasOwn(prototype, method));
    if (isForeign) throw unsupported(node, `.${method}()`);
  }
}

/** Throws at the first use of a variable or function that flows have no equivalent for. */
export function rejectUnsupportedUses({ parents }: Source, bindings: Bindings): void {
  for (const binding of bindings.all) {
    const { name, kind, fn, uses } = binding;
    if ((kind === 'const' || (kind === 'function' && !fn)) && (isReassigned(binding) || kind === 'function'))
      throw unsupported(
        uses.find(({ isWrite, isInit }) => isWrite && !isInit)?.at ?? binding.at,
        `${name} = …`,
      );
    const { init } = binding.declarator ?? {};
    const collection =
      init?.type === 'NewExpression' && /^(Map|Set|Date|RegExp)$/.test(dottedName(init.callee))
        ? dottedName(init.callee)
        : undefined;
    const keyed =
      collection &&
      uses
        .map(({ at }) => parents.get(at)!)
        .find((parent) => parent.type === 'MemberExpression' && isWritten(parent, parents));
    if (keyed) throw unsupported(keyed, `new ${collection}()[key] = …`);
    // A flow can only be called: it has no properties, and two references to it need not be identical.
    for (const { at } of fn ? uses : []) {
      const parent = parents.get(at)!;
      if (parent.type === 'MemberExpression' && parent.object === at) throw unsupported(at, `${name}.…`);
      if (parent.type === 'BinaryExpression') throw unsupported(at, `${name} ${parent.operator} …`);
      if (parent.type === 'NewExpression' && parent.callee === at) throw unsupported(at, `new ${name}`);
    }
  }
}
