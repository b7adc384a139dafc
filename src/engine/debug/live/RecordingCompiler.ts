import { toSteplineError } from '../../../errors/failure.ts';
import { NO_SLOT } from '../../../expression/Operand.ts';
import type { Evaluate, Frame, Store } from '../../../expression/values.ts';
import type { Execute, InlineCode, NextStep, NodeDefinition, TextPiece } from '../../../nodes/definition.ts';
import type { Effect } from '../../../nodes/effects.ts';
import { fieldsOf } from '../../../nodes/parseField.ts';
import type { NodeCompiler } from '../../interpreter/NodeCompiler.ts';
import type { CompiledNode, Step } from '../../interpreter/Step.ts';
import { GuardedCompiler, type Guard } from './GuardedCompiler.ts';
import type { Exchange } from '../LiveQuery.ts';
import type { SamplePort } from './SamplePort.ts';
import { SeriesRecorder } from './SeriesRecorder.ts';
import type { NodeRecord, Visits } from './Visits.ts';

export interface LiveContext extends Guard {
  port: SamplePort;
  /** The records of a node's flow, if that is the one that was asked about. */
  visitsOf: (flow: string) => Visits | undefined;
  selected: string | undefined;
  /** Called before the selected node evaluates its fields. */
  onSelected: (records: NodeRecord[], compiledNode: CompiledNode, frame: Frame) => void;
}

function asFunction(code: Execute | InlineCode): Execute {
  if (typeof code === 'function') return code;
  return (frame) => {
    const value = code.evaluate(frame);
    if (code.slot !== NO_SLOT) frame[code.slot] = value;
    return value ? code.ifTrue : code.ifFalse;
  };
}

function textOf(pieces: TextPiece[]): string {
  return pieces
    .map((piece) => (typeof piece === 'string' ? piece : 'text' in piece ? piece.text : '•••'))
    .join('');
}

/** Compiles a node so that it notes what each of its fields gives. */
export class RecordingCompiler extends GuardedCompiler {
  private readonly live: LiveContext;
  private readonly visits: Visits | undefined;
  private readonly isSelected: boolean;
  /** The records of the execution that began last. */
  private records: NodeRecord[] = [];

  constructor(live: LiveContext, ...parts: ConstructorParameters<typeof NodeCompiler>) {
    super(live, ...parts);
    this.live = live;
    this.visits = live.visitsOf(this.compiledNode.flow.analysis.name);
    this.isSelected = this.visits !== undefined && this.compiledNode.node.node.id === live.selected;
  }

  override compileNode(): ReturnType<NodeDefinition['compile']> {
    const code = super.compileNode();
    if (!this.visits) return code;
    if (!('begin' in code)) return this.visiting(this.afterSoundFields(asFunction(code)), this.isSelected);
    return {
      begin: this.visiting(code.begin, this.isSelected),
      nextRound: this.visiting(code.nextRound, false),
    };
  }

  override expression(field: string): Evaluate {
    return this.noting(field, super.expression(field), (value) => value);
  }

  override text(field: string): (frame: Frame) => string {
    return this.noting(field, super.text(field), (text) => text);
  }

  override secretText(field: string): (frame: Frame) => TextPiece[] {
    return this.noting(field, super.secretText(field), textOf);
  }

  override store(field: string): Store {
    const store = super.store(field);
    if (!this.visits || !this.field(field)) return store;
    return (frame, value) => {
      store(frame, value);
      this.note(field, frame, value);
    };
  }

  override perform(effect: Effect, resume: (value: unknown) => NextStep): NextStep {
    const { compiledNode, records } = this;
    // The request to show is the first that has no reply of its own, or else the first of all.
    const isOpen = ({ reply, fault, isOld }: Exchange): boolean => isOld === true || !(reply ?? fault);
    const onExchange = (exchange: Exchange): void => {
      for (const record of records)
        if (!record.exchange || (isOpen(exchange) && !isOpen(record.exchange))) record.exchange = exchange;
    };
    this.live.port.asker = { compiledNode, onExchange: this.isSelected ? onExchange : undefined };
    return super.perform(effect, resume);
  }

  /** In a node that has an error, the fields that have none still show their values. */
  private afterSoundFields(halt: Execute): Execute {
    if (this.errors.length === 0) return halt;
    const readers = fieldsOf(this.compiledNode.node.read).flatMap(({ id, kind, error }) => {
      if (error || this.errors.some(({ field }) => field === id)) return [];
      return kind === 'expression' || kind === 'text' || kind === 'secretText' ? [this[kind](id)] : [];
    });
    return (frame) => {
      for (const read of readers) {
        try {
          read(frame);
        } catch (thrown) {
          // The error has been noted for its field.
          if (!toSteplineError(thrown).isCatchable) throw thrown;
        }
      }
      return halt(frame);
    };
  }

  private visiting(execute: Execute, isWatched: boolean): Execute {
    const { compiledNode } = this;
    const { node } = compiledNode;
    const visits = this.visits!;
    // A loop's counter and a flow's inputs are put straight into their slots.
    const names = fieldsOf(node.read).flatMap(({ id, kind }) => {
      const slot = kind === 'name' ? this.slot(id) : undefined;
      return slot === undefined ? [] : [{ id, slot }];
    });
    return (frame) => {
      this.records = visits.enter(node, frame);
      if (isWatched) this.live.onSelected(this.records, compiledNode, frame);
      const next = execute(frame) as Step;
      if (!next.from) return next;
      if (next.from.exit !== 'done') for (const { id, slot } of names) this.note(id, frame, frame[slot]);
      visits.leave(node, frame, next.from.exit);
      return next;
    };
  }

  private noting<Value>(
    field: string,
    evaluate: (frame: Frame) => Value,
    shown: (value: Value) => unknown,
  ): (frame: Frame) => Value {
    if (!this.visits) return evaluate;
    return (frame) => {
      try {
        const value = evaluate(frame);
        this.note(field, frame, shown(value));
        return value;
      } catch (thrown) {
        const error = toSteplineError(thrown);
        if (error.isCatchable) for (const series of this.seriesOf(field, frame)) series.error ??= error;
        throw error;
      }
    };
  }

  private note(field: string, frame: Frame, value: unknown): void {
    for (const series of this.seriesOf(field, frame)) series.add(value);
  }

  private seriesOf(id: string, frame: Frame): SeriesRecorder[] {
    return this.visits!.recordsOf(this.compiledNode.node, frame).map((record) => {
      record.isOld ||= this.live.port.hasUsedOld;
      if (!record.fields.has(id)) {
        const field = this.field(id);
        record.fields.set(id, new SeriesRecorder(field?.template && field.source));
      }
      return record.fields.get(id)!;
    });
  }
}
