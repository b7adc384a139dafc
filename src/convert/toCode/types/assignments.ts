import type { AnyNode } from 'acorn';
import { mapChildren } from '../../walkAst.ts';
import { slotsOf } from './patterns.ts';
import { isAssignable, isSame, listOf, spell, spellKey, STRING, type StaticType } from './StaticType.ts';
import { asAny, cast, fitted, wrapped, type Typed } from './Typed.ts';
import { bindingsOf, type Typer } from './Typer.ts';

const isPattern = ({ type }: AnyNode): boolean => type.endsWith('Pattern');

/** The type that gives each name in a target its declared type. */
export function spellTarget(target: AnyNode, typer: Typer): string {
  const slots = slotsOf(target);
  if (!slots) return spell(typer.target(target).type);
  const types = slots.map((slot) => spell(typer.target(slot.target).type));
  if (types.every((type) => type === 'any')) return 'any';
  if (target.type === 'ArrayPattern') return `[${types.join(', ')}]`;
  return `{ ${slots.map(({ key }, index) => `${spellKey(key)}: ${types[index]}`).join('; ')} }`;
}

/** Whether `tsc` gives the names in a target just their declared types when it is given `type`. */
export function bindsExactly(target: AnyNode, type: StaticType, typer: Typer): boolean {
  return bindingsOf(target, type)?.every(([name, given]) => isSame(given, typer.variable(name)!)) ?? false;
}

/** What a node gives, as it is stored in a target. */
export function stored(target: AnyNode, value: Typed, typer: Typer): AnyNode {
  return (isPattern(target) ? asAny(value) : fitted(value, typer.target(target).type)).tree;
}

/** The value of an Assign. */
export function assigned(target: AnyNode, value: AnyNode, typer: Typer): AnyNode {
  if (!isPattern(target)) {
    const wanted = typer.target(target).type;
    const isUnset = value.type === 'Identifier' && value.name === 'undefined';
    if (isUnset && wanted.missing === 0 && !/^(any|union|boolean)$/.test(wanted.kind))
      return wrapped('NonNull', value);
    const fit = typer.fit(value, wanted);
    // `tsc` would take the path for `null` from here on, even after a call that changes it.
    const isEmptied =
      target.type === 'MemberExpression' && fit.type.kind === 'nothing' && wanted.kind !== 'any';
    return (isEmptied ? cast(fit, wanted) : fit).tree;
  }
  const slots = target.type === 'ArrayPattern' ? slotsOf(target) : undefined;
  const isPaired =
    value.type === 'ArrayExpression' &&
    value.elements.length === slots?.length &&
    value.elements.every((part) => part && part.type !== 'SpreadElement');
  if (isPaired) {
    const targets = slots.values();
    return mapChildren(
      value,
      (part) => typer.fit(part, typer.target(targets.next().value!.target).type).tree,
    );
  }
  const typed = typer.typed(value);
  return (value.type !== 'ArrayExpression' && bindsExactly(target, typed.type, typer) ? typed : asAny(typed))
    .tree;
}

/** The list of a For each. A loop cannot declare its variable's type, so the list has to give it. */
export function iterated(target: AnyNode, list: AnyNode, typer: Typer): AnyNode {
  const source = typer.owner(list);
  const { type } = source;
  const item =
    type.kind === 'list'
      ? type.item
      : type.kind === 'string'
        ? STRING
        : type.kind === 'any'
          ? type
          : undefined;
  if (item && bindsExactly(target, item, typer)) return source.tree;
  const isDeclaredElsewhere = target.type === 'Identifier' && typer.isAssignedOutsideLoops(target.name);
  if (item && isDeclaredElsewhere && isAssignable(item, typer.target(target).type)) return source.tree;
  const wanted = spellTarget(target, typer);
  if (wanted === 'any') return asAny(source).tree;
  const isWidened = !isPattern(target) && isAssignable(type, listOf(typer.target(target).type));
  const whole = isPattern(target) ? `${wanted}[]` : spell(listOf(typer.target(target).type));
  return wrapped('Cast', source.tree, isWidened || type.kind === 'any' ? whole : `unknown as ${whole}`);
}
