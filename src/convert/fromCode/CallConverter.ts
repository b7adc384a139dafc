import type { AnyNode, Expression } from 'acorn';
import { staticKey } from '../../expression/analyse.ts';
import { printExpression as print } from '../printExpression.ts';
import type { FlowContext } from './FlowContext.ts';
import { hasRest, type FlowUnit } from './FlowUnit.ts';
import { dottedName, name, importError, unsupported, type FunctionNode, type Ast } from './syntax.ts';
import { urlParts, coercedValues, textField, textParts, type TextPart } from './textParts.ts';

/** Adds nodes for the side effects in a call's arguments, and returns the expressions that remain. */
interface ArgumentConverter {
  value(node: AnyNode): Expression;
  values(nodes: AnyNode[]): Expression[];
}

/** Converts calls to Log, Ask, Wait, HTTP and Call nodes. */
export class CallConverter {
  private readonly context: FlowContext;
  private readonly effects: ArgumentConverter;

  constructor(context: FlowContext, effects: ArgumentConverter) {
    this.context = context;
    this.effects = effects;
  }

  /** Whether a call can become a Call node, which takes at most one argument for each input of the flow. */
  fitsCallNode(node: AnyNode): boolean {
    const unit = node.type === 'CallExpression' ? this.context.analysis.unitFor(node.callee) : undefined;
    if (!unit || node.type !== 'CallExpression' || hasRest(unit)) return false;
    return (
      node.arguments.length <= (unit.node as FunctionNode).params.length &&
      node.arguments.every(({ type }) => type !== 'SpreadElement')
    );
  }

  text(parts: TextPart[]): string {
    return textField(parts, this.effects.values(coercedValues(parts, this.context.analysis)));
  }

  /**
   * Adds a call's node, and returns the variable that holds its result, if any. `variableFor` names that variable; omit
   * it when the result is unused.
   */
  add(awaited: AnyNode, variableFor?: () => string): Expression | undefined {
    const { analysis, builder } = this.context;
    const node = awaited.type === 'AwaitExpression' ? awaited.argument : awaited;
    if (node.type !== 'CallExpression') throw unsupported(awaited, 'await');
    const [intrinsic, unit] = [analysis.intrinsicOf(node.callee), analysis.unitFor(node.callee)];
    const [first, second] = node.arguments;
    const isAsync = unit
      ? (unit.node as FunctionNode).async
      : ['ask', 'wait', 'request'].includes(intrinsic ?? '');
    if (isAsync !== (awaited !== node))
      throw isAsync
        ? importError('import-waits', node, { name: dottedName(node.callee) })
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
      const prompt = first ? this.text(textParts(first, 'coerced', analysis)) : '';
      if (second && second.type !== 'Literal') throw unsupported(second, `${dottedName(node.callee)}(…, …)`);
      const type = intrinsic === 'ask' && second ? { type: second.value } : {};
      return storing(
        'ask',
        { ...(prompt !== '' && { prompt }), ...type },
        variableFor?.() ?? this.context.names.temporary('answer'),
      );
    }
    if (intrinsic === 'wait' && first) builder.add('wait', { seconds: print(this.effects.value(first)) });
    else if (intrinsic === 'log' || intrinsic === 'write') this.log(node, intrinsic === 'log');
    else throw unsupported(awaited, 'await');
    return undefined;
  }

  private log({ arguments: args }: Ast<'CallExpression'>, endsLine: boolean): void {
    const { analysis, builder } = this.context;
    const parts = args.flatMap((argument, index): TextPart[] => {
      if (argument.type === 'SpreadElement') throw unsupported(argument, 'console.log(...)');
      return [...(index > 0 ? [' '] : []), ...textParts(argument, 'shown', analysis)];
    });
    const format =
      args.length > 1
        ? textParts(args[0]!, 'shown', analysis).find(
            (part) => typeof part === 'string' && /%[sdifjoOc%]/.test(part),
          )
        : undefined;
    if (format !== undefined) throw unsupported(args[0]!, 'console.log("%…", …)');
    const message = this.text(parts);
    if (endsLine || message.endsWith('\n'))
      builder.add('log', { message: endsLine ? message : message.slice(0, -1) });
    else builder.add('log', { message, newline: false });
  }

  private argumentsOf(node: Ast<'CallExpression'>, unit: FlowUnit): Record<string, unknown> {
    const { expressions, inputsOf } = this.context;
    if (!this.fitsCallNode(node)) throw importError('import-waits', node, { name: unit.name });
    const given = this.effects.values(node.arguments);
    const args = [...expressions.captureArguments(unit, node), ...given].map((value, index) => [
      inputsOf(unit)[index],
      print(value),
    ]);
    return { flow: unit.name, ...(args.length > 0 && { args: Object.fromEntries(args) as unknown }) };
  }

  /** The HTTP node's data for a `request(…)` call as `toCode` writes it. Any other form is rejected. */
  private requestOf(address: AnyNode, options: AnyNode | undefined): Record<string, unknown> {
    const { analysis } = this.context;
    const entriesOf = (node: AnyNode | undefined): [string, AnyNode][] => {
      if (node && node.type !== 'ObjectExpression') throw unsupported(node, 'request');
      return (node?.properties ?? []).map((property) => {
        const key = property.type === 'Property' ? staticKey(property.computed, property.key) : undefined;
        if (key === undefined || property.type !== 'Property') throw unsupported(property, 'request');
        return [key, property.value];
      });
    };
    const parts = urlParts(address, analysis);
    if (!parts || [address, options].some((part) => part && analysis.hasEffect(part)))
      throw unsupported(address, 'request');
    const settings = entriesOf(options).map(([key, value]): [string, unknown] => {
      if (key === 'body') return [key, print(this.effects.value(value))];
      if (['headers', 'basicAuth', 'form'].includes(key))
        return [
          key,
          Object.fromEntries(
            entriesOf(value).map(([header, text]) => [
              header,
              this.text(textParts(text, 'coerced', analysis)),
            ]),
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
