import type { AnyNode } from 'acorn';
import { FlowBuilder } from '../FlowBuilder.ts';
import { printExpression as print } from '../printExpression.ts';
import { isInside, type Binding } from './Bindings.ts';
import { ExpressionRewriter } from './ExpressionRewriter.ts';
import type { VariableNames } from './VariableNames.ts';
import type { ProgramAnalysis } from './ProgramAnalysis.ts';
import type { FlowUnit } from './FlowUnit.ts';
import { StatementConverter } from './StatementConverter.ts';
import { isFunction, lineOf, name, importError } from './syntax.ts';

const parametersOf = ({ node }: FlowUnit): AnyNode[] => (isFunction(node) ? node.params : []);

/** What a parameter binds, without its default or its `...`. */
const patternOf = (parameter: AnyNode): AnyNode =>
  parameter.type === 'AssignmentPattern'
    ? parameter.left
    : parameter.type === 'RestElement'
      ? parameter.argument
      : parameter;

/** A flow's inputs: captured variables, then parameters. A destructured or boxed parameter gets a temporary name. */
export function inputNames(unit: FlowUnit, analysis: ProgramAnalysis, names: VariableNames): string[] {
  const own = parametersOf(unit).map((parameter) => {
    const binding = analysis.bindings.of(patternOf(parameter));
    return binding && !analysis.boxed.has(binding)
      ? names.of(binding)
      : names.temporary(binding ? `${binding.name}Given` : 'given');
  });
  return [...[...unit.capturedVariables].map((binding) => names.of(binding)), ...own];
}

/** A `var` is undefined from the function's start, which matters unless it is certainly initialised before any use. */
function mayBeReadFirst({ kind, declarator, uses }: Binding, analysis: ProgramAnalysis): boolean {
  if (kind !== 'var' || !declarator) return false;
  const { parents } = analysis.source;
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

/** Converts one unit to a flow. */
export function buildFlow(
  unit: FlowUnit,
  analysis: ProgramAnalysis,
  names: VariableNames,
  inputsOf: (unit: FlowUnit) => string[],
): FlowBuilder {
  const attempt = (early: Set<Binding>): [FlowBuilder, Set<Binding>] => {
    const builder = new FlowBuilder(unit.name);
    const expressions = new ExpressionRewriter(analysis, unit, names);
    const statements = new StatementConverter({ analysis, names, expressions, builder, inputsOf });
    const assign = (binding: Binding, value: string): string =>
      builder.add('assign', { variable: names.of(binding), value });
    const { node } = unit;
    builder.lines.set('start', (builder.line = lineOf(node)));

    // The comment above the function, or above the declaration or export that wraps it.
    for (
      let at: AnyNode | undefined = isFunction(node) ? node : undefined;
      at && (at === node || /^(Variable|Export)/.test(at.type));
      at = analysis.source.parents.get(at)
    ) {
      statements.note(at);
    }
    for (const constant of unit.constants)
      assign(constant, print(expressions.rewrite(constant.declarator!.init!)));
    for (const binding of unit.own) {
      if (analysis.isBoxedFromStart(binding)) assign(binding, '{}');
      else if (early.has(binding) && analysis.boxed.has(binding))
        throw importError('import-capture', binding.at, { name: binding.name });
      else if (early.has(binding) || mayBeReadFirst(binding, analysis)) assign(binding, 'undefined');
    }

    statements.createClosures(node);

    // JavaScript lets any argument be left out, so each input has a default.
    const inputs = inputsOf(unit).map((input, index) => ({
      name: input,
      ...(index >= unit.capturedVariables.size && { default: 'undefined' }),
    }));
    parametersOf(unit).forEach((parameter, index) => {
      const input = inputs[unit.capturedVariables.size + index]!;
      const fallback = parameter.type === 'AssignmentPattern' ? parameter.right : undefined;
      const comesFirst = !builder.hasSteps || fallback?.type === 'Literal';
      if (fallback && comesFirst && !analysis.hasEffect(fallback))
        input.default = print(expressions.rewrite(fallback));
      else if (fallback)
        builder.branch(`${input.name} === undefined`, () =>
          statements.effects.store(name(input.name), fallback),
        );
      const target = statements.bind(patternOf(parameter));
      if (print(target) !== input.name) statements.effects.store(target, name(input.name));
    });
    builder.flow.nodes[0]!.data = inputs.length > 0 ? { inputs } : {};

    if (!isFunction(node)) analysis.top.statements.forEach((statement) => statements.add(statement));
    else if (node.body.type === 'BlockStatement') statements.add(node.body);
    else statements.return(node.body);
    if (builder.isReachable) builder.add('end', {}, null);
    return [builder, expressions.early];
  };
  // Which variables need a value from the start is known only once the body has been read.
  const [first, early] = attempt(new Set());
  return early.size === 0 ? first : attempt(early)[0];
}
