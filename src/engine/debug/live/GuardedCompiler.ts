import type { Problem } from '../../../analysis/check/Problem.ts';
import type { NodeDefinition } from '../../../nodes/definition.ts';
import { NodeCompiler } from '../../interpreter/NodeCompiler.ts';
import type { LiveStop } from '../LiveQuery.ts';

export interface Guard {
  /** The checker's errors in one node. */
  errorsAt: (flow: string, node: string) => Problem[];
  halt: (stop: LiveStop) => never;
}

/** Compiles a project that has errors. A run of it ends at the first node that has one. */
export class GuardedCompiler extends NodeCompiler {
  protected readonly errors: Problem[];
  private readonly guard: Guard;

  constructor(guard: Guard, ...parts: ConstructorParameters<typeof NodeCompiler>) {
    super(...parts);
    this.guard = guard;
    this.errors = guard.errorsAt(this.compiledNode.flow.analysis.name, this.compiledNode.node.node.id);
  }

  override compileNode(): ReturnType<NodeDefinition['compile']> {
    const [error] = this.errors;
    if (!error) return super.compileNode();
    return () => this.guard.halt({ reason: 'problem', flow: error.flow, node: error.node, error });
  }
}
