import { limits } from '../errors/limits.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import type { NodeData } from '../nodes/definition.ts';
import { newEdge, type Flow } from '../project/Project.ts';

/** An exit that has no edge yet. */
export type OpenEnd = [node: string, exit: string];

/** Builds a flow from the top down. Whatever is added next follows the ends that are open. */
export class FlowBuilder {
  readonly flow: Flow;
  open: OpenEnd[] = [];
  /** While this is set, the `error` exit of each node that is added joins it. */
  failures: OpenEnd[] | undefined;
  /** Where in its source each node comes from, by id. */
  readonly lines = new Map<string, number>();
  line = 1;

  constructor(name: string) {
    this.flow = { name, nodes: [{ id: 'start', type: 'start', data: {} }], edges: [] };
    this.open = [['start', 'next']];
  }

  get isReachable(): boolean {
    return this.open.length > 0;
  }

  /** Adds a node, after which `exit` is the open end. With null, nothing is open. */
  add(type: string, data: NodeData, exit: string | null = 'next'): string {
    const id = this.note(type, data);
    this.leadTo(id);
    if (exit !== null) {
      this.open = [[id, exit]];
      this.failures?.push([id, 'error']);
    }
    return id;
  }

  /** Adds a node that nothing leads to. */
  note(type: string, data: NodeData): string {
    // A `finally` is built once for each way out, so a short program can ask for any number of nodes.
    if (this.flow.nodes.length >= limits.nodes)
      throw new SteplineError('limit-nodes', { limit: limits.nodes });
    const id = `n${this.flow.nodes.length}`;
    this.flow.nodes.push({ id, type, data });
    this.lines.set(id, this.line);
    return id;
  }

  leadTo(target: string): void {
    for (const [source, exit] of this.take()) this.flow.edges.push(newEdge(source, exit, target));
  }

  /** The open ends, which are then open no more. */
  take(): OpenEnd[] {
    return this.open.splice(0);
  }

  get hasSteps(): boolean {
    return this.flow.edges.length > 0;
  }

  /** Gives a function that tells which node was the first to be wired in since now, if any has been. */
  watchFirst(): () => string | undefined {
    const { length } = this.flow.nodes;
    return () => this.flow.nodes.slice(length).find(({ type }) => type !== 'note')?.id;
  }

  branch(condition: string, ifTrue: () => void, ifFalse?: () => void, more: NodeData = {}): void {
    const id = this.add('if', { ...more, condition }, 'true');
    ifTrue();
    const ends = this.take();
    this.open = [[id, 'false']];
    ifFalse?.();
    this.open = [...ends, ...this.open];
  }

  loop(type: string, data: NodeData, body: () => void): void {
    const id = this.add(type, data, 'body');
    body();
    this.leadTo(id);
    this.open = [[id, 'done']];
  }
}

/** Plain text as part of a text field, in which two braces would open a placeholder. */
export function plainText(text: string): string {
  return text.replace(/\{{2,}|\{$/g, (braces) => `{{ "${braces}" }}`);
}
