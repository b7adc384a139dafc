import type { AnyNode } from 'acorn';
import { staticKey } from '../../expression/analyse.ts';
import { printExpression as print } from '../printExpression.ts';
import { standardErrors } from '../toCode/NodeWriter.ts';
import type { Effects } from './Effects.ts';
import type { ProgramAnalysis } from './ProgramAnalysis.ts';
import { call, dottedName, name, refusal, type Of } from './syntax.ts';
import { textParts } from './Texts.ts';

/** `new RangeError(message)`, also with the keys that our own export assigns to one. */
function readError(
  node: AnyNode,
  plan: ProgramAnalysis,
): { kind: string; message: AnyNode | undefined } | undefined {
  if (node.type !== 'NewExpression' && node.type !== 'CallExpression') return undefined;
  const callee = plan.bindings.of(node.callee) ? '' : dottedName(node.callee).replace(/^globalThis\./, '');
  const [first, second] = node.arguments;
  if (standardErrors.has(callee))
    return second || first?.type === 'SpreadElement' ? undefined : { kind: callee, message: first };
  const inner =
    callee === 'Object.assign' && first && second?.type === 'ObjectExpression' && node.arguments.length === 2
      ? readError(first, plan)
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
  isLookedAt: boolean;
  /** The names, other than Error, that an error can have. */
  kinds: string[];
}

const errorUses = new WeakMap<ProgramAnalysis, ErrorUse>();

/** It reads the whole program, so it is cached, and not worked out for each `throw`. */
function errorUseOf(plan: ProgramAnalysis): ErrorUse {
  if (!errorUses.has(plan)) {
    const { nodes } = plan.source;
    const thrown = nodes.flatMap((node) =>
      node.type === 'ThrowStatement' ? (readError(node.argument, plan)?.kind ?? []) : [],
    );
    const kinds = new Set([
      'TypeError',
      'RangeError',
      'ReferenceError',
      'SyntaxError',
      'URIError',
      ...thrown,
    ]);
    errorUses.set(plan, {
      isLookedAt:
        plan.bindings.all.some(({ kind, uses }) => kind === 'catch' && uses.length > 0) ||
        nodes.some((node) => node.type === 'CatchClause' && node.param && node.param.type !== 'Identifier'),
      kinds: [...kinds].filter((kind) => kind !== 'Error'),
    });
  }
  return errorUses.get(plan)!;
}

/** Makes the nodes of `throw`. Inside a `try`, that is a jump to its handler, because a Fail has no exits. */
export class Failures {
  private readonly effects: Effects;

  constructor(effects: Effects) {
    this.effects = effects;
  }

  throw({ argument }: Of<'ThrowStatement'>): void {
    const { plan, builder, expressions } = this.effects.context;
    const binding = plan.bindings.of(argument);
    if (binding?.kind === 'catch' && !plan.boxed.has(binding))
      return this.rethrow(print(expressions.holder(binding)));
    const isText =
      argument.type === 'TemplateLiteral' ||
      (argument.type === 'Literal' && typeof argument.value === 'string');
    const error =
      readError(argument, plan) ??
      (isText && !errorUseOf(plan).isLookedAt ? { kind: 'Error', message: argument } : undefined);
    if (!error) throw refusal('import-error-value', argument);
    const { kind, message } = error;
    if (!builder.failures) {
      const text = message ? this.effects.calls.text(textParts(message, 'coerced', plan)) : '';
      return void builder.add('fail', { message: text, ...(kind !== 'Error' && { name: kind }) }, null);
    }
    const value = message && this.effects.value(message);
    const isSurelyText =
      value?.type === 'TemplateLiteral' || (value?.type === 'Literal' && typeof value.value === 'string');
    const text = value ? print(isSurelyText ? value : call(name('String'), value)) : '""';
    this.jump(`{ name: ${JSON.stringify(kind)}, code: "fail", message: ${text} }`);
  }

  /** A Fail's name is fixed, so there is one for each name that the error can have. */
  rethrow(variable: string): void {
    const { plan, builder } = this.effects.context;
    if (builder.failures) return this.jump(variable);
    const { kinds } = errorUseOf(plan);
    const cases = kinds.map((kind, index) => ({ id: `case${index + 1}`, value: JSON.stringify(kind) }));
    const id = builder.add('switch', { value: `${variable}.name`, cases }, null);
    [...cases.map((one) => one.id), 'default'].forEach((exit, index) => {
      builder.open = [[id, exit]];
      builder.add(
        'fail',
        { message: `{{ ${variable}.message }}`, ...(kinds[index] && { name: kinds[index] }) },
        null,
      );
    });
  }

  private jump(value: string): void {
    const { builder } = this.effects.context;
    builder.add('assign', { variable: 'error', value });
    builder.failures!.push(...builder.take());
  }
}
