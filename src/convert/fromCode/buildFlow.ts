import type { AnyNode } from 'acorn';
import { FlowBuilder } from '../FlowBuilder.ts';
import { printExpression as print } from '../printExpression.ts';
import { isInside, type Binding } from './Bindings.ts';
import { Expressions } from './Expressions.ts';
import type { Names } from './Names.ts';
import type { ProgramAnalysis, Unit } from './ProgramAnalysis.ts';
import { Statements } from './Statements.ts';
import { isFunction, lineOf, name, refusal } from './syntax.ts';

const parametersOf = ({ node }: Unit): AnyNode[] => (isFunction(node) ? node.params : []);

/** What a parameter binds, without its default or its dots. */
const patternOf = (parameter: AnyNode): AnyNode =>
  parameter.type === 'AssignmentPattern'
    ? parameter.left
    : parameter.type === 'RestElement'
      ? parameter.argument
      : parameter;

/** What it borrows, and then its parameters. One that is a pattern, or that needs a box, gets a name of its own. */
export function inputNames(unit: Unit, plan: ProgramAnalysis, names: Names): string[] {
  const own = parametersOf(unit).map((parameter) => {
    const binding = plan.bindings.of(patternOf(parameter));
    return binding && !plan.boxed.has(binding)
      ? names.of(binding)
      : names.temporary(binding ? `${binding.name}Given` : 'given');
  });
  return [...[...unit.borrowed].map((binding) => names.of(binding)), ...own];
}

/** A `var` is undefined from the function's start. That shows unless its first value is sure to come before any use. */
function mayBeReadFirst({ kind, declarator, uses }: Binding, plan: ProgramAnalysis): boolean {
  if (kind !== 'var' || !declarator) return false;
  const { parents } = plan.source;
  const statement = parents.get(parents.get(declarator)!)!;
  const isGivenValue = declarator.init !== null || /^For(In|Of)/.test(statement.type);
  const covered = /^(BlockStatement|Program|For(In|Of)?Statement)$/.test(statement.type) && isGivenValue;
  return (
    !covered ||
    uses.some(
      ({ at, isInit }) =>
        !isInit &&
        (at.start < declarator.end ||
          !isInside(at, statement) ||
          ('right' in statement && isInside(at, statement.right))),
    )
  );
}

export function buildFlow(
  unit: Unit,
  plan: ProgramAnalysis,
  names: Names,
  inputsOf: (unit: Unit) => string[],
): FlowBuilder {
  const attempt = (early: Set<Binding>): [FlowBuilder, Set<Binding>] => {
    const builder = new FlowBuilder(unit.name);
    const expressions = new Expressions(plan, unit, names);
    const statements = new Statements({ plan, names, expressions, builder, inputsOf });
    const assign = (binding: Binding, value: string): string =>
      builder.add('assign', { variable: names.of(binding), value });
    const { node } = unit;
    builder.lines.set('start', (builder.line = lineOf(node)));

    // The comment above the function, or above the declaration or the export that it is the whole of.
    for (
      let at: AnyNode | undefined = isFunction(node) ? node : undefined;
      at && (at === node || /^(Variable|Export)/.test(at.type));
      at = plan.source.parents.get(at)
    ) {
      statements.note(at);
    }
    for (const constant of unit.constants)
      assign(constant, print(expressions.rewrite(constant.declarator!.init!)));
    for (const binding of unit.own) {
      if (plan.isBoxedFromStart(binding)) assign(binding, '{}');
      else if (early.has(binding) && plan.boxed.has(binding))
        throw refusal('import-capture', binding.at, { name: binding.name });
      else if (early.has(binding) || mayBeReadFirst(binding, plan)) assign(binding, 'undefined');
    }

    statements.holdFunctions(node);

    // JavaScript lets any argument be left out, so each input has a default.
    const inputs = inputsOf(unit).map((input, index) => ({
      name: input,
      ...(index >= unit.borrowed.size && { default: 'undefined' }),
    }));
    parametersOf(unit).forEach((parameter, index) => {
      const input = inputs[unit.borrowed.size + index]!;
      const fallback = parameter.type === 'AssignmentPattern' ? parameter.right : undefined;
      const comesFirst = !builder.hasSteps || fallback?.type === 'Literal';
      if (fallback && comesFirst && !plan.hasEffect(fallback))
        input.default = print(expressions.rewrite(fallback));
      else if (fallback)
        builder.branch(`${input.name} === undefined`, () =>
          statements.effects.store(name(input.name), fallback),
        );
      const target = statements.bind(patternOf(parameter));
      if (print(target) !== input.name) statements.effects.store(target, name(input.name));
    });
    builder.flow.nodes[0]!.data = inputs.length > 0 ? { inputs } : {};

    if (!isFunction(node)) plan.top.statements.forEach((statement) => statements.add(statement));
    else if (node.body.type === 'BlockStatement') statements.add(node.body);
    else statements.return(node.body);
    if (builder.isReachable) builder.add('end', {}, null);
    return [builder, expressions.early];
  };
  // Which variables need a value from the start is known only once the body has been read.
  const [first, early] = attempt(new Set());
  return early.size === 0 ? first : attempt(early)[0];
}
