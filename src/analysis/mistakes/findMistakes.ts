import type { AnyNode } from 'acorn';
import { forEachChild } from '../../expression/children.ts';
import { answerRules } from './answers.ts';
import { callRules } from './calls.ts';
import { comparisonRules } from './comparisons.ts';
import { conditionRules } from './conditions.ts';
import { dayRules } from './days.ts';
import { misfit } from './fieldUses.ts';
import { keyRules } from './keys.ts';
import { listRules } from './lists.ts';
import type { Mistake } from './Mistake.ts';
import { numberRules } from './numbers.ts';
import { commentAsDivision, operatorRules } from './operators.ts';
import { placeholderRules, textMistakes } from './placeholders.ts';
import { Site } from './Site.ts';

type AnyRule = (node: AnyNode, site: Site, parent: AnyNode | undefined) => Mistake | undefined | false;

/** For each part of an expression, only the first rule that finds something counts, so the order matters. */
const rulesByType = new Map<string, AnyRule[]>();
for (const rules of [
  numberRules,
  operatorRules,
  dayRules,
  comparisonRules,
  listRules,
  placeholderRules,
  answerRules,
  keyRules,
  callRules,
  conditionRules,
]) {
  // Each rule is filed under the type of node that it takes.
  for (const [type, own] of Object.entries(rules))
    rulesByType.set(type, [...(rulesByType.get(type) ?? []), ...(own as AnyRule[])]);
}

const noRules: AnyRule[] = [];

/** The likely mistakes in a field that parses, and whose types have been worked out. */
export function findMistakes(site: Site): Mistake[] {
  const { kind, tree, template, source } = site.field;
  const found = template ? textMistakes(site) : [];
  const visit = (node: AnyNode, parent?: AnyNode): void => {
    for (const rule of rulesByType.get(node.type) ?? noRules) {
      const one = rule(node, site, parent);
      if (one && found.push(one)) break;
    }
    forEachChild(node, visit);
  };
  for (const part of template ?? []) if (typeof part !== 'string') visit(part);
  if (!tree || (kind !== 'expression' && tree.type !== 'MemberExpression')) return found;
  visit(tree);
  // What is wrong with the whole is often only the result of a mistake in a part.
  const whole =
    kind === 'expression' &&
    found.length === 0 &&
    ((source.includes('//') ? commentAsDivision(tree, site) : undefined) ?? misfit(tree, site));
  return whole ? [whole] : found;
}
