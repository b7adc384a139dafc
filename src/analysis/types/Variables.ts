import { isLoop } from '../../nodes/readNode.ts';
import { fieldsOf } from '../../nodes/parseField.ts';
import { edgeFrom, type GraphEdge, type GraphNode } from '../../project/Graph.ts';
import type { FlowAnalysis } from '../ProjectAnalysis.ts';
import { Cell, Heap } from './Heap.ts';
import { Solver } from './Solver.ts';
import { Type, types } from './Type.ts';

/** How many nodes the searches for assignments may visit, for each node of the flow. It keeps checking linear. */
const VISITS_PER_NODE = 20;
const FREE_VISITS = 20_000;

interface Variable {
  /** All that it is ever assigned. */
  all: Cell;
  writers: GraphNode[];
  /** The cells below are made only for a variable that several nodes assign. */
  assignedAt?: Map<GraphNode, Cell>;
  before?: Map<GraphNode, Cell>;
}

/** The types of one flow's variables, node by node. A read sees only the assignments that can reach it. */
export class Variables {
  private readonly flow: FlowAnalysis;
  private readonly heap: Heap;
  private readonly solver: Solver;
  private readonly byName = new Map<string, Variable>();
  private visitsLeft: number;

  constructor(flow: FlowAnalysis, heap: Heap, solver: Solver) {
    const { graph } = flow;
    this.flow = flow;
    this.heap = heap;
    this.solver = solver;
    this.visitsLeft = FREE_VISITS + VISITS_PER_NODE * graph.nodes.length;
    for (const node of graph.nodes) {
      if (!graph.isReachable(node)) continue;
      for (const { uses } of fieldsOf(node.read))
        for (const use of uses) if (use.access === 'write') this.addWriter(use.name, node);
      if (edgeFrom(node, 'error')) this.addWriter('error', node);
    }
    for (const [name, variable] of this.byName) {
      // `error` is assigned along an edge and not by a node, so all of its assignments count everywhere.
      if (variable.writers.length === 1 || name === 'error') continue;
      variable.assignedAt = new Map(variable.writers.map((writer) => [writer, new Cell()]));
      variable.before = new Map();
    }
  }

  /** The nodes that assign a variable. */
  writersOf(name: string): GraphNode[] {
    return this.byName.get(name)?.writers ?? [];
  }

  /** With no node, the type at any time. */
  read(name: string, node?: GraphNode): Type {
    const variable = this.byName.get(name);
    if (!variable) return types.never;
    const isPlaced =
      node !== undefined && node !== this.flow.graph.start && this.flow.graph.isReachable(node);
    return this.heap.read(isPlaced ? this.cellBefore(variable, node) : variable.all);
  }

  assign(name: string, node: GraphNode, type: Type): void {
    const variable = this.byName.get(name);
    const own = variable?.assignedAt?.get(node);
    if (own) this.heap.write(own, type);
    if (variable) this.heap.write(variable.all, type);
  }

  private addWriter(name: string, node: GraphNode): void {
    const writers = this.byName.get(name)?.writers;
    if (!writers) this.byName.set(name, { all: new Cell(), writers: [node] });
    else if (writers.at(-1) !== node) writers.push(node);
  }

  /** Walks back to the last assignment, or to a node where paths meet and the types along them are joined. */
  private cellBefore(variable: Variable, node: GraphNode): Cell {
    const { before, assignedAt, all } = variable;
    if (!before) return all;
    let cell = before.get(node);
    for (let at = node; !cell;) {
      const [edge, other] = at.incoming;
      if (this.visitsLeft-- <= 0) cell = all;
      else if (!edge || other || (assignedAt!.has(edge.from) && !assigns(edge)))
        before.set(at, (cell = this.joinedBefore(variable, at)));
      else cell = assignedAt!.get(edge.from) ?? before.get((at = edge.from));
    }
    before.set(node, cell);
    return cell;
  }

  private joinedBefore(variable: Variable, node: GraphNode): Cell {
    const { heap } = this;
    const cell = new Cell();
    this.visitsLeft -= node.incoming.length;
    this.solver.add(() => {
      for (const edge of node.incoming) {
        if (!this.flow.graph.isReachable(edge)) continue;
        const assigned = variable.assignedAt!.get(edge.from);
        if (assigned) heap.write(cell, heap.read(assigned));
        if (!assigned || !assigns(edge)) heap.write(cell, heap.read(this.cellBefore(variable, edge.from)));
      }
    });
    return cell;
  }
}

/** A node that fails, or a loop that is done, may have left its variable as it was. */
function assigns({ from, exit }: GraphEdge): boolean {
  return exit !== 'error' && (!isLoop(from.read) || exit === 'body');
}
