import type { AnyNode } from 'acorn';
import { mayReadKey } from '../../analysis/mayReadKey.ts';
import { toSteplineError } from '../../errors/failure.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { sizeChecked } from '../../expression/coercion.ts';
import { compileOperand } from '../../expression/compile/binary.ts';
import { compileAssignment, compileTarget } from '../../expression/compile/target.ts';
import { compileText, placeholderText } from '../../expression/compile/text.ts';
import { see, type Seen } from '../../expression/explain/facts.ts';
import { explained, type Reason } from '../../expression/explain/Reason.ts';
import { NO_SLOT } from '../../expression/Operand.ts';
import { localSlot, type Scope } from '../../expression/Scope.ts';
import { secretName } from '../../expression/template.ts';
import { UNSET, type Evaluate, type Frame, type Store } from '../../expression/values.ts';
import type { Compiler, InlineCode, NextStep, NodeDefinition, TextPiece } from '../../nodes/definition.ts';
import type { Effect } from '../../nodes/effects.ts';
import { fieldsOf, type ParsedField } from '../../nodes/parseField.ts';
import type { Machine } from './Machine.ts';
import { RESULT_SLOT, Step, type CompiledFlow, type CompiledNode } from './Step.ts';

const endOfFlow = new Step();

function finish(frame: Frame, result: unknown): NextStep {
  frame[RESULT_SLOT] = result;
  return endOfFlow;
}

/** The `Compiler` that is passed to one node's `compile`. */
export class NodeCompiler implements Compiler {
  finish = finish;
  protected readonly compiledNode: CompiledNode;
  private readonly machine: Machine;
  private readonly flows: Map<string, CompiledFlow>;

  constructor(compiledNode: CompiledNode, machine: Machine, flows: Map<string, CompiledFlow>) {
    this.compiledNode = compiledNode;
    this.machine = machine;
    this.flows = flows;
  }

  compileNode(): ReturnType<NodeDefinition['compile']> {
    const { definition, data } = this.compiledNode.node.read;
    // The checker refuses a node of an unknown type.
    return definition!.compile(data, this);
  }

  expression(field: string): Evaluate {
    return this.attributeErrors(field, this.scopeOf(field).compile(this.tree(field)));
  }

  explain(thrown: unknown, field: string, value: unknown, reasonFor: (seen: Seen) => Reason): SteplineError {
    const source = this.scopeOf(field).field;
    return explained(thrown, source, () => reasonFor(see(source.source, this.tree(field), value))).at({
      field,
    });
  }

  branch(field: string, ifTrue: string, ifFalse: string): InlineCode {
    return this.inlineCode(field, NO_SLOT, this.exit(ifTrue), this.exit(ifFalse));
  }

  set(slot: number, field: string, exit: string): InlineCode {
    const next = this.exit(exit);
    return this.inlineCode(field, slot, next, next);
  }

  text(field: string): (frame: Frame) => string {
    return this.attributeErrors(field, compileText(this.field(field)?.template ?? [], this.scopeOf(field)));
  }

  secretText(field: string): (frame: Frame) => TextPiece[] {
    const { template = [], source = '' } = this.field(field) ?? {};
    const scope = this.scopeOf(field);
    const parts = template.map((part): ((frame: Frame) => TextPiece) => {
      if (typeof part === 'string') return () => part;
      const secret = secretName(part);
      if (secret !== undefined) return () => ({ secret });
      const evaluate = scope.compile(part);
      return (frame) => {
        const value = evaluate(frame);
        const text = sizeChecked(placeholderText(value, part, scope));
        this.machine.runtime.countWork(text.length);
        return {
          source: source.slice(part.start, part.end),
          at: { field, source, start: part.start, end: part.end },
          value,
          text,
        };
      };
    });
    return this.attributeErrors(field, (frame) => parts.map((part) => part(frame)));
  }

  mayReadKey(field: string, key: string): boolean {
    const target = this.field(field)?.tree;
    return target !== undefined && mayReadKey(this.compiledNode.flow.analysis.graph, target, key);
  }

  store(field: string): Store {
    const tree = this.field(field)?.tree;
    if (!tree) return () => undefined;
    const store = compileTarget(tree, this.scopeOf(field));
    return tree.type === 'Identifier' ? store : this.attributeErrors(field, store);
  }

  assignment(field: string, value: Evaluate): (frame: Frame) => void {
    const evaluate = this.catchInField(this.compiledNode.field ?? field, value);
    this.compiledNode.field = field;
    return compileAssignment(this.tree(field), evaluate, this.scopeOf(field));
  }

  slot(field: string): number | undefined {
    const tree = this.field(field)?.tree;
    return tree && localSlot(tree, this.compiledNode.flow.scope);
  }

  hiddenSlot(): number {
    return this.compiledNode.flow.emptyFrame.push(UNSET) - 1;
  }

  exit(name: string): Step {
    const step = new Step({ node: this.compiledNode.node.node.id, exit: name });
    this.compiledNode.flow.exits.push(step);
    return step;
  }

  write(text: string): void {
    this.machine.settings.write(text);
  }

  now(): number {
    return this.machine.runtime.settings.now();
  }

  perform(effect: Effect, resume: (value: unknown) => NextStep): NextStep {
    return this.machine.perform(this.compiledNode, effect, resume);
  }

  call(name: string, args: Map<string, unknown>, resume: (result: unknown) => NextStep): NextStep {
    return this.machine.call(this.compiledNode, this.flows.get(name)!, args, resume);
  }

  private inlineCode(field: string, slot: number, ifTrue: NextStep, ifFalse: NextStep): InlineCode {
    const { evaluate, leftSlot, operator, rightSlot, constant } = compileOperand(
      this.tree(field),
      this.scopeOf(field),
      this.expression(field),
    );
    return { evaluate, leftSlot, operator, rightSlot, constant, slot, ifTrue, ifFalse };
  }

  protected scopeOf(id: string): Scope {
    return { ...this.compiledNode.flow.scope, field: this.field(id) ?? { id, source: '' } };
  }

  protected field(id: string): ParsedField | undefined {
    return fieldsOf(this.compiledNode.node.read).find((field) => field.id === id);
  }

  protected tree(id: string): AnyNode {
    const tree = this.field(id)?.tree;
    if (!tree)
      throw new Error(
        `The ${this.compiledNode.node.node.type} node compiles "${id}", which its fields do not list.`,
      );
    return tree;
  }

  /**
   * Makes errors from `act` name `field`. A node's first field becomes its default, so the common node needs no
   * try/catch.
   */
  private attributeErrors<Result>(field: string, act: (frame: Frame, value?: unknown) => Result): typeof act {
    if (this.compiledNode.field !== undefined) return this.catchInField(field, act);
    this.compiledNode.field = field;
    return act;
  }

  private catchInField<Result>(field: string, act: (frame: Frame, value?: unknown) => Result): typeof act {
    return (frame, value) => {
      try {
        return act(frame, value);
      } catch (thrown) {
        throw toSteplineError(thrown).at({ field });
      }
    };
  }
}
