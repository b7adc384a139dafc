import type { AnyNode, CallExpression, MemberExpression } from 'acorn';
import { distance } from 'fastest-levenshtein';
import { suggest } from '../../errors/suggest.ts';
import type { Members } from '../../expression/builtins/BuiltIn.ts';
import { commonMembers } from '../../expression/builtins/object.ts';
import { membersByKind } from '../../expression/builtins/table.ts';
import { namedBuiltIn } from '../../expression/compile/member.ts';
import { isIdentifier } from '../../expression/names.ts';
import { memberKindOf, Type, type Kind } from '../types/Type.ts';
import { foreignMembers, translate } from './foreignNames.ts';
import { mistake, type Edit, type Mistake } from './Mistake.ts';
import type { Rule, Rules } from './Rule.ts';
import { Site } from './Site.ts';
import { isCalled, keyIn, tryParse } from './syntax.ts';

// Keys and methods that are not there.

const bodyWords = /^(data|json|text|content|response|result)$/;
const MOST_CANDIDATES = 500;

const membersOfKind = (type: Type): Members | undefined => membersByKind.get(memberKindOf(type) ?? '');

/** Whether the author reckons with a key's absence, as in `order.note ?? ""`. */
function isProbed(node: MemberExpression, site: Site, parent: AnyNode | undefined): boolean {
  if (node.optional || site.isCondition(node, parent) || parent?.type === 'UnaryExpression') return true;
  if (parent?.type === 'LogicalExpression') return parent.left === node;
  return (
    (parent?.type === 'MemberExpression' && parent.optional) ||
    (parent?.type === 'BinaryExpression' && /[=!]=\s*(undefined|null)$/.test(site.text(parent)))
  );
}

/** For a value of unknown type: a name that differs from a well-known one only by a slip of the fingers. */
function slipFor(name: string, site: Site): string | undefined {
  if (/^(lenght|legnth|lenth|lengh|lengt|Length)$/.test(name)) return 'length';
  const { keysWritten, slips } = site.facts;
  if (!slips.has(name)) slips.set(name, nearKey(name, keysWritten));
  return slips.get(name);
}

function nearKey(name: string, keysWritten: Set<string>): string | undefined {
  if (keysWritten.has(name) || keysWritten.size > MOST_CANDIDATES) return undefined;
  const { suggestion } = suggest(name, keysWritten);
  if (suggestion === undefined || [...membersByKind.values()].some((members) => members.has(name)))
    return undefined;
  const isShuffled =
    name.toLowerCase().split('').sort().join() === suggestion.toLowerCase().split('').sort().join();
  const isOtherForm = /\d|s$/.test(name.length > suggestion.length ? name : suggestion);
  return isShuffled || (name.length >= 5 && distance(name, suggestion) === 1 && !isOtherForm)
    ? suggestion
    : undefined;
}

const missingKey: Rule<'MemberExpression'> = (node, site, parent) => {
  const name = keyIn(node);
  if (
    name === undefined ||
    /^\d+$/.test(name) ||
    namedBuiltIn(node) ||
    (!parent && site.field.kind === 'target')
  )
    return undefined;
  const { types } = site.facts;
  const owner = site.typeOf(node.object);
  const call = isCalled(node, parent) ? (parent as CallExpression) : undefined;
  const own = membersOfKind(owner)?.get(name);
  if ((call ? own?.call : own?.read) !== undefined) return undefined;
  const renamed = (key: string): Edit =>
    site.replace(node.property, node.computed ? JSON.stringify(key) : key, undefined);
  const report = (suggestion: string | undefined, ...fixes: (Edit | undefined | false)[]): Mistake =>
    mistake(
      'key-not-there',
      { part: site.quote(node.object), name, ...(suggestion !== undefined && { suggestion }) },
      node.property,
      ...fixes,
      suggestion !== undefined && (node.computed || isIdentifier(suggestion)) && renamed(suggestion),
    );
  /** What another language would have meant. */
  const translated = (kind: Kind): Edit | undefined => {
    const key = name.toLowerCase().replaceAll('_', '');
    const text = translate(
      foreignMembers[kind]?.get(key) ?? (kind === 'day' ? foreignMembers.text?.get(key) : undefined),
      [node.object, ...(call?.arguments ?? [])],
      site,
    );
    return text === undefined ? undefined : site.replace(call ?? node, text, call ? tryParse('a.b') : parent);
  };

  if (owner.kind === 'unknown') {
    if (!call && /^(toLowerCase|toUpperCase)$/.test(name))
      return mistake('function-not-called', { name }, node.property, {
        start: node.end,
        end: node.end,
        text: '()',
      });
    const slip = slipFor(name, site);
    const isPython =
      call &&
      /^(upper|lower|strip|append|contains|startswith|endswith)$/.test(name) &&
      !site.facts.keysWritten.has(name);
    if (isPython)
      return report(
        suggest(name, membersByKind.get('string')!.keys()).suggestion,
        translated('text') ?? translated('list'),
      );
    return slip !== undefined && report(slip);
  }
  const members = membersOfKind(owner);
  if (!members || commonMembers.has(name)) return undefined;
  if (owner.kind === 'object') {
    if (members.has(name) || owner.shape!.root.keys.has(name)) return undefined;
    const { names, isComplete } = types.keysOf(owner);
    const isReply = names.includes('body') && names.includes('status') && names.includes('headers');
    const { suggestion } = suggest(name, names.slice(0, MOST_CANDIDATES));
    if (isReply && suggestion === undefined)
      return report(
        undefined,
        bodyWords.test(name)
          ? site.replace(call ?? node, `${site.text(node.object)}.body`, undefined)
          : renamed(/^(statusCode|status_code|code)$/.test(name) ? 'status' : `body.${name}`),
      );
    if (suggestion === undefined && (!isComplete || isProbed(node, site, parent))) return undefined;
    return report(suggestion, suggestion === undefined && translated('object'));
  }

  if (own?.read)
    return mistake(
      'key-called',
      { name },
      node.property,
      call!.arguments.length === 0 && site.replace(call!, site.text(node), undefined),
    );
  if (own?.call)
    return mistake(
      'function-not-called',
      { name },
      node.property,
      !/^\(\w+[,)]/.test(own.parameters) && { start: node.end, end: node.end, text: '()' },
    );

  const item = owner.kind === 'list' ? types.itemOf(owner) : undefined;
  const isColumn = item?.kind === 'object' && !call && types.keysOf(item).names.includes(name);
  // PHP joins texts with a dot.
  const isJoined =
    owner.isText &&
    !call &&
    site.hasVariable(name) &&
    (node.object.type === 'Literal' || site.text(node).includes(' '));
  const meant = isColumn
    ? site.replace(node, `${site.text(node.object)}.map((item) => item.${name})`, parent)
    : isJoined
      ? site.replace(node, `${site.text(node.object)} + ${name}`, parent)
      : translated(owner.kind);
  return report(meant ? undefined : suggest(name, members.keys()).suggestion, meant);
};

export const keyRules: Rules = { MemberExpression: [missingKey] };
