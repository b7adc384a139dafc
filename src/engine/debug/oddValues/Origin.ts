import type { AnyNode } from 'acorn';
import type { Phrase } from '../../../errors/Phrase.ts';
import type { SourceField } from '../../../expression/Scope.ts';
import type { NodePlace } from '../DebugQuery.ts';

/** A part of an expression in a project, or with no `field` a whole node. */
export interface Site extends NodePlace {
  field?: SourceField;
  tree?: AnyNode;
}

/** Where an odd value first arose. */
export interface Origin {
  site: Site;
  /** What shows for it, also once it has become part of a text. */
  word: string;
  /** Most origins are never shown, so their words are put together on demand. */
  explain: () => { explanation: Phrase; advice?: Phrase };
  /** The origin of another odd value that led to this one, as a missing value leads to NaN. */
  cause?: Origin;
  /** Its author wrote the value out. */
  isWritten?: boolean;
  /** No more is known than that the value was there. */
  isUnexplained?: boolean;
}

/** A value, with its origin if it is odd, or is a text that an odd value went into. */
export interface Traced {
  value: unknown;
  origin: Origin | undefined;
}

/** The value that a part of an expression gave. */
export interface Evaluated extends Traced {
  tree: AnyNode;
}
