import type { AnyNode, CallExpression, MemberExpression, ObjectExpression } from 'acorn';
import { staticKey } from '../../../expression/analyse.ts';
import { namedBuiltIn, SKIPPED } from '../../../expression/compile/member.ts';
import { isList } from '../../../expression/values.ts';
import { foundAt, keyOf, missingKeyAt, objectAsTextAt, workedOutAt, writtenAt } from './newOrigin.ts';
import { Notes } from './Notes.ts';
import { heldIn, isContainer, OBJECT_AS_TEXT, oddWord, showsIn } from './oddness.ts';
import type { Evaluated, Origin, Site } from './Origin.ts';

const storesItsArguments = new Set(['push', 'unshift', 'splice', 'fill', 'set', 'add', 'assign']);

/** The built-ins that turn what they are given into text. Any other may only be handing on a text that was typed. */
const convertsToText = new Set(
  'String join toString toLocaleString concat padStart padEnd replace replaceAll encodeURI encodeURIComponent'.split(
    ' ',
  ),
);

export const storesArguments = (call: CallExpression): boolean =>
  storesItsArguments.has(nameOfCall(call) ?? '');

const nameOfCall = ({ callee }: CallExpression): string | undefined =>
  callee.type === 'MemberExpression'
    ? staticKey(callee.computed, callee.property)
    : callee.type === 'Identifier'
      ? callee.name
      : undefined;

const isUnprintable = (value: unknown): boolean =>
  isContainer(value) && !isList(value) && !(value instanceof Date || value instanceof RegExp);

/** Works out the origin of a part's value from its operands, and notes the odd values that go into lists and objects. */
export class OriginRules {
  private readonly notes: Notes;

  constructor(notes: Notes) {
    this.notes = notes;
  }

  /** Notes the odd values that a method puts into its list, Map or Set, or `Object.assign` into its object. */
  noteArguments(tree: CallExpression, [first, ...args]: Evaluated[]): void {
    const owner = first?.value;
    if (!isContainer(owner)) return;
    const name = nameOfCall(tree);
    args.forEach((given, index) => {
      const isOpened = name === 'assign' || tree.arguments[index]?.type === 'SpreadElement';
      const pushedAt = name === 'push' && isList(owner) ? owner.length - args.length + index : undefined;
      if (given.origin) this.notes.add(owner, name === 'set' ? args[0]!.value : pushedAt, given);
      else if (isOpened && isContainer(given.value)) this.notes.copy(given.value, owner);
    });
  }

  originOf(site: Site, tree: AnyNode, value: unknown, operands: Evaluated[]): Origin | undefined {
    const last = operands.at(-1);
    if (
      ['LogicalExpression', 'ConditionalExpression', 'SequenceExpression', 'ChainExpression'].includes(
        tree.type,
      )
    )
      return last?.origin;
    if (value === SKIPPED) {
      const [owner] = operands;
      if (owner?.value === SKIPPED) return owner.origin;
      return owner ? missingKeyAt(site, owner, '…', owner.origin) : undefined;
    }
    if (tree.type === 'MemberExpression') return this.originOfMember(site, tree, value, operands);
    const word = oddWord(value);
    if (word === undefined && isContainer(value)) {
      if (tree.type === 'ObjectExpression') this.noteProperties(tree, value, operands);
      else this.noteItems(tree, value, operands);
      return undefined;
    }

    const isCall = tree.type === 'CallExpression';
    if (isCall) {
      // What a callback or a flow gave comes last, and what a list or a Map hands out is noted there.
      const isSearch = value === undefined && /^(find|forEach$|get$|at$)/.test(nameOfCall(tree) ?? '');
      const handedOn = operands.findLast((one) => !isSearch && one.origin && Object.is(one.value, value));
      const [owner, key] = operands;
      const isHandedOut = value !== undefined || (owner?.value instanceof Map && owner.value.has(key?.value));
      const origin =
        handedOn?.origin ?? (isHandedOut ? this.notes.find(owner?.value, key?.value, value) : undefined);
      if (origin) return origin;
    }
    if (typeof value === 'string') return this.originOfText(site, tree, value, operands);
    if (word === undefined) return undefined;
    return this.inherited(site, tree, word, operands) ?? workedOutAt(site, value, operands);
  }

