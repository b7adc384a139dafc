import type { AnyNode } from 'acorn';
import type { Mistake } from './Mistake.ts';
import { Site } from './Site.ts';

/** Looks at one part of an expression. */
export type Rule<Type extends AnyNode['type']> = (
  node: Extract<AnyNode, { type: Type }>,
  site: Site,
  parent: AnyNode | undefined,
) => Mistake | undefined | false;

export type Rules = { [Type in AnyNode['type']]?: Rule<Type>[] };
