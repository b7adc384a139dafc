import type { AnyNode } from 'acorn';
import { isList } from '../../expression/values.ts';
import { fieldsOf } from '../../nodes/parseField.ts';
import type { GraphNode } from '../../project/Graph.ts';
import type { OfferedFix } from '../check/Problem.ts';
import { bits, Type } from '../types/Type.ts';
import { edited, isEdit, type Edit } from './Mistake.ts';
import { Site } from './Site.ts';
import { calleeName, keyIn, textIn } from './syntax.ts';

// Which texts most likely hold a number, where they come from, and how to make numbers of them.

/** An answer of such a name is meant to be a text. */
const textWords =
  /name|word|text|str|title|city|street|mail|message|comment|note|letter|char|prefix|suffix|line|sentence|colou?r|greeting|^(first|last|middle)$/i;
const numberWords = /number|how (many|much|old)|\bage\b|price|amount/i;
const MOST_COPIES = 5;

export const isAnswer = (type: Type): boolean => (type.bits & bits.answer) !== 0;

/** The Ask that a variable's text comes from, also through a few copies. */
function askBehind(part: AnyNode, site: Site): { node: GraphNode; name: string } | undefined {
  const { flow, types } = site.facts;
  for (
    let [at, copies] = [part as AnyNode | undefined, 0];
    at?.type === 'Identifier' && copies < MOST_COPIES;
    copies++
  ) {
    const writers = types.writersOf(flow.name, at.name).slice(0, 50);
    const node = writers.find(
      ({ read: { definition, data } }) =>
        definition?.answerAs && definition.storedSchema?.(data)?.type === 'string',
    );
    if (node) return { node, name: at.name };
    at = writers
      .flatMap(({ read }) => fieldsOf(read))
      .find(
        ({ kind, tree }) =>
          kind === 'expression' && tree?.type === 'Identifier' && isAnswer(types.typeOf(tree)),
      )?.tree;
  }
  return undefined;
}

export function isMeantAsText(part: AnyNode, site: Site): boolean {
  const ask = askBehind(part, site);
  const prompt = ask
    ? fieldsOf(ask.node.read)
        .map(({ source }) => source)
        .join(' ')
    : '';
  return textWords.test(ask?.name ?? site.text(part)) && !numberWords.test(prompt);
}

export function askAs(type: 'number' | 'boolean', part: AnyNode, site: Site): OfferedFix | undefined {
  const ask = askBehind(part, site);
  return (
    ask && {
      kind: 'change',
      title: { code: `fix-ask-${type}`, params: { name: ask.name } },
      node: ask.node.node.id,
      changes: ask.node.read.definition!.answerAs!(type),
    }
  );
}

function inputAsNumber(part: AnyNode, site: Site): OfferedFix | undefined {
  const {
    graph: { start },
    inputs,
  } = site.facts.flow;
  const index = inputs.findIndex(
    ({ name, type, schema }) =>
      part.type === 'Identifier' && name === part.name && type === 'string' && !schema,
  );
  const stored = start?.node.data.inputs;
  if (index === -1 || !isList(stored) || /^\s*["'`]/.test(inputs[index]!.default)) return undefined;
  const changes = { inputs: stored.with(index, { ...(stored[index] as object), type: 'number' }) };
  return {
    kind: 'change',
    title: { code: 'fix-input-number', params: { name: inputs[index]!.name } },
    node: start!.node.id,
    changes,
  };
}

/** The ways to make a number of a text, the best first. */
export function numberFixes(part: AnyNode, site: Site): (Edit | OfferedFix | undefined)[] {
  const text = textIn(part);
  if (text !== undefined)
    return [/^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) ? site.replace(part, text, undefined) : undefined];
  const formatted = part.type === 'CallExpression' ? part : undefined;
  const [value, digits] =
    formatted?.callee.type === 'MemberExpression' && keyIn(formatted.callee) === 'toFixed'
      ? [formatted.callee.object, formatted.arguments[0]]
      : formatted && calleeName(formatted) === 'formatNumber'
        ? formatted.arguments
        : [];
  if (value)
    return [
      site.replaceWithCall(part, 'round', value, ...(digits ? [digits] : [])) ??
        site.replace(part, `Number(${site.text(part)})`, undefined),
    ];
  if (formatted && calleeName(formatted) === 'formatMoney') return [];
  return [
    askAs('number', part, site),
    inputAsNumber(part, site),
    site.replace(part, `Number(${site.operand(part, ',')})`, undefined),
  ];
}

/** An edit that converts several parts at once. */
export function allAsNumbers(parts: AnyNode[], site: Site): Edit {
  const edits = parts.flatMap(
    (part) => numberFixes(part, site).find((fix) => fix !== undefined && isEdit(fix)) ?? [],
  );
  return { start: 0, end: site.field.source.length, text: edited(site.field.source, edits) };
}

/** Whether a part is a text that most likely holds a number. */
export function holdsNumber(part: AnyNode, site: Site): boolean {
  const type = site.typeOf(part);
  if (isAnswer(type)) return !isMeantAsText(part, site);
  if (part.type === 'CallExpression' && keyIn(part.callee) === 'toFixed') return true;
  if (type.kind !== 'text') return false;
  if (part.type === 'CallExpression') return /^format(Number|Money)$/.test(calleeName(part) ?? '');
  return (
    /^-?\d+(\.\d+)?$/.test(textIn(part) ?? '') ||
    (part.type === 'Identifier' && isAssignedDigits(part.name, site))
  );
}

function isAssignedDigits(name: string, site: Site): boolean {
  const [writer, other] = site.facts.types.writersOf(site.facts.flow.name, name);
  const tree =
    writer && !other && writer.read.definition?.code?.(writer.read.data).kind === 'assign'
      ? fieldsOf(writer.read)[0]?.tree
      : undefined;
  return tree !== undefined && tree.type !== 'Identifier' && holdsNumber(tree, site);
}
