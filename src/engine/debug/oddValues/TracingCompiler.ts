import { NO_SLOT } from '../../../expression/Operand.ts';
import type { Scope } from '../../../expression/Scope.ts';
import type { Evaluate, Frame, Store } from '../../../expression/values.ts';
import type { Execute, InlineCode, NextStep, NodeDefinition, TextPiece } from '../../../nodes/definition.ts';
import { isStart } from '../../../nodes/readNode.ts';
import { NodeCompiler } from '../../interpreter/NodeCompiler.ts';
import type { NodePlace } from '../DebugQuery.ts';
import { foundAt, noResultAt } from './newOrigin.ts';
import { oddWord } from './oddness.ts';
import type { Evaluated, Origin, Site, Traced } from './Origin.ts';
import type { Tracer } from './Tracer.ts';

/** What the nodes of one traced replay share. */
export interface Tracing {
  tracer: Tracer;
  /** The arguments of the Call node whose flow is about to start, by the names of its inputs. */
  given?: Map<string, Traced | undefined>;
  /** What the flow that ended last gave, and where it ended. */
  result?: Traced & { site: Site };
  /** Called once a node has written a text, with its placeholders. */
  onWritten: (text: string, placeholders: Evaluated[], site: Site) => void;
}

/** Compiles a node so that origins go with its values: into variables, into and out of called flows, and to the output. */
export class TracingCompiler extends NodeCompiler {
  private readonly tracing: Tracing;
  private readonly place: NodePlace;
  /** What each of the node's expressions gave last. */
  private readonly latest = new Map<string, Traced>();
  /** Set while a called flow's result is being stored. */
  private received: Traced | undefined;
  /** How many values have been stored since an expression was evaluated, which for a loop is its round. */
  private round = 0;
  private lastText: { field: string; placeholders: Evaluated[] } | undefined;

  constructor(tracing: Tracing, ...parts: ConstructorParameters<typeof NodeCompiler>) {
    super(...parts);
    this.tracing = tracing;
    const { flow, node } = this.compiledNode;
    this.place = { flow: flow.analysis.name, node: node.node.id };
    const { finish } = this;
    this.finish = (frame, value) => {
      const [id] = this.latest.keys();
      const field = id === undefined ? undefined : this.field(id);
      const origin = field ? this.originOfOwn(value) : noResultAt(this.place);
      tracing.result = { value, origin, site: { ...this.place, field, tree: field?.tree } };
      tracing.tracer.returned(undefined, tracing.result);
      return finish(frame, value);
    };
  }

  override compileNode(): ReturnType<NodeDefinition['compile']> {
    const code = super.compileNode();
    return isStart(this.compiledNode.node.read) && typeof code === 'function'
      ? this.receivingInputs(code)
      : code;
  }

  override expression(field: string): Evaluate {
    const evaluate = super.expression(field);
    const latest: Traced = { value: null, origin: undefined };
    this.latest.set(field, latest);
    const { tracer } = this.tracing;
    return (frame) => {
      const value = tracer.evaluate(evaluate, frame, latest);
      this.round = 0;
      return value;
    };
  }

  override set(slot: number, field: string, exit: string): InlineCode {
    const code = super.set(slot, field, exit);
    const latest = this.latest.get(field)!;
    const { tracer } = this.tracing;
    const evaluate: Evaluate = (frame) => {
      const value = code.evaluate(frame);
      tracer.setVariable(frame, slot, latest);
      return value;
    };
    return { ...code, leftSlot: NO_SLOT, evaluate };
  }

  override text(field: string): (frame: Frame) => string {
    const evaluate = super.text(field);
    return (frame) => {
      let text = '';
      this.lastText = { field, placeholders: this.tracing.tracer.gather(() => (text = evaluate(frame))) };
      return text;
    };
  }

  override secretText(field: string): (frame: Frame) => TextPiece[] {
    const evaluate = super.secretText(field);
    return (frame) => {
      let pieces: TextPiece[] = [];
      this.tracing.tracer.gather(() => (pieces = evaluate(frame)));
      return pieces;
    };
  }

  override write(text: string): void {
    super.write(text);
    const { field = '', placeholders = [] } = this.lastText ?? {};
    this.tracing.onWritten(text, placeholders, { ...this.place, field: this.field(field) });
  }

  override store(field: string): Store {
    const store = super.store(field);
    if (!this.field(field)?.tree) return store;
    const noteStored = this.noting(field);
    return (frame, value) =>
      noteStored(
        frame,
        () => store(frame, value),
        () => value,
      );
  }

  override assignment(field: string, evaluate: Evaluate): (frame: Frame) => void {
    let value: unknown;
    const assign = super.assignment(field, (frame) => (value = evaluate(frame)));
    const noteStored = this.noting(field);
    return (frame) =>
      noteStored(
        frame,
        () => assign(frame),
        () => value,
      );
  }

  override call(name: string, args: Map<string, unknown>, resume: (result: unknown) => NextStep): NextStep {
    const { tracing } = this;
    const key = this.compiledNode.node.read.definition?.argumentsKey;
    tracing.given = new Map([...args.keys()].map((input) => [input, this.latest.get(`${key}.${input}`)]));
    return super.call(name, args, (value) => {
      const { result } = tracing;
      this.received = result && Object.is(result.value, value) ? result : { value, origin: undefined };
      return resume(value);
    });
  }

  protected override scopeOf(id: string): Scope {
    return this.tracing.tracer.scopeFor(super.scopeOf(id), this.place);
  }

  /** The origin of a value that one of the node's expressions gave, itself or as an item. */
  private originOfOwn(value: unknown): Origin | undefined {
    const key = this.round++;
    for (const own of this.latest.values()) {
      const origin = Object.is(own.value, value)
        ? own.origin
        : this.tracing.tracer.notes.find(own.value, key, value);
      if (origin) return origin;
    }
    return undefined;
  }

  private noting(field: string): (frame: Frame, store: () => void, stored: () => unknown) => void {
    const { tracer } = this.tracing;
    const scope = this.scopeOf(field);
    const site: Site = { ...this.place, field: scope.field, tree: this.tree(field) };
    return (frame, store, stored) => {
      const { received } = this;
      const operands = tracer.gather(store);
      const value = stored();
      const known = received ? received.origin : this.originOfOwn(value);
      const origin = known ?? (oddWord(value) === undefined ? undefined : foundAt(site, value));
      tracer.stored(site, scope, frame, { value, origin }, operands);
    };
  }

  private receivingInputs(start: Execute): Execute {
    const { tracing } = this;
    const { analysis, slots } = this.compiledNode.flow;
    const inputs = analysis.inputs.map(({ name }) => ({ name, slot: slots.get(name)! }));
    return (frame) => {
      const { given, tracer } = tracing;
      tracing.given = tracing.result = undefined;
      inputs.forEach(({ name, slot }, position) => {
        const value = frame[slot];
        const argument = given?.get(name);
        const ofCallNode = argument && Object.is(argument.value, value) ? argument.origin : undefined;
        const origin = given ? ofCallNode : tracer.originOfArgument(value, position);
        tracer.setVariable(frame, slot, { value, origin });
      });
      if (this.latest.size === 0) return start(frame);
      const before = inputs.map(({ slot }) => frame[slot]);
      const next = start(frame);
      inputs.forEach(({ slot }, position) => {
        const value = frame[slot];
        const isDefault = !Object.is(value, before[position]);
        if (isDefault) tracer.setVariable(frame, slot, { value, origin: this.originOfOwn(value) });
      });
      return next;
    };
  }
}
