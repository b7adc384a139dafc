import type { AnyNode } from 'acorn';
import type { OpenEnd } from '../FlowBuilder.ts';
import { contains, printExpression as print } from '../printExpression.ts';
import { isNeverNullish } from '../../analysis/valueTypes.ts';
import { isInside } from './Bindings.ts';
import type { Statements } from './Statements.ts';
import { call, isFunction, isLoop, made, member, name, type Of } from './syntax.ts';

/** The ends that `break` and `continue` have left open. */
export interface Jumps {
  breaks: OpenEnd[];
  continues: OpenEnd[];
}

type Loop = Of<'WhileStatement' | 'DoWhileStatement' | 'ForStatement' | 'ForOfStatement' | 'ForInStatement'>;

const wholeNumber = (node: AnyNode | null | undefined): number | undefined =>
  node?.type === 'Literal' && Number.isSafeInteger(node.value) ? Number(node.value) : undefined;

/** Makes the nodes of loops. */
export class Loops {
  private readonly statements: Statements;

  constructor(statements: Statements) {
    this.statements = statements;
  }

  add(loop: Loop, jumps: Jumps): void {
    const { statements } = this;
    const { effects } = statements;
    const { builder, plan } = effects.context;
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
      if (loop.type !== 'DoWhileStatement' && loop.test && plan.hasEffect(loop.test)) leaveUnless(loop.test);
      body();
      if (builder.isReachable && loop.type === 'DoWhileStatement') leaveUnless(loop.test);
      if (builder.isReachable && loop.type === 'ForStatement' && loop.update) effects.perform(loop.update);
    };
    if (loop.type === 'ForStatement' && loop.init) {
      if (loop.init.type === 'VariableDeclaration') statements.add(loop.init);
      else effects.perform(loop.init);
    }
    if (loop.type !== 'DoWhileStatement' && loop.test && !plan.hasEffect(loop.test))
      return builder.loop('while', { condition: print(effects.value(loop.test)) }, round);

    // A way back to a loop node from its own body would start its next round, so an inner loop must not be the top.
    if (loop.type === 'ForStatement' || contains(loop.body, isLoop, isFunction))
      return builder.loop('while', { condition: 'true' }, round);
    const first = builder.watchFirst();
    round();
    if (builder.isReachable) builder.leadTo(first()!);
  }

  /** A Count reads its end once, and takes only numbers. So only a loop between numbers that are written out is one. */
  private asCount(loop: Of<'ForStatement'>): Record<string, string> | undefined {
    const { plan, names } = this.statements.effects.context;
    const { init, test, update } = loop;
    const [only] =
      init?.type === 'VariableDeclaration' && init.kind === 'let' && init.declarations.length === 1
        ? init.declarations
        : [];
    const binding = only && plan.bindings.of(only.id);
    if (
      !binding ||
      plan.boxed.has(binding) ||
      test?.type !== 'BinaryExpression' ||
      plan.bindings.of(test.left) !== binding ||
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
    const constant = plan.bindings.of(test.right);
    const isFixed = constant?.kind === 'const' && constant.declarator?.id === constant.at;
    const [from, end] = [
      wholeNumber(only.init),
      wholeNumber(isFixed ? constant.declarator?.init : test.right),
    ];
    const isLeftAlone = binding.uses.every(({ at, isWrite }) => !isWrite || !isInside(at, loop.body));
    if (
      !changed ||
      plan.bindings.of(changed) !== binding ||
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

  private each({ type, left, right }: Of<'ForOfStatement' | 'ForInStatement'>, body: () => void): void {
    const { statements } = this;
    const { effects } = statements;
    const { builder, plan, names, expressions } = effects.context;
    const pattern = left.type === 'VariableDeclaration' ? left.declarations[0]!.id : left;
    // `for…in` passes over a key that has been deleted since it began.
    const skipsDeleted = type === 'ForInStatement' && plan.deletesKeys;
    const source = effects.value(right);
    const orEmpty = isNeverNullish(source)
      ? source
      : made('LogicalExpression', {
          left: source,
          operator: '??',
          right: made('ObjectExpression', { properties: [] }),
        });
    const owner = skipsDeleted ? effects.keep(orEmpty, 'owner') : orEmpty;
    const list = print(type === 'ForOfStatement' ? source : call(member(name('Object'), 'keys'), owner));

    const needsBoxes = contains(pattern, (node) => plan.boxed.has(plan.bindings.of(node)!));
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
