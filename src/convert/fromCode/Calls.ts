import type { AnyNode, Expression } from 'acorn';
import { staticKey } from '../../expression/analyse.ts';
import { printExpression as print } from '../printExpression.ts';
import type { Effects } from './Effects.ts';
import { hasRest } from './Expressions.ts';
import type { Unit } from './ProgramAnalysis.ts';
import { dottedName, name, refusal, unsupported, type FunctionNode, type Of } from './syntax.ts';
import { addressParts, coercedValues, textField, textParts, type TextPart } from './Texts.ts';

/** Makes the Log, Ask, Wait, HTTP and Call nodes of calls. */
export class Calls {
  private readonly effects: Effects;

  constructor(effects: Effects) {
    this.effects = effects;
  }

  /** Whether a call of a flow can be a Call node, which has an argument for each input and no more. */
  fitsNode(node: AnyNode): boolean {
    const unit = node.type === 'CallExpression' ? this.effects.context.plan.unitFor(node.callee) : undefined;
    if (!unit || node.type !== 'CallExpression' || hasRest(unit)) return false;
    return (
      node.arguments.length <= (unit.node as FunctionNode).params.length &&
      node.arguments.every(({ type }) => type !== 'SpreadElement')
    );
  }

  text(parts: TextPart[]): string {
    return textField(parts, this.effects.values(coercedValues(parts, this.effects.context.plan)));
  }

  /** `variableFor` names where the result goes, if it is wanted. Gives that name, unless the call has no result. */
  add(awaited: AnyNode, variableFor?: () => string): Expression | undefined {
    const { plan, builder } = this.effects.context;
    const node = awaited.type === 'AwaitExpression' ? awaited.argument : awaited;
    if (node.type !== 'CallExpression') throw unsupported(awaited, 'await');
    const [intrinsic, unit] = [plan.intrinsicOf(node.callee), plan.unitFor(node.callee)];
    const [first, second] = node.arguments;
    const isAsync = unit
      ? (unit.node as FunctionNode).async
      : ['ask', 'wait', 'request'].includes(intrinsic ?? '');
    if (isAsync !== (awaited !== node))
      throw isAsync
        ? refusal('import-waits', node, { name: dottedName(node.callee) })
        : unsupported(awaited, 'await');
    const storing = (
      type: string,
      data: Record<string, unknown>,
      variable = variableFor?.(),
    ): Expression | undefined => {
      builder.add(type, { ...data, ...(variable !== undefined && { variable }) });
      return variable === undefined ? undefined : name(variable);
    };

    if (unit) return storing('call', this.argumentsOf(node, unit));
    if (intrinsic === 'request' && first) return storing('http', this.requestOf(first, second));
    if (intrinsic === 'prompt' || intrinsic === 'ask') {
      const prompt = first ? this.text(textParts(first, 'coerced', plan)) : '';
      if (second && second.type !== 'Literal') throw unsupported(second, `${dottedName(node.callee)}(…, …)`);
      const type = intrinsic === 'ask' && second ? { type: second.value } : {};
      return storing(
        'ask',
        { ...(prompt !== '' && { prompt }), ...type },
        variableFor?.() ?? this.effects.context.names.temporary('answer'),
      );
    }
    if (intrinsic === 'wait' && first) builder.add('wait', { seconds: print(this.effects.value(first)) });
    else if (intrinsic === 'log' || intrinsic === 'write') this.log(node, intrinsic === 'log');
    else throw unsupported(awaited, 'await');
    return undefined;
  }

  private log({ arguments: args }: Of<'CallExpression'>, endsLine: boolean): void {
    const { plan, builder } = this.effects.context;
    const parts = args.flatMap((argument, index): TextPart[] => {
      if (argument.type === 'SpreadElement') throw unsupported(argument, 'console.log(...)');
      return [...(index > 0 ? [' '] : []), ...textParts(argument, 'shown', plan)];
    });
    const format =
      args.length > 1
        ? textParts(args[0]!, 'shown', plan).find(
            (part) => typeof part === 'string' && /%[sdifjoOc%]/.test(part),
          )
        : undefined;
    if (format !== undefined) throw unsupported(args[0]!, 'console.log("%…", …)');
    const message = this.text(parts);
    if (endsLine || message.endsWith('\n'))
      builder.add('log', { message: endsLine ? message : message.slice(0, -1) });
    else builder.add('log', { message, newline: false });
  }

  private argumentsOf(node: Of<'CallExpression'>, unit: Unit): Record<string, unknown> {
    const { expressions, inputsOf } = this.effects.context;
    if (!this.fitsNode(node)) throw refusal('import-waits', node, { name: unit.name });
    const given = this.effects.values(node.arguments);
    const args = [...expressions.loans(unit, node), ...given].map((value, index) => [
      inputsOf(unit)[index],
      print(value),
    ]);
    return { flow: unit.name, ...(args.length > 0 && { args: Object.fromEntries(args) as unknown }) };
  }

  /** It reads the calls that our own export writes, and refuses any other. */
  private requestOf(address: AnyNode, options: AnyNode | undefined): Record<string, unknown> {
    const { plan } = this.effects.context;
    const entriesOf = (node: AnyNode | undefined): [string, AnyNode][] => {
      if (node && node.type !== 'ObjectExpression') throw unsupported(node, 'request');
      return (node?.properties ?? []).map((property) => {
        const key = property.type === 'Property' ? staticKey(property.computed, property.key) : undefined;
        if (key === undefined || property.type !== 'Property') throw unsupported(property, 'request');
        return [key, property.value];
      });
    };
    const parts = addressParts(address, plan);
    if (!parts || [address, options].some((part) => part && plan.hasEffect(part)))
      throw unsupported(address, 'request');
    const settings = entriesOf(options).map(([key, value]): [string, unknown] => {
      if (key === 'body') return [key, print(this.effects.value(value))];
      if (['headers', 'basicAuth', 'form'].includes(key))
        return [
          key,
          Object.fromEntries(
            entriesOf(value).map(([header, text]) => [header, this.text(textParts(text, 'coerced', plan))]),
          ),
        ];
      if (
        value.type !== 'Literal' ||
        !['method', 'bodyType', 'redirects', 'timeout', 'retries'].includes(key)
      )
        throw unsupported(value, 'request');
      return [key, value.value];
    });
    return { url: this.text(parts), ...Object.fromEntries(settings) };
  }
}
