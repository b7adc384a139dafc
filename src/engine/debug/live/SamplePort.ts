import { deserializeError, type SerializedError } from '../../../errors/SerializedError.ts';
import { toSteplineError } from '../../../errors/failure.ts';
import { copyData } from '../../../expression/data.ts';
import { outlinesOf } from '../../../expression/outline.ts';
import type { Effect } from '../../../nodes/effects.ts';
import { fieldsOf } from '../../../nodes/parseField.ts';
import { serializeError } from '../../../errors/SerializedError.ts';
import type { CompiledNode } from '../../interpreter/Step.ts';
import { requestDigest } from '../../journal/JournalledPort.ts';
import { cannedPort } from '../../port/cannedPort.ts';
import type { EffectResult, Port } from '../../port/Port.ts';
import type { AskedQuestion, Exchange, Given, LiveQuery, LiveStop } from '../LiveQuery.ts';

const REPLY_PARTS = 1500;
const missing = { ask: 'answer', http: 'reply', node: 'outcome' } as const;

/** What a node that stores nothing and has one exit is taken to get, since no later value depends on it. */
const assumed = { http: { status: 200, headers: {}, body: null }, node: {} };

/** The node whose effect comes next. */
export interface Asker {
  compiledNode: CompiledNode;
  onExchange?: (exchange: Exchange) => void;
}

/** Stands in for the outside world with what a sample holds. It has no way to reach the real one. */
export class SamplePort implements Port {
  readonly questions = new Map<CompiledNode, AskedQuestion>();
  asker: Asker | undefined;
  /** Whether a reply to another request has been used. */
  hasUsedOld = false;
  private readonly query: LiveQuery;
  private readonly halt: (stop: LiveStop) => never;
  private readonly canned: Port;
  private readonly counts = new Map<CompiledNode, number>();

  constructor(query: LiveQuery, halt: (stop: LiveStop) => never) {
    this.query = query;
    this.halt = halt;
    this.canned = cannedPort(query.test ?? { now: new Date(query.now).toISOString() });
  }

  now(): number {
    return this.canned.now();
  }

  async perform(effect: Effect): Promise<EffectResult> {
    if (effect.kind === 'wait') return this.canned.perform(effect);
    const { compiledNode, onExchange } = this.asker!;
    const { read, node } = compiledNode.node;
    const place = { flow: compiledNode.flow.analysis.name, node: node.id };
    const index = this.counts.get(compiledNode) ?? 0;
    this.counts.set(compiledNode, index + 1);
    // The test is asked in any case, so that its later answers still meet their own questions.
    const ofTest = await this.fromTest(effect);
    const own = this.query.given.find((one) => one.flow === place.flow && one.node === place.node)?.values;
    const isRefused = effect.kind === 'http' && effect.refusal !== undefined;
    const { given, isOld } =
      own && !isRefused ? matching(own, effect, index) : { given: ofTest, isOld: false };
    this.hasUsedOld ||= isOld;
    if (effect.kind === 'http') onExchange?.({ index, effect, isOld, ...(given && shownReply(given)) });
    if (effect.kind === 'ask') {
      const asked = this.questions.get(compiledNode) ?? { ...place, question: effect.question, answers: [] };
      this.questions.set(compiledNode, asked);
      if (given) asked.answers.push(String(given.value));
    }
    if (given?.fault) throw deserializeError(copyData(given.fault) as SerializedError);
    if (given) return { value: copyData(given.value) };
    const isUnused = read.exits.length === 1 && !fieldsOf(read).some(({ kind }) => kind === 'target');
    if (isUnused && effect.kind !== 'ask') return { value: copyData(assumed[effect.kind]) };
    return this.halt({ reason: missing[effect.kind], ...place });
  }

  private async fromTest(effect: Effect): Promise<Given | undefined> {
    try {
      return { kind: effect.kind, ...(await this.canned.perform(effect)) };
    } catch (thrown) {
      const hasRunOut = toSteplineError(thrown).code.startsWith('test-');
      return hasRunOut ? undefined : { kind: effect.kind, fault: serializeError(thrown) };
    }
  }
}

/** Answers go by their order. A reply goes by its request, and failing that by its order, as an old one. */
function matching(values: Given[], effect: Effect, index: number): { given?: Given; isOld: boolean } {
  const inOrder = values[index]?.kind === effect.kind ? values[index] : undefined;
  if (effect.kind === 'ask') return { given: inOrder, isOld: false };
  const request = requestDigest(effect);
  const same = inOrder?.request === request ? inOrder : values.find((one) => one.request === request);
  return { given: same ?? inOrder, isOld: !same && inOrder !== undefined };
}

function shownReply({ value, fault }: Given): Pick<Exchange, 'reply' | 'fault'> {
  if (fault) return { fault: deserializeError(fault).report() };
  const { status, body, headers } = value as Record<string, unknown>;
  return { reply: outlinesOf([['', { status, body, headers }]], REPLY_PARTS)[0] };
}
