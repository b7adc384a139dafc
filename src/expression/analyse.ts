import type { AnyNode, CallExpression, Identifier, Literal, NewExpression, Pattern } from 'acorn';
import { limits } from '../errors/limits.ts';
import { SteplineError, type Span } from '../errors/SteplineError.ts';
import { suggest } from '../errors/suggest.ts';
import { globals } from './builtins/table.ts';
import { nameError } from './names.ts';

/** One use of a variable's or a flow's name. */
export interface NameUse extends Span {
  name: string;
  access: 'read' | 'write';
  /** `maybe`: behind a short circuit. `later`: in an arrow function, which may run at any time or never. */
  timing: 'now' | 'maybe' | 'later';
  /** Set when the name is called directly and nothing is spread into the call. */
  argumentCount?: number;
  /**
   * Set when the name stands alone in such a place. `mapper` is the second argument of `Array.from`, and an `operand`
   * is computed with, compared, or has a key read.
   */
  role?: 'callee' | 'argument' | 'mapper' | 'operand';
  /** Written as `{ name }`, so that renaming has to spell out the key. */
  isShorthand?: boolean;
}

export interface ExpressionAnalysis {
  uses: NameUse[];
  warnings: SteplineError[];
}

interface Context {
  parameters: ReadonlySet<string>;
  timing: NameUse['timing'];
  depth: number;
}

const noParameters: ReadonlySet<string> = new Set();

const unsupportedSyntax: Partial<Record<AnyNode['type'], string>> = {
  AwaitExpression: 'await',
  ClassExpression: 'class',
  FunctionExpression: 'function',
  ImportExpression: 'import',
  MetaProperty: 'import.meta',
  TaggedTemplateExpression: 'tag`…`',
  ThisExpression: 'this',
};

/** The identifiers that a destructuring pattern binds. */
export function boundNames(pattern: AnyNode | null): Identifier[] {
  if (pattern?.type === 'Identifier') return [pattern];
  if (pattern?.type === 'ArrayPattern') return pattern.elements.flatMap(boundNames);
  if (pattern?.type === 'ObjectPattern') return pattern.properties.flatMap(boundNames);
  if (pattern?.type === 'Property') return boundNames(pattern.value);
  if (pattern?.type === 'AssignmentPattern') return boundNames(pattern.left);
  return pattern?.type === 'RestElement' ? boundNames(pattern.argument) : [];
}

/** Throws on any syntax that is not on the allowlist, and adds the tree's free names to `analysis`. */
export function analyse(tree: AnyNode, role: 'value' | 'target', analysis: ExpressionAnalysis): void {
  const walker = new Walker(analysis);
  const context: Context = { parameters: noParameters, timing: 'now', depth: 0 };
  if (role === 'target') walker.pattern(tree as Pattern, context);
  else walker.value(tree, context);
}

const conditional = (context: Context): Context =>
  context.timing === 'now' ? { ...context, timing: 'maybe' } : context;

const isArrayFrom = (node: AnyNode): boolean =>
  node.type === 'MemberExpression' &&
  node.object.type === 'Identifier' &&
  node.object.name === 'Array' &&
  staticKey(node.computed, node.property) === 'from';

function deeper(context: Context): Context {
  const limit = limits.expressionNesting;
  if (context.depth >= limit) throw new SteplineError('limit-expression-nesting', { limit });
  return { parameters: context.parameters, timing: context.timing, depth: context.depth + 1 };
}

class Walker {
  private readonly analysis: ExpressionAnalysis;

  constructor(analysis: ExpressionAnalysis) {
    this.analysis = analysis;
  }

  value(node: AnyNode, outer: Context): void {
    const context = deeper(outer);
    const all = (nodes: (AnyNode | null)[], within: Context = context): void => {
      for (const child of nodes) if (child) this.value(child, within);
    };
    switch (node.type) {
      case 'Identifier':
        return this.read(node, context);
      case 'Literal':
        return this.literal(node);
      case 'TemplateLiteral':
      case 'SequenceExpression':
        return all(node.expressions);
      case 'ArrayExpression':
        return all(node.elements);
      case 'ObjectExpression':
        return all(node.properties);
      case 'Property': {
        const key = node.key.type === 'Identifier' ? node.key.name : (node.key as Literal).value;
        if (node.computed) all([node.key]);
        else if (key === '__proto__' && !node.shorthand) {
          throw new SteplineError('syntax-unsupported', { found: '__proto__' }, node.key);
        }
        return node.shorthand
          ? this.read(node.key as Identifier, context, { isShorthand: true })
          : all([node.value]);
      }
      case 'SpreadElement':
        return all([node.argument]);
      case 'UnaryExpression':
        return node.operator === 'typeof'
          ? all([node.argument])
          : this.inRole('operand', [node.argument], context);
      case 'BinaryExpression':
        if (node.operator === 'instanceof') this.className(node.right, 'instanceof');
        return this.inRole(
          'operand',
          node.operator === 'instanceof' ? [node.left] : [node.left, node.right],
          context,
        );
      case 'LogicalExpression':
        all([node.left]);
        return all([node.right], conditional(context));
      case 'ConditionalExpression':
        all([node.test]);
        return all([node.consequent, node.alternate], conditional(context));
      case 'ChainExpression':
        return all([node.expression]);
      case 'MemberExpression':
        if (node.object.type === 'Identifier' && globals.get(node.object.name)?.members) {
          return this.staticMember(node.object.name, node.computed, node.property);
        }
        return this.inRole('operand', node.computed ? [node.object, node.property] : [node.object], context);
      case 'NewExpression':
        this.className(node.callee, 'new');
        return all(node.arguments);
      case 'CallExpression':
        this.callee(node, context);
        return node.arguments.forEach((argument, index) =>
          this.inRole(index === 1 && isArrayFrom(node.callee) ? 'mapper' : 'argument', [argument], context),
        );
      case 'ArrowFunctionExpression': {
        if (node.async) throw new SteplineError('syntax-unsupported', { found: 'async' }, node);
        if (!node.expression) throw new SteplineError('arrow-with-block', {}, node.body);
        const names = node.params.flatMap(boundNames).map((parameter) => this.validName(parameter));
        const inner: Context = {
          ...context,
          timing: 'later',
          parameters: new Set([...context.parameters, ...names]),
        };
        for (const parameter of node.params) this.pattern(parameter, inner);
        return all([node.body], inner);
      }
      case 'AssignmentExpression':
      case 'UpdateExpression':
        throw new SteplineError(
          node.operator === '=' ? 'assignment-as-comparison' : 'assignment',
          { found: node.operator },
          node,
        );
      default:
        throw new SteplineError(
          'syntax-unsupported',
          { found: unsupportedSyntax[node.type] ?? node.type },
          node,
        );
    }
  }

