import type { Binding } from './Bindings.ts';
import type { Source } from './Source.ts';
import { isFunction, type FunctionNode } from './syntax.ts';

/** The code that becomes one flow: a function, or the program's top-level statements. */
export interface FlowUnit {
  node: FunctionNode | Source['program'];
  name: string;
  /** The variables of other units that it uses, itself or through its callees. They become its first inputs. */
  capturedVariables: Set<Binding>;
  /** The module's constants, of which it has its own copies. */
  constants: Set<Binding>;
  /** The units that it calls or refers to. */
  callees: Set<FlowUnit>;
  /** The everyday functions that it uses. None of its variables may take their names. */
  everyday: Set<string>;
  /** The variables that it declares, except constants and the names of flows. */
  own: Binding[];
  waits: boolean;
  hasTry: boolean;
  /** The variable that holds it as a value, when every reference must give the identical function. */
  closureVariable?: Binding;
}

/** Whether it has a rest parameter, which becomes a last input that takes a list. */
export function hasRest({ node }: FlowUnit): boolean {
  return isFunction(node) && node.params.at(-1)?.type === 'RestElement';
}
