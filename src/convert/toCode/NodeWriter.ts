import type { AnyNode } from 'acorn';
import type { FlowAnalysis } from '../../analysis/ProjectAnalysis.ts';
import { secretName, type TemplatePart } from '../../expression/template.ts';
import type { HelperName, ValueType, Writer } from '../../nodes/code.ts';
import { isInPath } from '../../nodes/builtin/httpTexts.ts';
import { fieldsOf, type ParsedField } from '../../nodes/parseField.ts';
import type { GraphNode } from '../../project/Graph.ts';
import { printExpression } from '../printExpression.ts';
import { contains } from '../walkAst.ts';
import type { ModuleContext } from './ModuleContext.ts';
import type { LoopBound, Fragment, Target, Condition } from './Statement.ts';
import { castUnlessFits, withCasts, type TypeEnvironment } from './withCasts.ts';
import { isPrimitive, typeOf, typeOfInput } from '../../analysis/valueTypes.ts';

export const standardErrors = new Set([
  'Error',
  'TypeError',
  'RangeError',
  'SyntaxError',
  'ReferenceError',
  'EvalError',
  'URIError',
]);

const opposites = new Map([
  ['===', '!=='],
  ['!==', '==='],
  ['==', '!='],
  ['!=', '=='],
]);

/** A call to `Math` changes nothing. Any other might, and so might `delete`, or a spread that uses up an iterator. */
function mayMutate(node: AnyNode): boolean {
  if (node.type !== 'CallExpression')
    return node.type === 'SpreadElement' || (node.type === 'UnaryExpression' && node.operator === 'delete');
  return !/^Math\.(?!random)\w+$/.test(printExpression(node.callee));
}

/** Prints one node's fields as JavaScript, for the `code` of its definition. */
export class NodeWriter implements Writer {
  private readonly node: GraphNode;
  private readonly flow: FlowAnalysis;
  private readonly module: ModuleContext;
  private readonly typing: TypeEnvironment;

  constructor(node: GraphNode, flow: FlowAnalysis, module: ModuleContext, typing: TypeEnvironment) {
    this.node = node;
    this.flow = flow;
    this.module = module;
    this.typing = typing;
  }

  field(id: string): ParsedField | undefined {
    return fieldsOf(this.node.read).find((field) => field.id === id);
  }

  /** With `fit`, TypeScript gets a cast unless the value is `any` or of one of those types. */
  expression(id: string, fit?: ValueType[]): string {
    return this.print(this.field(id)!.tree!, fit);
  }