  /** NaN spreads through arithmetic, and so does Infinity. A missing value does not: it becomes NaN. */
  private inherited(site: Site, tree: AnyNode, word: string, operands: Evaluated[]): Origin | undefined {
    if (word === 'undefined') return tree.type === 'UnaryExpression' ? writtenAt(site, word) : undefined;
    const spreads = word.endsWith('Infinity') ? /Infinity/ : /NaN|Invalid Date/;
    const passed = operands.find(({ origin }) => origin && spreads.test(origin.word))?.origin;
    // The sign is part of what was written, and of what shows.
    if (passed) return passed.isWritten && tree.type === 'UnaryExpression' ? writtenAt(site, word) : passed;
    if (tree.type !== 'CallExpression') return undefined;
    // As in `Math.max(...prices)` or `sum(lines, "total")`.
    for (const operand of operands) {
      for (const { owner, key, value } of heldIn(operand.value)) {
        const origin = spreads.test(oddWord(value) ?? '') ? this.notes.find(owner, key, value) : undefined;
        if (origin) return origin;
      }
    }
    return undefined;
  }

  private originOfMember(
    site: Site,
    tree: MemberExpression,
    value: unknown,
    operands: Evaluated[],
  ): Origin | undefined {
    const word = oddWord(value);
    if (word === undefined && typeof value !== 'string') return undefined;
    const [owner, index] = operands;
    if (!owner || namedBuiltIn(tree)) return word === undefined ? undefined : writtenAt(site, word);
    const key = keyOf(tree, operands);
    const isThere = Object(key) !== key && Object.hasOwn(Object(owner.value) as object, String(key));
    if (value === undefined && !isThere) return missingKeyAt(site, owner, key, index?.origin);
    return (
      this.notes.find(owner.value, key, value) ?? (word === undefined ? undefined : foundAt(site, value))
    );
  }

  private originOfText(site: Site, tree: AnyNode, text: string, operands: Evaluated[]): Origin | undefined {
    if (tree.type === 'UnaryExpression') return undefined;
    const isCall = tree.type === 'CallExpression';
    // Joining texts keeps all of each, so a long text that grows in a loop need not be searched.
    const shows = ({ word }: Origin): boolean => !isCall || showsIn(text, word) !== -1;
    const passed = operands.find(({ origin }) => origin && shows(origin))?.origin;
    if (passed || (isCall && !convertsToText.has(nameOfCall(tree) ?? ''))) return passed;
    for (const operand of operands) {
      const items = isList(operand.value)
        ? [...heldIn(operand.value)].filter(({ owner }) => isList(owner))
        : [];
      const hasObject = isUnprintable(operand.value) || items.some(({ value }) => isUnprintable(value));
      const word = hasObject ? OBJECT_AS_TEXT.exec(text)?.[0] : undefined;
      if (word) return objectAsTextAt(site, word, operand);
      for (const { owner, key, value } of items) {
        // A list leaves its missing items out of its text.
        const origin = value === undefined ? undefined : this.notes.find(owner, key, value);
        if (origin && shows(origin)) return origin;
      }
    }
    return undefined;
  }

  private noteProperties({ properties }: ObjectExpression, object: object, operands: Evaluated[]): void {
    let next = 0;
    for (const property of properties) {
      if (property.type === 'SpreadElement') {
        const { value } = operands[next++]!;
        if (isContainer(value)) this.notes.copy(value, object);
      } else {
        const key = staticKey(property.computed, property.key) ?? operands[next++]!.value;
        this.notes.add(object, key, operands[next++]!);
      }
    }
  }

  /** For a list that was written out, or a container that a built-in made from others or from callbacks' results. */
  private noteItems(tree: AnyNode, made: object, operands: Evaluated[]): void {
    const elements = tree.type === 'ArrayExpression' ? tree.elements : undefined;
    const isWhole = elements?.every((element) => element && element.type !== 'SpreadElement') ?? false;
    operands.forEach((operand, index) => {
      if (operand.origin) this.notes.add(made, isWhole ? index : undefined, operand);
      else if (!isWhole && isContainer(operand.value)) this.notes.copy(operand.value, made);
    });
  }
}
