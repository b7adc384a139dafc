import type { AnyNode, MemberExpression } from 'acorn';
import type { FlowAnalysis } from '../../../analysis/ProjectAnalysis.ts';
import type { DeclaredTypes } from './DeclaredTypes.ts';
import type { StaticType } from './StaticType.ts';
import type { Typed } from './Typed.ts';

/** What a call or an operation needs of `Typer` for its parts. */
export interface PartTyper {
  readonly declared: DeclaredTypes;
  flowNamed(name: string): FlowAnalysis | undefined;
  isBuiltIn(name: string): boolean;
  requiredInputsOf(flow: FlowAnalysis): number;
  typed(node: AnyNode): Typed;
  fit(node: AnyNode, wanted: StaticType): Typed;
  owner(node: AnyNode): Typed;
  test(node: AnyNode): AnyNode;
  deleted(node: AnyNode): AnyNode;
  memberOfAny(node: MemberExpression): Typed;
  callback(node: AnyNode, given: StaticType[], wanted?: StaticType, isAnnotated?: boolean): Typed | undefined;
}
