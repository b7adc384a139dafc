import { Type } from './Type.ts';

/** What names mean where an expression stands. */
export interface TypeScope {
  /** Undefined for a name that is no variable. `isLater` is for a function that may be called at any time. */
  variable: (name: string, isLater: boolean) => Type | undefined;
  /** What a flow returns, or undefined if there is no such flow. */
  flowResult: (name: string) => Type | undefined;
}
