import type { AnyNode, BinaryExpression, LogicalExpression } from 'acorn';
import type { Span } from '../../errors/SteplineError.ts';
import { everydayFunctions } from '../../expression/builtins/everyday/table.ts';
import { globals } from '../../expression/builtins/table.ts';
import { field } from '../../nodes/definition.ts';
import { parseField, type ParsedField } from '../../nodes/parseField.ts';
import type { GraphNode } from '../../project/Graph.ts';
import { Type, type Kind } from '../types/Type.ts';
import { FlowFacts } from './FlowFacts.ts';
import type { Edit } from './Mistake.ts';
import { numberIn, rankOf, rankOfNode, tryParse } from './syntax.ts';

const LONGEST_QUOTE = 60;

export function shortened(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text;
}

/** One field of one node, with the means to read its parts and to write edits of it. */
export class Site {
  readonly facts: FlowFacts;
  readonly node: GraphNode;
  readonly field: ParsedField;

  constructor(facts: FlowFacts, node: GraphNode, field: ParsedField) {
    this.facts = facts;
    this.node = node;
    this.field = field;
  }

  typeOf(part: AnyNode): Type {
    return this.facts.types.typeOf(part);
  }

  kindOf(part: AnyNode): Kind {
    return this.typeOf(part).kind;
  }

  hasVariable(name: string): boolean {
    return this.facts.flow.variables.has(name);
  }

  /** Whether an everyday function is there to be used, and no variable or flow hides it. */
  canCall(name: string): boolean {
    return everydayFunctions.has(name) && !this.hasVariable(name) && !this.facts.project.flows.has(name);
  }

  isKnown(name: string): boolean {
    return (
      this.hasVariable(name) ||
      this.facts.project.flows.has(name) ||
      everydayFunctions.has(name) ||
      globals.has(name)
    );
  }

  /** Whether a text is an expression that uses some variable, and no unknown name, unless that looks like a spreadsheet's function. */
  readsVariables(source: string): boolean {
    const { error, uses } = parseField(field('expression', source));
    return (
      !error &&
      uses.some(({ name }) => this.hasVariable(name)) &&
      uses.every(
        ({ name, role }) =>
          this.isKnown(name) || (role === 'callee' && (source.includes('"') || name === name.toUpperCase())),
      )
    );
  }

  /** Whether only the truth of a part counts. */
  isCondition(part: AnyNode, parent: AnyNode | undefined): boolean {
    if (!parent) return this.field.use === 'condition';
    if (parent.type === 'LogicalExpression')
      return parent.operator !== '??' && this.field.use === 'condition' && !this.isNested(part);
    return parent.type === 'UnaryExpression'
      ? parent.operator === '!'
      : parent.type === 'ConditionalExpression' && parent.test === part;
  }

  text({ start, end }: Span): string {
    return this.field.source.slice(start, end);
  }

  /** A part's text for a message. */
  quote(part: Span): string {
    return shortened(this.text(part));
  }

  /** A part's text, in brackets if it needs them beside this operator. */
  operand(part: AnyNode, operator: string): string {
    const isLoose =
      operator === '.'
        ? rankOfNode(part) < rankOf('.') || numberIn(part) !== undefined
        : rankOfNode(part) <= rankOf(operator) - Number(operator === ',');
    return isLoose ? `(${this.text(part)})` : this.text(part);
  }

  /** Where the operator stands between a node's two sides. */
  operatorSpan({ left, operator }: BinaryExpression | LogicalExpression): Span {
    const start = this.field.source.indexOf(operator, left.end);
    return { start, end: start + operator.length };
  }

  /** The edit that puts another expression in a part's place, in brackets if it needs them there. */
  replace(part: AnyNode, text: string, parent: AnyNode | undefined): Edit {
    const { start, end } = part;
    const { source } = this.field;
    const isDelimited =
      !parent ||
      (/[([,:]\s*$/.test(source.slice(Math.max(0, start - 20), start)) &&
        /^\s*[)\],}]/.test(source.slice(end, end + 20)));
    const tree = isDelimited ? undefined : tryParse(text);
    const around =
      parent &&
      (parent.type === 'MemberExpression' || parent.type === 'CallExpression'
        ? rankOf('.') - 1
        : rankOfNode(parent));
    const isFirstOfItsRank =
      tree && parent && 'left' in parent && parent.left === part && rankOfNode(tree) === around;
    return {
      start,
      end,
      text: tree && rankOfNode(tree) <= around! && !isFirstOfItsRank ? `(${text})` : text,
    };
  }

  /** The same with a call of an everyday function. Undefined if that is hidden. */
  replaceWithCall(part: AnyNode, name: string, ...args: (AnyNode | string)[]): Edit | undefined {
    if (!this.canCall(name)) return undefined;
    const texts = args.map((argument) =>
      typeof argument === 'string' ? argument : this.operand(argument, ','),
    );
    return { start: part.start, end: part.end, text: `${name}(${texts.join(', ')})` };
  }

  /** Whether anything but `&&` and `||` stands between a part and the top of the field. */
  private isNested(part: AnyNode): boolean {
    const reaches = (node: AnyNode): boolean =>
      node === part ||
      (node.type === 'LogicalExpression' && reaches(part.start >= node.right.start ? node.right : node.left));
    return !reaches(this.field.tree!);
  }
}
