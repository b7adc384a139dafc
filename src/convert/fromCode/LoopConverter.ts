import type { AnyNode } from 'acorn';
import type { OpenExit } from '../FlowBuilder.ts';
import { printExpression as print } from '../printExpression.ts';
import { contains, isNeverNullish } from '../walkAst.ts';
import { isInside } from './Bindings.ts';
import type { EffectExtractor } from './EffectExtractor.ts';
import type { FlowContext } from './FlowContext.ts';
import { call, createAst, isFunction, isLoop, member, name, type Ast } from './syntax.ts';

/** The exits that `break` and `continue` have left open. */
export interface Jumps {
  breaks: OpenExit[];
  continues: OpenExit[];
}

/** Converts the statements and declarations inside a loop. */
interface BodyConverter {
  add(statement: AnyNode): void;
  bind(pattern: AnyNode): AnyNode;
}

type Loop = Ast<'WhileStatement' | 'DoWhileStatement' | 'ForStatement' | 'ForOfStatement' | 'ForInStatement'>;

const wholeNumber = (node: AnyNode | null | undefined): number | undefined =>
  node?.type === 'Literal' && Number.isSafeInteger(node.value) ? Number(node.value) : undefined;

/**
 * Converts loops to Count, While and For each nodes where those behave the same, and otherwise to an If with a back
 * edge.
 */
export class LoopConverter {
  private readonly context: FlowContext;
  private readonly effects: EffectExtractor;
  private readonly statements: BodyConverter;

  constructor(context: FlowContext, effects: EffectExtractor, statements: BodyConverter) {
    this.context = context;
    this.effects = effects;
    this.statements = statements;
  }

  add(loop: Loop, jumps: Jumps): void {
    const { effects, statements } = this;
    const { builder, analysis } = this.context;
    const body = (): void => {
      statements.add(loop.body);
      builder.open.push(...jumps.continues);
    };
    if (loop.type === 'ForOfStatement' || loop.type === 'ForInStatement') return this.each(loop, body);
    const count = loop.type === 'ForStatement' && this.asCount(loop);
    if (count) return builder.loop('count', count, body);

    const leaveUnless = (test: AnyNode): void =>
      void jumps.breaks.push([builder.add('if', { condition: print(effects.value(test)) }, 'true'), 'false']);
    const round = (): void => {
      if (loop.type !== 'DoWhileStatement' && loop.test && analysis.hasEffect(loop.test))
        leaveUnless(loop.test);
      body();
      if (builder.isReachable && loop.type === 'DoWhileStatement') leaveUnless(loop.test);
      if (builder.isReachable && loop.type === 'ForStatement' && loop.update) effects.perform(loop.update);
    };
    if (loop.type === 'ForStatement' && loop.init) {
      if (loop.init.type === 'VariableDeclaration') statements.add(loop.init);
      else effects.perform(loop.init);
    }
    if (loop.type !== 'DoWhileStatement' && loop.test && !analysis.hasEffect(loop.test))
      return builder.loop('while', { condition: print(effects.value(loop.test)) }, round);

    // An edge from a loop's body to its node starts the next round, so our back edge must not land on an inner loop's
    // node.
    if (loop.type === 'ForStatement' || contains(loop.body, isLoop, isFunction))
      return builder.loop('while', { condition: 'true' }, round);
    const first = builder.watchFirst();
    round();
    if (builder.isReachable) builder.connectTo(first()!);
  }

  /** A Count evaluates its end once and takes only numbers, so only a loop between literal numbers becomes one. */
  private asCount(loop: Ast<'ForStatement'>): Record<string, string> | undefined {
    const { analysis, names } = this.context;
    const { init, test, update } = loop;
    const [only] =
      init?.type === 'VariableDeclaration' && init.kind === 'let' && init.declarations.length === 1
        ? init.declarations
        : [];
    const binding = only && analysis.bindings.of(only.id);
    if (
      !binding ||
      analysis.boxed.has(binding) ||
      test?.type !== 'BinaryExpression' ||
      analysis.bindings.of(test.left) !== binding ||
      !update
    )
      return undefined;
    const changed =
      update.type === 'UpdateExpression'
        ? update.argument
        : update.type === 'AssignmentExpression'
          ? update.left
          : undefined;
    const stride =
      update.type === 'AssignmentExpression'
        ? /^[-+]=$/.test(update.operator)
          ? wholeNumber(update.right)
          : undefined
        : 1;
    const constant = analysis.bindings.of(test.right);
    const isFixed = constant?.kind === 'const' && constant.declarator?.id === constant.at;
    const [from, end] = [
      wholeNumber(only.init),
      wholeNumber(isFixed ? constant.declarator?.init : test.right),
    ];
    const isLeftAlone = binding.uses.every(({ at, isWrite }) => !isWrite || !isInside(at, loop.body));
    if (
      !changed ||
      analysis.bindings.of(changed) !== binding ||
      !stride ||
      from === undefined ||
      end === undefined ||
      !isLeftAlone
    )
      return undefined;
    const isUp = 'operator' in update && update.operator.startsWith('+');
    if (!(isUp ? /^<=?$/ : /^>=?$/).test(test.operator)) return undefined;
    const beyond = test.operator.endsWith('=') ? 0 : isUp ? -1 : 1;
    const to = isFixed ? `${names.of(constant)}${['', ' + 1'][beyond] ?? ' - 1'}` : String(end + beyond);
    const step = isUp ? stride : -stride;
    return { variable: names.of(binding), from: String(from), to, ...(step !== 1 && { step: String(step) }) };
  }

  private each({ type, left, right }: Ast<'ForOfStatement' | 'ForInStatement'>, body: () => void): void {
    const { effects, statements } = this;
    const { builder, analysis, names, expressions } = this.context;
    const pattern = left.type === 'VariableDeclaration' ? left.declarations[0]!.id : left;
    // `for…in` skips a key that has been deleted since it began.
    const skipsDeleted = type === 'ForInStatement' && analysis.deletesKeys;
    const source = effects.value(right);
    const orEmpty = isNeverNullish(source)
      ? source
      : createAst('LogicalExpression', {
          left: source,
          operator: '??',
          right: createAst('ObjectExpression', { properties: [] }),
        });
    const owner = skipsDeleted ? effects.saveToTemporary(orEmpty, 'owner') : orEmpty;
    const list = print(type === 'ForOfStatement' ? source : call(member(name('Object'), 'keys'), owner));

    const needsBoxes = contains(pattern, (node) => analysis.boxed.has(analysis.bindings.of(node)!));
    if (!needsBoxes && !skipsDeleted)
      return builder.loop('forEach', { variable: print(expressions.rewrite(pattern)), list }, body);
    const item = name(names.temporary('item'));
    const round = (): void => {
      effects.store(
        left.type === 'VariableDeclaration' ? statements.bind(pattern) : expressions.rewrite(pattern),
        item,
      );
      body();
    };
    builder.loop(
      'forEach',
      { variable: item.name, list },
      skipsDeleted
        ? () => builder.branch(print(call(member(name('Object'), 'hasOwn'), owner, item)), round)
        : round,
    );
  }
}