  text(id: string, encoded?: 'encoded', ending = ''): string {
    const parts = [...(this.field(id)?.template ?? []), ending].filter((part) => part !== '');
    if (parts.every((part) => typeof part === 'string')) return JSON.stringify(parts.join(''));
    const placeholder = (
      part: Exclude<TemplatePart, string>,
      index: number,
    ): { code: string; isText: boolean } => {
      const isSent = this.field(id)?.kind === 'secretText';
      const secret = isSent ? secretName(part) : undefined;
      const type = typeOf(part, this.typing.ofName);
      const isPlain = isPrimitive(type) || part.type === 'BinaryExpression';
      const value = (): string =>
        isSent && part.type !== 'Literal'
          ? `${this.helper('required')}(${this.print(part)})`
          : this.print(part);
      const shown =
        secret === undefined
          ? isPlain
            ? value()
            : `${this.helper('show')}(${value()})`
          : `${this.helper('secret')}("${secret}")`;
      if (!encoded || index === 0) return { code: shown, isText: !isPlain || type === 'string' };
      const encode = isInPath(parts.slice(0, index)) ? this.helper('pathPart') : 'encodeURIComponent';
      return { code: `${encode}(${shown})`, isText: true };
    };
    const [only] = parts.length === 1 && typeof parts[0] !== 'string' ? [placeholder(parts[0]!, 0)] : [];
    if (only?.isText) return only.code;
    const escaped = (plain: string): string =>
      JSON.stringify(plain)
        .slice(1, -1)
        .replace(/\\(.)|`|\$(?=\{)/g, (match, after) => (after === '"' ? '"' : after ? match : `\\${match}`));
    return `\`${parts.map((part, index) => (typeof part === 'string' ? escaped(part) : `\${${placeholder(part, index).code}}`)).join('')}\``;
  }

  helper(name: HelperName): string {
    return this.module.helper(name);
  }

  log(id: string, endsLine: boolean): string {
    if (this.module.writesPartialLines)
      return `${this.helper('write')}(${this.text(id, undefined, endsLine ? '\n' : '')})`;
    return `${this.module.global('console')}.log(${this.text(id)})`;
  }

  call(name: string, args: Map<string, string>): string {
    const { flows, waiting } = this.module.analysis;
    const { inputs } = flows.get(name)!;
    const callee = this.flow.variables.has(name) ? this.module.alias(name) : name;
    const given = inputs.slice(0, inputs.findLastIndex((input) => args.has(input.name)) + 1);
    const valueOf = (input: (typeof inputs)[number]): string =>
      this.expression(
        args.get(input.name)!,
        input.type === 'any' || input.type === 'object' ? undefined : [typeOfInput(input)],
      );
    const called = (value: typeof valueOf): string =>
      `${callee}(${given.map((input) => (args.has(input.name) ? value(input) : 'undefined')).join(', ')})`;
    const written = [...args.keys()].map((key) => inputs.find((input) => input.name === key)!);
    const isInOrder = given
      .filter((input) => args.has(input.name))
      .every((input, index) => input === written[index]);
    const mayInterfere = !isInOrder && [...args.values()].some((id) => this.fragment(id).mutates);
    // Arguments are evaluated in the order in which the node holds them.
    const code = mayInterfere
      ? `((values${this.module.isTyped ? ': any' : ''}) => ${called((input) => `values[${written.indexOf(input)}]`)})([${written.map(valueOf).join(', ')}])`
      : called(valueOf);
    return waiting.has(name) ? `await ${code}` : code;
  }

  error(name: string, message: string): string {
    const made = `new ${this.module.global(standardErrors.has(name) ? name : 'Error')}(${message})`;
    const keys = [
      ...(standardErrors.has(name) ? [] : [`name: ${JSON.stringify(name)}`]),
      ...(this.module.usesWholeErrors ? ['code: "fail"'] : []),
    ];
    return keys.length === 0 ? made : `Object.assign(${made}, { ${keys.join(', ')} })`;
  }

  /** Wraps code written from all of the node's fields, except its targets, with what those read and mutate. */
  fragmentOfAllFields(code: string): Fragment {
    const fields = fieldsOf(this.node.read).filter(({ kind }) => kind !== 'target');
    return {
      code,
      reads: fields.flatMap(({ uses }) => uses.map(({ name }) => name)),
      mutates: fields.some((field) => field.kind === 'flow' || this.mutates(field)),
    };
  }

  fragment(id: string, fit?: ValueType[]): Fragment {
    const field = this.field(id)!;
    return {
      code: this.expression(id, fit),
      reads: field.uses.filter(({ access }) => access === 'read').map(({ name }) => name),
      mutates: this.mutates(field),
    };
  }

  /** `number` or `string` if all of these fields have that type, so that they can be compared without a cast. */
  sharedTypes(ids: string[]): ValueType[] {
    return (['number', 'string'] as const).filter((type) =>
      ids.every((id) => typeOf(this.field(id)!.tree!, this.typing.ofName) === type),
    );
  }

  test(id: string): Condition {
    const tree = this.field(id)!.tree!;
    const opposite = tree.type === 'BinaryExpression' && opposites.get(tree.operator);
    const denied = tree.type === 'UnaryExpression' && tree.operator === '!' ? tree.argument : undefined;
    const negated =
      denied ??
      (opposite
        ? { ...tree, operator: opposite }
        : { ...tree, type: 'UnaryExpression', operator: '!', prefix: true, argument: tree });
    return { ...this.fragment(id), negated: this.print(negated as AnyNode) };
  }

  target(id: string | undefined): Target | undefined {
    const field = this.field(id ?? '');
    if (!field) return undefined;
    const hasPath = contains(field.tree!, ({ type }) => type === 'MemberExpression');
    const fragment = this.fragment(field.id);
    const writes = field.uses.filter(({ access }) => access === 'write').map(({ name }) => name);
    return {
      ...fragment,
      mutates: fragment.mutates || hasPath,
      writes,
      // A pattern may assign a name twice, but not declare it twice.
      canDeclare: !hasPath && new Set(writes).size === writes.length,
    };
  }

  bound(id: string): LoopBound {
    const tree = this.field(id)?.tree;
    if (!tree) return { code: '1', reads: [], needs: 'variables', constant: 1 };
    const fragment = this.fragment(id, ['number']);
    const isLoose =
      /^(Conditional|Logical)/.test(tree.type) ||
      (tree.type === 'BinaryExpression' && !'+-*/%**'.includes(tree.operator));
    const needs = contains(tree, ({ type }) => type === 'CallExpression' || type === 'NewExpression')
      ? 'copy'
      : contains(tree, ({ type }) => type === 'MemberExpression')
        ? 'contents'
        : 'variables';
    return {
      ...fragment,
      code: isLoose ? `(${fragment.code})` : fragment.code,
      needs,
      constant: /^-?[\d.]+$/.test(fragment.code) ? Number(fragment.code) : undefined,
    };
  }

  private mutates({ tree, template = [] }: ParsedField): boolean {
    return [...template, tree].some((part) => typeof part === 'object' && contains(part, mayMutate));
  }

  private print(tree: AnyNode, fit?: ValueType[]): string {
    return printExpression(
      !this.module.isTyped
        ? tree
        : fit
          ? castUnlessFits(tree, this.typing, ...fit)
          : withCasts(tree, this.typing),
    );
  }
}
