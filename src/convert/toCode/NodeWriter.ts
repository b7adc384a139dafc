import type { AnyNode } from 'acorn';
import type { FlowAnalysis } from '../../analysis/ProjectAnalysis.ts';
import { ANY_TEXT, bits, MISSING } from '../../analysis/types/Type.ts';
import { secretName, type TemplatePart } from '../../expression/template.ts';
import { isInPath } from '../../nodes/builtin/httpTexts.ts';
import type { HelperName, Writer } from '../../nodes/code.ts';
import { fieldsOf, type ParsedField } from '../../nodes/parseField.ts';
import type { GraphNode } from '../../project/Graph.ts';
import { printExpression } from '../printExpression.ts';
import { contains } from '../walkAst.ts';
import type { ModuleContext } from './ModuleContext.ts';
import type { Condition, Fragment, LoopBound, Target } from './Statement.ts';
import { assigned, bindsExactly, iterated, spellTarget, stored } from './types/assignments.ts';
import {
  ANY,
  BOOLEAN,
  isAssignable,
  listOf,
  NUMBER,
  orMissing,
  recordOf,
  STRING,
  unionOf,
  type StaticType,
} from './types/StaticType.ts';
import { asUnknown, type Typed } from './types/Typed.ts';
import { mayBeConstant } from './types/typedOperation.ts';
import { Typer } from './types/Typer.ts';

export const standardErrors = new Set([
  'Error',
  'TypeError',
  'RangeError',
  'SyntaxError',
  'ReferenceError',
  'EvalError',
  'URIError',
]);

/** The values that a template literal writes as a text does. */
const SHOWN_PLAINLY = bits.number | ANY_TEXT | bits.boolean | bits.bigint | MISSING;

const answerTypes = new Map<unknown, StaticType>([
  ['string', STRING],
  ['boolean', BOOLEAN],
]);

