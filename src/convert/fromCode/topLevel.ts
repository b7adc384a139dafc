import type { AnyNode, Identifier } from 'acorn';
import { boundNames } from '../../expression/analyse.ts';
import type { HelperName } from '../../nodes/code.ts';
import type { Binding, Bindings } from './Bindings.ts';
import { recogniseHelper } from './recogniseHelper.ts';
import { dottedName, isFunction, importError, unsupported, type FunctionNode } from './syntax.ts';
import type { Source } from './Source.ts';

/** A program's top-level statements and exports. */
export interface TopLevel {
  /** Everything except the helpers and the export syntax. */
  statements: AnyNode[];
  /** The name under which each function is exported. It is empty for one that is only the default export. */
  exported: Map<FunctionNode, string>;
  defaultExport: FunctionNode | undefined;
  helpers: Map<Binding, HelperName>;
  /** The helpers' own declarations, which are not imported. */
  skipped: AnyNode[];
}

export function readTopLevel({ program, text, nodes }: Source, bindings: Bindings): TopLevel {
  // However a class is exported, the trouble is that it is a class.
  const firstClass = nodes.find(({ type }) => type === 'ClassDeclaration' || type === 'ClassExpression');
  if (firstClass) throw unsupported(firstClass, 'class');
  const top: TopLevel = {
    statements: [],
    exported: new Map(),
    defaultExport: undefined,
    helpers: new Map(),
    skipped: [],
  };
  const addExport = (value: AnyNode, as: string): void => {
    const fn = isFunction(value) ? value : bindings.of(value)?.fn;
    const earlier = fn && top.exported.get(fn);
    if (!fn || (as !== 'default' && earlier && earlier !== as))
      throw importError('import-export', value, { name: as });
    if (as === 'default') top.defaultExport = fn;
    top.exported.set(fn, as === 'default' ? (earlier ?? '') : as);
  };
  const nameOf = (node: AnyNode): string =>
    node.type === 'Literal' ? String(node.value) : (node as Identifier).name;

  /** `module.exports = …`, for code that was written as a script. */
  const addCommonJsExports = (statement: AnyNode): boolean => {
    const assignment =
      statement.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression'
        ? statement.expression
        : undefined;
    if (
      !assignment ||
      dottedName(assignment.left) !== 'module.exports' ||
      bindings.all.some(({ name }) => name === 'module')
    )
      return false;
    const { right } = assignment;
    if (right.type !== 'ObjectExpression') addExport(right, 'default');
    for (const property of right.type === 'ObjectExpression' ? right.properties : []) {
      if (property.type !== 'Property' || property.computed || property.kind !== 'init')
        throw unsupported(property, 'module.exports');
      addExport(property.value, nameOf(property.key));
    }
    top.skipped.push(assignment.left);
    return true;
  };

  for (const statement of program.body) {
    const helper = recogniseHelper(statement, text);
    if (helper && statement.type === 'FunctionDeclaration') {
      top.helpers.set(bindings.of(statement.id)!, helper);
      top.skipped.push(statement);
    } else if (statement.type === 'ImportDeclaration' || ('source' in statement && statement.source))
      throw unsupported(statement, 'import');
    else if (statement.type === 'ExportDefaultDeclaration') addExport(statement.declaration, 'default');
    else if (statement.type === 'ExportNamedDeclaration') {
      const { declaration, specifiers } = statement;
      const declared =
        declaration?.type === 'VariableDeclaration'
          ? declaration.declarations.flatMap(({ id }) => boundNames(id))
          : declaration
            ? [declaration.id]
            : [];
      for (const identifier of declared) addExport(identifier, identifier.name);
      for (const { local, exported } of specifiers) addExport(local, nameOf(exported));
      if (declaration) top.statements.push(declaration);
    } else if (!addCommonJsExports(statement)) top.statements.push(statement);
  }
  return top;
}