  pattern(node: AnyNode | null, outer: Context, isShorthand = false): void {
    const context = deeper(outer);
    switch (node?.type) {
      case 'Identifier':
        this.validName(node);
        return this.use(node, context, { access: 'write', isShorthand });
      case 'MemberExpression':
        if (node.object.type === 'Identifier') this.validName(node.object);
        return this.value(node, context);
      case 'ArrayPattern':
        return node.elements.forEach((element) => this.pattern(element, context));
      case 'ObjectPattern':
        return node.properties.forEach((property) => this.pattern(property, context));
      case 'Property':
        if (node.computed) this.value(node.key, context);
        return this.pattern(node.value, context, node.shorthand);
      case 'AssignmentPattern':
        this.value(node.right, conditional(context));
        return this.pattern(node.left, context, isShorthand);
      case 'RestElement':
        return this.pattern(node.argument, context);
      default:
    }
  }

  private use({ name, start, end }: Identifier, context: Context, more: Partial<NameUse>): void {
    if (context.parameters.has(name)) return;
    this.analysis.uses.push({ name, start, end, access: 'read', timing: context.timing, ...more });
  }

  private read(node: Identifier, context: Context, more: Partial<NameUse> = {}): void {
    const { name } = node;
    if (name === 'secrets')
      throw new SteplineError('secret-misplaced', { example: '{{ secrets.NAME }}' }, node);
    const builtIn = globals.get(name);
    if (!builtIn) this.use(node, context, more);
    else if (!builtIn.call && !builtIn.read) {
      throw new SteplineError(builtIn.construct ? 'needs-new' : 'namespace-as-value', { name }, node);
    }
  }

  private inRole(role: NameUse['role'], nodes: AnyNode[], context: Context): void {
    for (const node of nodes) {
      if (node.type === 'Identifier') this.read(node, deeper(context), { role });
      else this.value(node, context);
    }
  }

  private callee({ callee, arguments: args }: CallExpression | NewExpression, context: Context): void {
    if (callee.type !== 'Identifier') return this.value(callee, context);
    const hasNoSpread = args.every((argument) => argument.type !== 'SpreadElement');
    this.read(callee, context, { role: 'callee', ...(hasNoSpread && { argumentCount: args.length }) });
  }

  private validName(node: Identifier): string {
    const error = nameError(node.name);
    if (error) throw new SteplineError(error.code, error.params, node);
    return node.name;
  }

  private literal(node: Literal): void {
    const digits = node.raw?.replaceAll('_', '') ?? '';
    if (typeof node.value === 'number' && isRoundedInteger(digits)) {
      this.analysis.warnings.push(new SteplineError('number-rounded', { digits }, node));
    }
  }

  private className(node: AnyNode, operator: 'new' | 'instanceof'): void {
    const needed = operator === 'new' ? 'construct' : 'isInstance';
    if (node.type === 'Identifier' && globals.get(node.name)?.[needed]) return;
    const classes = [...globals].filter(([, builtIn]) => builtIn[needed]).map(([name]) => name);
    throw new SteplineError('class-unknown', { operator, classes: classes.join(', ') }, node);
  }

  private staticMember(owner: string, isComputed: boolean, property: AnyNode): void {
    const name = staticKey(isComputed, property);
    if (name === undefined) throw new SteplineError('namespace-as-value', { name: owner }, property);
    const members = globals.get(owner)?.members;
    if (members?.has(name)) return;
    const params = { name: `${owner}.${name}`, ...suggest(name, members?.keys() ?? []) };
    throw new SteplineError('built-in-unknown', params, property);
  }
}

/** The key of `a.key` or `a["key"]`, when it is known without running anything. */
export function staticKey(isComputed: boolean, key: AnyNode): string | undefined {
  if (key.type === 'Identifier') return isComputed ? undefined : key.name;
  return key.type === 'Literal' && !key.regex && (!isComputed || typeof key.value === 'string')
    ? String(key.value)
    : undefined;
}

/** Whether `digits` is an integer that would lose precision as a JavaScript number. */
export function isRoundedInteger(digits: string): boolean {
  if (!/^[-+]?\d{16,}$/.test(digits)) return false;
  const value = Number(digits);
  return (
    !Number.isFinite(value) ||
    value.toLocaleString('en', { useGrouping: false }) !== BigInt(digits).toString()
  );
}
