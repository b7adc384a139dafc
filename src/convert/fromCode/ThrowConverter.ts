import type { AnyNode } from 'acorn';
import { staticKey } from '../../expression/analyse.ts';
import { printExpression as print } from '../printExpression.ts';
import { standardErrors } from '../toCode/NodeWriter.ts';
import type { EffectExtractor } from './EffectExtractor.ts';
import type { FlowContext } from './FlowContext.ts';
import type { ProgramAnalysis } from './ProgramAnalysis.ts';
import { call, dottedName, name, importError, type Ast } from './syntax.ts';
import { textParts } from './textParts.ts';

/** Recognises `new RangeError(message)`, also inside the `Object.assign` that `toCode` writes. */
function readError(
  node: AnyNode,
  analysis: ProgramAnalysis,
): { kind: string; message: AnyNode | undefined } | undefined {
  if (node.type !== 'NewExpression' && node.type !== 'CallExpression') return undefined;
  const callee = analysis.bindings.of(node.callee)
    ? ''
    : dottedName(node.callee).replace(/^globalThis\./, '');
  const [first, second] = node.arguments;
  if (standardErrors.has(callee))
    return second || first?.type === 'SpreadElement' ? undefined : { kind: callee, message: first };
  const inner =
    callee === 'Object.assign' && first && second?.type === 'ObjectExpression' && node.arguments.length === 2
      ? readError(first, analysis)
      : undefined;
  const keys = new Map(
    (second?.type === 'ObjectExpression' ? second.properties : []).map((one) =>
      one.type === 'Property' && one.value.type === 'Literal'
        ? [staticKey(one.computed, one.key), one.value.value]
        : [undefined, undefined],
    ),
  );
  const isOurs = [...keys].every(
    ([key, value]) => (key === 'code' && value === 'fail') || (key === 'name' && typeof value === 'string'),
  );
  return inner && isOurs ? { ...inner, kind: String(keys.get('name') ?? inner.kind) } : undefined;
}

interface ErrorUse {
  /** Whether any `catch` uses its value. */
  isInspected: boolean;
  /** The names, other than Error, that an error can have. */
  errorNames: string[];
}

const errorUses = new WeakMap<ProgramAnalysis, ErrorUse>();

/** Cached, because it scans the whole program and every `throw` needs it. */
function errorUseOf(analysis: ProgramAnalysis): ErrorUse {
  if (!errorUses.has(analysis)) {
    const { nodes } = analysis.source;
    const thrown = nodes.flatMap((node) =>
      node.type === 'ThrowStatement' ? (readError(node.argument, analysis)?.kind ?? []) : [],
    );
    const errorNames = new Set([
      'TypeError',
      'RangeError',
      'ReferenceError',
      'SyntaxError',
      'URIError',
      ...thrown,
    ]);
    errorUses.set(analysis, {
      isInspected:
        analysis.bindings.all.some(({ kind, uses }) => kind === 'catch' && uses.length > 0) ||
        nodes.some((node) => node.type === 'CatchClause' && node.param && node.param.type !== 'Identifier'),
      errorNames: [...errorNames].filter((kind) => kind !== 'Error'),
    });
  }
  return errorUses.get(analysis)!;
}

/** Converts `throw` to a Fail node. Inside a `try` it becomes a jump to the handler, because a Fail has no exits. */
export class ThrowConverter {
  private readonly context: FlowContext;
  private readonly effects: EffectExtractor;

  constructor(context: FlowContext, effects: EffectExtractor) {
    this.context = context;
    this.effects = effects;
  }

  throw({ argument }: Ast<'ThrowStatement'>): void {
    const { analysis, builder, expressions } = this.context;
    const binding = analysis.bindings.of(argument);
    if (binding?.kind === 'catch' && !analysis.boxed.has(binding))
      return this.rethrow(print(expressions.variableOf(binding)));
    const isText =
      argument.type === 'TemplateLiteral' ||
      (argument.type === 'Literal' && typeof argument.value === 'string');
    const error =
      readError(argument, analysis) ??
      (isText && !errorUseOf(analysis).isInspected ? { kind: 'Error', message: argument } : undefined);
    if (!error) throw importError('import-error-value', argument);
    const { kind, message } = error;
    if (!builder.errorExits) {
      const text = message ? this.effects.calls.text(textParts(message, 'coerced', analysis)) : '';
      return void builder.add('fail', { message: text, ...(kind !== 'Error' && { name: kind }) }, null);
    }
    const value = message && this.effects.value(message);
    const isSurelyText =
      value?.type === 'TemplateLiteral' || (value?.type === 'Literal' && typeof value.value === 'string');
    const text = value ? print(isSurelyText ? value : call(name('String'), value)) : '""';
    this.jump(`{ name: ${JSON.stringify(kind)}, code: "fail", message: ${text} }`);
  }

  /** A Fail's error name is fixed, so this switches to one Fail for each name that the error can have. */
  rethrow(variable: string): void {
    const { analysis, builder } = this.context;
    if (builder.errorExits) return this.jump(variable);
    const { errorNames } = errorUseOf(analysis);
    const cases = errorNames.map((kind, index) => ({ id: `case${index + 1}`, value: JSON.stringify(kind) }));
    const id = builder.add('switch', { value: `${variable}.name`, cases }, null);
    [...cases.map((one) => one.id), 'default'].forEach((exit, index) => {
      builder.open = [[id, exit]];
      builder.add(
        'fail',
        { message: `{{ ${variable}.message }}`, ...(errorNames[index] && { name: errorNames[index] }) },
        null,
      );
    });
  }

  private jump(value: string): void {
    const { builder } = this.context;
    builder.add('assign', { variable: 'error', value });
    builder.errorExits!.push(...builder.takeOpen());
  }
}
