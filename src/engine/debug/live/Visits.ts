import type { ValueOutline } from '../../../expression/outline.ts';
import type { Frame } from '../../../expression/values.ts';
import { isLoop, isStart } from '../../../nodes/readNode.ts';
import type { Graph, GraphNode } from '../../../project/Graph.ts';
import type { Exchange, Round } from '../LiveQuery.ts';
import type { SeriesRecorder } from './SeriesRecorder.ts';

/** What has been seen of one node, in all rounds or in one. */
export class NodeRecord {
  visits = 0;
  isOld = false;
  readonly fields = new Map<string, SeriesRecorder>();
  readonly watches = new Map<string, SeriesRecorder>();
  readonly exits = new Map<string, number>();
  variables: ValueOutline[] | undefined;
  exchange: Exchange | undefined;
}

function recordIn(records: Map<GraphNode, NodeRecord>, node: GraphNode): NodeRecord {
  return records.get(node) ?? records.set(node, new NodeRecord()).get(node)!;
}

/** The records of one flow's nodes. Each node has one for all rounds, and one for the picked round. */
export class Visits {
  readonly all = new Map<GraphNode, NodeRecord>();
  private readonly inRound = new Map<GraphNode, NodeRecord>();
  private readonly graph: Graph;
  private readonly head: GraphNode | undefined;
  private readonly number: number;
  private rounds = 0;
  /** The call that is in the picked round just now. */
  private roundFrame: Frame | undefined;

  constructor(graph: Graph, round: Round | undefined) {
    this.graph = graph;
    this.head = round && graph.byId.get(round.node);
    this.number = round?.number ?? 0;
  }

  /** The records that what a node does now goes into. */
  recordsOf(node: GraphNode, frame: Frame): NodeRecord[] {
    const all = recordIn(this.all, node);
    return frame === this.roundFrame ? [all, recordIn(this.inRound, node)] : [all];
  }

  enter(node: GraphNode, frame: Frame): NodeRecord[] {
    if (node === this.head) {
      if (++this.rounds === this.number) this.roundFrame = frame;
      else if (frame === this.roundFrame) this.roundFrame = undefined;
    }
    const records = this.recordsOf(node, frame);
    for (const record of records) record.visits++;
    return records;
  }

  leave(node: GraphNode, frame: Frame, exit: string): void {
    for (const { exits } of this.recordsOf(node, frame)) exits.set(exit, (exits.get(exit) ?? 0) + 1);
    if (node !== this.head || !isLoop(node.read) || exit === 'body') return;
    // The loop has ended, so this visit began no round after all.
    if (this.rounds-- !== this.number) return;
    this.roundFrame = undefined;
    this.inRound.clear();
  }

  /** The record to show for a node. A round that is no longer reached counts as not picked. */
  shownOf(node: GraphNode): NodeRecord | undefined {
    const { head, inRound } = this;
    if (!head || inRound.size === 0) return this.all.get(node);
    if (isStart(head.read) || node === head || this.graph.isInBody(head, node)) return inRound.get(node);
    return inRound.get(node) ?? this.all.get(node);
  }

  /** What repeats a node: its innermost loop, an edge that leads back to it, or the calls of its flow. */
  roundsOf(node: GraphNode): { node: string; count: number; areCalls: boolean } | undefined {
    const { graph, all } = this;
    const loops = graph.nodes.filter(
      (loop) => isLoop(loop.read) && (loop === node || graph.isInBody(loop, node)),
    );
    const innermost = loops.toSorted((a, b) => (graph.dominates(a, b) ? 1 : -1));
    for (const loop of innermost) {
      const count = all.get(loop)?.exits.get('body') ?? 0;
      if (count > 1) return { node: loop.node.id, count, areCalls: false };
    }
    const visits = all.get(node)?.visits ?? 0;
    const calls = (graph.start && all.get(graph.start)?.visits) ?? 0;
    if (loops.length === 0 && visits > calls) return { node: node.node.id, count: visits, areCalls: false };
    return calls > 1 ? { node: graph.start!.node.id, count: calls, areCalls: true } : undefined;
  }
}
