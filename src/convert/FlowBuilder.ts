import { limits } from '../errors/limits.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import type { NodeData } from '../nodes/definition.ts';
import { newEdge, type Flow } from '../project/Project.ts';

/** An exit that has no edge yet. */
export type OpenExit = [node: string, exit: string];

/** Builds a flow from top to bottom. Each new node is connected to all the exits that are open. */
export class FlowBuilder {
  readonly flow: Flow;
  open: OpenExit[] = [];
  /** Set inside a `try`: collects the `error` exit of each node that is added. */
  errorExits: OpenExit[] | undefined;
  /** The source line of each node, by id. */
  readonly lines = new Map<string, number>();
  line = 1;

  constructor(name: string) {
    this.flow = { name, nodes: [{ id: 'start', type: 'start', data: {} }], edges: [] };
    this.open = [['start', 'next']];
  }

  get isReachable(): boolean {
    return this.open.length > 0;
  }

  /** Adds a node, whose `exit` becomes the only open one. With null, no exit stays open. */
  add(type: string, data: NodeData, exit: string | null = 'next'): string {
    const id = this.addUnconnected(type, data);
    this.connectTo(id);
    if (exit !== null) {
      this.open = [[id, exit]];
      this.errorExits?.push([id, 'error']);
    }
    return id;
  }

  /** Adds a node without an incoming edge, such as a note. */
  addUnconnected(type: string, data: NodeData): string {
    // A `finally` is built once for each way out, so a short program can ask for any number of nodes.
    if (this.flow.nodes.length >= limits.nodes)
      throw new SteplineError('limit-nodes', { limit: limits.nodes });
    const id = `n${this.flow.nodes.length}`;
    this.flow.nodes.push({ id, type, data });
    this.lines.set(id, this.line);
    return id;
  }

  connectTo(target: string): void {
    for (const [source, exit] of this.takeOpen()) this.flow.edges.push(newEdge(source, exit, target));
  }

  /** Removes and returns the open exits. */
  takeOpen(): OpenExit[] {
    return this.open.splice(0);
  }

  get hasSteps(): boolean {
    return this.flow.edges.length > 0;
  }

  /** Returns a function that gives the id of the first node added after this call, notes aside. */
  watchFirst(): () => string | undefined {
    const { length } = this.flow.nodes;
    return () => this.flow.nodes.slice(length).find(({ type }) => type !== 'note')?.id;
  }

  branch(condition: string, ifTrue: () => void, ifFalse?: () => void, more: NodeData = {}): void {
    const id = this.add('if', { ...more, condition }, 'true');
    ifTrue();
    const ends = this.takeOpen();
    this.open = [[id, 'false']];
    ifFalse?.();
    this.open = [...ends, ...this.open];
  }

  loop(type: string, data: NodeData, body: () => void): void {
    const id = this.add(type, data, 'body');
    body();
    this.connectTo(id);
    this.open = [[id, 'done']];
  }
}

/** Escapes literal text for a text field, in which `{{` would open a placeholder. */
export function escapeText(text: string): string {
  return text.replace(/\{{2,}|\{$/g, (braces) => `{{ "${braces}" }}`);
}