/** What the `request` helper is declared to give. */
const REPLY: StaticType = {
  kind: 'object',
  keys: new Map([
    ['status', NUMBER],
    ['headers', recordOf(STRING)],
    ['body', ANY],
    ['cookies', orMissing(listOf(STRING), bits.undefined)],
  ]),
  missing: 0,
};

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
  /** Undefined for JavaScript. */
  private readonly typer: Typer | undefined;
  /** The type of the call that has been written, for the target that it is stored in. */
  private result = ANY;

  constructor(node: GraphNode, flow: FlowAnalysis, module: ModuleContext, typer: Typer | undefined) {
    this.node = node;
    this.flow = flow;
    this.module = module;
    this.typer = typer;
  }

  field(id: string): ParsedField | undefined {
    return fieldsOf(this.node.read).find((field) => field.id === id);
  }

  /** TypeScript gets what it needs to accept the value as `wanted`. */
  expression(id: string, wanted = ANY): string {
    return this.print(this.field(id)!.tree!, wanted);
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
      const type = this.module.inferred.typeOf(part);
      const isPlain =
        (type.bits !== 0 && (type.bits & ~SHOWN_PLAINLY) === 0) || part.type === 'BinaryExpression';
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
      if (!encoded || index === 0)
        return {
          code: shown,
          isText: !isPlain || (type.isText && !type.mayBe(MISSING) && this.isText(part)),
        };
      const encode = isInPath(parts.slice(0, index)) ? this.helper('pathPart') : 'encodeURIComponent';
      // JavaScript encodes any value as its text, but TypeScript declares the function for only three types.
      const needsCast =
        this.typer &&
        isPlain &&
        secret === undefined &&
        !isAssignable(this.typer.typed(part).type, unionOf('number', 'string', 'boolean'));
      return { code: `${encode}(${shown}${needsCast ? ' as any' : ''})`, isText: true };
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
    if (name === 'request') this.result = REPLY;
    if (name === 'ask') this.result = answerTypes.get(this.node.read.data.type) ?? NUMBER;
    return this.module.helper(name);
  }

  log(id: string, endsLine: boolean): string {
    if (this.module.writesPartialLines)
      return `${this.helper('write')}(${this.text(id, undefined, endsLine ? '\n' : '')})`;
    return `${this.module.global('console')}.log(${this.text(id)})`;
  }

  call(name: string, args: Map<string, string>): string {
    const { flows, waiting } = this.module.analysis;
    const flow = flows.get(name)!;
    const { inputs } = flow;
    if (this.typer) this.result = this.module.declared.result(flow);
    const callee = this.flow.variables.has(name) ? this.module.alias(name) : name;
    const given = inputs.slice(0, inputs.findLastIndex((input) => args.has(input.name)) + 1);
    const valueOf = (input: (typeof inputs)[number]): string =>
      this.expression(args.get(input.name)!, this.typer && this.module.declared.variable(flow, input.name));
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

  fragment(id: string, wanted = ANY): Fragment {
    return this.written(id, (tree, typer) => typer.fit(tree, wanted).tree);
  }

  assigned(target: string, id: string): Fragment {
    return this.written(id, (tree, typer) => assigned(this.field(target)!.tree!, tree, typer));
  }

  iterated(target: string, id: string): Fragment {
    return this.written(id, (tree, typer) => iterated(this.field(target)!.tree!, tree, typer));
  }

  returned(id: string): string {
    return this.expression(id, this.typer && this.module.declared.result(this.flow));
  }

  /** The code of a step, as it is stored in its target, if it has one. */
  stored(target: string | undefined, code: string): string {
    const tree = this.field(target ?? '')?.tree;
    if (!tree || !this.typer) return code;
    // The code is already text, and is printed as a name would be.
    const text = (name: string): Typed => ({
      tree: { type: 'Identifier', name, start: 0, end: 0 },
      type: this.result,
    });
    const isFit = stored(tree, text(code), this.typer).type === 'Identifier';
    return isFit ? code : printExpression(stored(tree, text(code.replace(/^await .*/s, '($&)')), this.typer));
  }

  /** The value of a Switch. TypeScript refuses a case of another type. */
  compared(id: string, cases: string[]): Fragment {
    return this.written(id, (tree, typer) => {
      const value = typer.typed(tree);
      const { kind } = value.type;
      const isAlike =
        (kind === 'number' || kind === 'string') &&
        !mayBeConstant(tree) &&
        cases.every((one) => typer.typed(this.field(one)!.tree!).type.kind === kind);
      return isAlike || kind === 'any' ? value.tree : asUnknown(value);
    });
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
    return {
      ...this.written(id, (_tree, typer) => typer.test(tree)),
      negated: printExpression(this.typer?.test(negated as AnyNode) ?? (negated as AnyNode)),
    };
  }

  /** `value` is the field that is assigned to it. */
  target(id: string | undefined, value?: string): Target | undefined {
    const field = this.field(id ?? '');
    if (!field) return undefined;
    const hasPath = contains(field.tree!, ({ type }) => type === 'MemberExpression');
    const fragment = this.written(field.id, (tree, typer) => typer.target(tree).tree);
    const writes = field.uses.filter(({ access }) => access === 'write').map(({ name }) => name);
    return {
      ...fragment,
      mutates: fragment.mutates || hasPath,
      writes,
      annotation: this.annotationOf(field.tree!, this.field(value ?? '')?.tree),
      // A pattern may assign a name twice, but not declare it twice.
      canDeclare: !hasPath && new Set(writes).size === writes.length,
    };
  }

  bound(id: string): LoopBound {
    const tree = this.field(id)?.tree;
    if (!tree) return { code: '1', reads: [], needs: 'variables', constant: 1 };
    const fragment = this.fragment(id, NUMBER);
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

  private annotationOf(target: AnyNode, value: AnyNode | undefined): string | undefined {
    const { typer } = this;
    if (!typer || target.type === 'Identifier') return undefined;
    const isInferred =
      value && value.type !== 'ArrayExpression' && bindsExactly(target, typer.typed(value).type, typer);
    return isInferred ? '' : `: ${spellTarget(target, typer)}`;
  }

  private isText(tree: AnyNode): boolean {
    return !this.typer || isAssignable(this.typer.typed(tree).type, STRING);
  }

  /** A field, which `typed` rewrites for TypeScript. */
  private written(id: string, typed: (tree: AnyNode, typer: Typer) => AnyNode): Fragment {
    const field = this.field(id)!;
    return {
      code: printExpression(this.typer ? typed(field.tree!, this.typer) : field.tree!),
      reads: field.uses.filter(({ access }) => access === 'read').map(({ name }) => name),
      mutates: this.mutates(field),
    };
  }

  private print(tree: AnyNode, wanted = ANY): string {
    return printExpression(this.typer?.fit(tree, wanted).tree ?? tree);
  }
}
