import type { AnyNode } from 'acorn';
import { fieldsOf, type ParsedField } from '../../nodes/parseField.ts';
import type { ValueSchema } from '../../nodes/ValueSchema.ts';
import { edgeFrom, type GraphNode } from '../../project/Graph.ts';
import type { FlowAnalysis, ProjectAnalysis } from '../ProjectAnalysis.ts';
import { Evaluator } from './Evaluator.ts';
import { Cell, Heap } from './Heap.ts';
import { Solver } from './Solver.ts';
import { Type, types } from './Type.ts';
import { typeOfInput, typeOfSchema } from './typeOfSchema.ts';
import type { TypeScope } from './TypeScope.ts';
import { Variables } from './Variables.ts';

const errorSchema: ValueSchema = {
  type: 'object',
  properties: {
    name: { type: 'string' },
    code: { type: 'string' },
    message: { type: 'string' },
    explanation: { type: 'string' },
  },
  required: ['name', 'code', 'message'],
};

interface FlowState {
  variables: Variables;
  result: Cell;
}

/**
 * The types of a project's variables and expressions. No run contradicts them: where the inference cannot be sure,
 * the type is `unknown`. Any flow may be the one that is run, so an input has only the type that it declares.
 */
export class ProjectTypes {
  private readonly solver = new Solver();
  private readonly heap = new Heap(this.solver);
  private readonly evaluator = new Evaluator(this.heap);
  private readonly flows = new Map<string, FlowState>();

  constructor({ flows }: ProjectAnalysis) {
    const { heap, solver } = this;
    for (const flow of flows.values())
      this.flows.set(flow.name, { variables: new Variables(flow, heap, solver), result: new Cell() });
    for (const flow of flows.values()) {
      const { nodes, dominators } = flow.graph;
      for (const vertex of dominators.order) if (vertex < nodes.length) this.addNode(flow, nodes[vertex]!);
    }
    solver.solve();
  }

  /** The type of any part of an expression in a node that can run, or in one given to `evaluate`. */
  typeOf(tree: AnyNode): Type {
    return this.evaluator.found.get(tree) ?? types.unknown;
  }

  /** Works out the types in an expression that is not part of the project, as if it stood in a node. */
  evaluate(tree: AnyNode, flow: FlowAnalysis, node?: GraphNode): Type {
    this.solver.add(() => this.evaluator.typeOf(tree, this.scopeAt(flow, node)));
    this.solver.solve();
    return this.typeOf(tree);
  }

  /** The type of all that a variable is ever assigned. */
  variable(flow: string, name: string): Type {
    return this.flows.get(flow)!.variables.read(name);
  }

  writersOf(flow: string, name: string): GraphNode[] {
    return this.flows.get(flow)!.variables.writersOf(name);
  }

  resultOf(flow: string): Type {
    return this.flows.get(flow)!.result.type;
  }

  itemOf(list: Type): Type {
    return this.heap.itemOf(list);
  }

  keysOf(object: Type): { names: string[]; isComplete: boolean } {
    return this.heap.keysOf(object);
  }

  /** With no key, the type under any key. */
  valueOf(object: Type, key?: string): Type {
    return this.heap.valueOf(object, key);
  }

  private readonly flowResult = (name: string): Type | undefined => {
    const result = this.flows.get(name)?.result;
    return result && this.heap.read(result);
  };

  private scopeAt(flow: FlowAnalysis, node: GraphNode | undefined, assigned?: Map<string, Type>): TypeScope {
    const { variables } = this.flows.get(flow.name)!;
    return {
      flowResult: this.flowResult,
      variable(name, isLater) {
        if (!flow.variables.has(name)) return undefined;
        // While Start works out a default, the inputs after it have not been checked yet.
        if (node === flow.graph.start && !assigned?.has(name)) return types.unknown;
        return isLater ? variables.read(name) : (assigned?.get(name) ?? variables.read(name, node));
      },
    };
  }

  private addNode(flow: FlowAnalysis, node: GraphNode): void {
    const { heap, evaluator } = this;
    const { variables, result } = this.flows.get(flow.name)!;
    const { definition, data, exits } = node.read;
    const fields = fieldsOf(node.read);
    const code = definition?.code?.(data);
    const canFail = edgeFrom(node, 'error') !== undefined;
    if (canFail) variables.assign('error', node, typeOfSchema(errorSchema, heap));
    if (exits.some((exit) => !edgeFrom(node, exit))) heap.write(result, types.undefined);
    // Made once, because each call makes new shapes. If Start can fail, a run may go on with inputs that do not fit.
    const inputs =
      node === flow.graph.start
        ? flow.inputs.map((input) => (canFail ? types.unknown : typeOfInput(input, heap)))
        : [];
    const schema = definition?.storedSchema?.(data);
    const stored =
      schema &&
      (definition?.answerAs && schema.type === 'string' ? types.answer : typeOfSchema(schema, heap));

    this.solver.add(() => {
      const assigned = new Map<string, Type>();
      const scope = this.scopeAt(flow, node, assigned);
      const bind = (name: string, type: Type): void => {
        assigned.set(name, type);
        variables.assign(name, node, type);
      };
      /** The type of the last expression. Fields come in the order of evaluation, so a target follows its value. */
      let value: Type | undefined;
      let callee: string | undefined;
      const storedIn = ({ id, path }: ParsedField): Type => {
        // A default need not fit the type of its input.
        if (inputs.length > 0) return heap.join(inputs[Number(path[1])]!, value ?? types.never);
        if (callee !== undefined) return this.flowResult(callee) ?? types.unknown;
        if (code?.kind === 'assign') return value!;
        if (code?.kind === 'each' && id === code.variable) return evaluator.iterated(value!);
        return code?.kind === 'each' || code?.kind === 'count' ? types.number : (stored ?? types.unknown);
      };
      for (const field of fields) {
        const { kind, tree, template, error } = field;
        if (kind === 'flow') callee = field.source;
        else if (kind === 'expression') {
          value = error ? types.unknown : evaluator.typeOf(tree!, scope);
          if (callee !== undefined) heap.escape(value);
        } else if (template) {
          if (!error)
            for (const part of template) if (typeof part !== 'string') evaluator.typeOf(part, scope);
        } else {
          if (!error) evaluator.store(tree!, storedIn(field), scope, bind);
          value = undefined;
        }
      }
      if (code?.kind === 'return') heap.write(result, value ?? types.undefined);
    });
  }
}
