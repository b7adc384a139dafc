import type { AnyNode, MemberExpression } from 'acorn';
import { membersByKind } from '../../expression/builtins/table.ts';
import { fieldsOf, type ParsedField } from '../../nodes/parseField.ts';
import { edgeFrom } from '../../project/Graph.ts';
import { answerCompared } from './answers.ts';
import { numberFixes } from './textsWithNumbers.ts';
import { isEdit, mistake, type Mistake } from './Mistake.ts';
import { shortened, Site } from './Site.ts';
import { calleeName, isComparison, keyIn, numberIn, operandsOf, textIn } from './syntax.ts';

// A value that does not fit what its node does with it.

const changingMethods = new Set(
  'push pop shift unshift splice sort reverse fill copyWithin forEach set add delete clear next exec test assign'.split(
    ' ',
  ),
);

function wrongCase(tree: AnyNode, site: Site): Mistake | undefined {
  const subject = fieldsOf(site.node.read).find(({ use, error }) => use !== 'case' && !error);
  if (!subject?.tree) return undefined;
  const subjectSite = new Site(site.facts, site.node, subject);
  const kind = site.kindOf(subject.tree);
  const several =
    tree.type === 'SequenceExpression'
      ? tree.expressions
      : tree.type === 'ArrayExpression' && kind !== 'list'
        ? tree.elements.filter((part) => part !== null)
        : tree.type === 'LogicalExpression' && tree.operator !== '??' && site.kindOf(tree) !== 'boolean'
          ? operandsOf(tree, tree.operator)
          : [];
  if (several.length > 1 && (tree.type !== 'LogicalExpression' || several[0]!.type === 'Literal')) {
    const [values, value] = [several.map((part) => site.text(part)), subjectSite.operand(subject.tree, '?')];
    const title = { code: 'fix-split-case' as const, params: { text: shortened(values.join(', ')) } };
    const whole = { start: 0, end: site.field.source.length };
    return mistake(
      'case-several-values',
      { part: site.quote(tree) },
      tree,
      { kind: 'splitCase', title, node: site.node.node.id, index: Number(site.field.path[1]), values },
      // The case equals the Switch's own value just when that is one of these.
      !value.includes('(') && {
        ...whole,
        text: `[${values.join(', ')}].includes(${value}) ? ${value} : ${values[0]}`,
      },
    );
  }
  if (
    site.kindOf(tree) === 'boolean' &&
    tree.type !== 'Literal' &&
    kind !== 'boolean' &&
    (kind !== 'unknown' || isComparison(tree) || tree.type === 'LogicalExpression')
  )
    return mistake('case-is-condition', {}, tree);
  const isRange =
    tree.type === 'BinaryExpression' &&
    tree.operator === '-' &&
    (numberIn(tree.left) ?? NaN) < (numberIn(tree.right) ?? NaN);
  if (isRange) return mistake('case-is-condition', {}, tree);
  const asAnswer = answerCompared(subject.tree, tree, subjectSite, true);
  if (asAnswer) return { ...asAnswer, span: tree, fixes: asAnswer.fixes.filter((fix) => !isEdit(fix)) };
  if (
    !(kind === 'number' && site.typeOf(tree).isText) &&
    !(site.typeOf(subject.tree).isText && site.kindOf(tree) === 'number')
  )
    return undefined;
  const fixes =
    kind === 'number'
      ? numberFixes(tree, site)
      : [tree.type === 'Literal' && site.replace(tree, JSON.stringify(site.text(tree)), undefined)];
  return mistake(
    'never-equal',
    { left: subjectSite.quote(subject.tree), right: site.quote(tree) },
    tree,
    ...fixes,
  );
}

function wrongNumber(tree: AnyNode, site: Site): Mistake | undefined {
  const [type, part] = [site.typeOf(tree), site.quote(tree)];
  if (type.isText)
    return mistake(
      'text-not-number',
      { part },
      tree,
      ...(site.hasVariable(textIn(tree) ?? '')
        ? [site.replace(tree, textIn(tree)!, undefined)]
        : numberFixes(tree, site)),
    );
  if (type.kind === 'list')
    return mistake(
      'list-as-number',
      { part },
      tree,
      site.replace(tree, `${site.operand(tree, '.')}.length`, undefined),
    );
  const { definition, data } = site.node.read;
  const code = definition?.code?.(data);
  if (code?.kind !== 'count' || site.field.id !== code.to) return undefined;
  const fieldNamed = (id: string): ParsedField | undefined =>
    fieldsOf(site.node.read).find((one) => one.id === id);
  const [from, to, step] = [
    numberIn(fieldNamed(code.from)?.tree),
    numberIn(tree),
    fieldNamed(code.step) ? numberIn(fieldNamed(code.step)!.tree) : 1,
  ];
  if (from === undefined || !step) return undefined;
  if (to !== undefined && (to - from) * step < 0) {
    const title = { code: 'fix-step' as const, params: { text: String(-step) } };
    return mistake('count-never-runs', { from, to }, tree, {
      kind: 'change',
      title,
      node: site.node.node.id,
      changes: { [code.step]: String(-step) },
    });
  }
  if (keyIn(tree) !== 'length' || from > 1) return undefined;
  const [list, counter] = [
    site.text((tree as MemberExpression).object),
    fieldNamed(code.variable)?.source.trim(),
  ];
  const readsPastEnd =
    site.facts.mentions(`${list}[${counter}]`) && !site.facts.mentions(`${list}[${counter}-1]`);
  const changes = { [code.from]: '0', [code.to]: `${site.text(tree)} - 1` };
  const title = { code: 'fix-count' as const, params: { from: 0, to: shortened(changes[code.to]!) } };
  return readsPastEnd
    ? mistake('index-past-end', { part: `${list}[${site.quote(tree)}]` }, tree, {
        kind: 'change',
        title,
        node: site.node.node.id,
        changes,
      })
    : undefined;
}

function wrongList(tree: AnyNode, site: Site): Mistake | undefined {
  const [kind, part, text] = [site.kindOf(tree), site.quote(tree), textIn(tree)];
  if (text !== undefined && site.hasVariable(text))
    return mistake('quoted-name', { part, name: text }, tree, site.replace(tree, text, undefined));
  if (text?.includes(','))
    return mistake(
      'text-not-list',
      { part },
      tree,
      site.replace(tree, JSON.stringify(text.split(/\s*,\s*/)).replaceAll('","', '", "'), undefined),
    );
  if (tree.type === 'SequenceExpression' || (kind !== 'number' && kind !== 'object' && kind !== 'boolean'))
    return undefined;
  return mistake(
    'list-expected',
    { part },
    tree,
    kind === 'number'
      ? site.replaceWithCall(tree, 'range', '1', tree)
      : kind === 'object' && site.replace(tree, `Object.keys(${site.text(tree)})`, undefined),
  );
}

function unusedValue(tree: AnyNode, site: Site): Mistake | undefined {
  // An `error` exit shows that it is tried only to see whether it fails.
  if (edgeFrom(site.node, 'error')) return undefined;
  const hasCall = /[\w\])]\s*\(|\bdelete\b/;
  if (tree.type !== 'CallExpression')
    return (tree.type === 'BinaryExpression' || tree.type === 'Identifier') &&
      site.kindOf(tree) !== 'function' &&
      !hasCall.test(site.text(tree))
      ? mistake('value-not-used', {}, tree)
      : undefined;
  const name = calleeName(tree);
  const owner =
    tree.callee.type === 'MemberExpression' && name === undefined
      ? site.typeOf(tree.callee.object)
      : undefined;
  const method = keyIn(tree.callee) ?? '';
  const isPure = owner
    ? (owner.isText || owner.kind === 'number' || owner.kind === 'list') &&
      !changingMethods.has(method) &&
      membersByKind.get(owner.isText ? 'string' : owner.kind)!.has(method)
    : name !== undefined && (name.startsWith('Math.') || site.canCall(name));
  return isPure &&
    !tree.arguments.some(
      (argument) =>
        hasCall.test(site.text(argument)) ||
        (site.kindOf(argument) === 'function' && argument.type !== 'ArrowFunctionExpression'),
    )
    ? mistake('value-not-used', {}, tree)
    : undefined;
}

/** `list = list.push(item)` */
function lengthStored(tree: AnyNode, site: Site): Mistake | undefined {
  if (tree.type !== 'CallExpression' || tree.callee.type !== 'MemberExpression') return undefined;
  const [name, list] = [keyIn(tree.callee), site.text(tree.callee.object)];
  if (
    (name !== 'push' && name !== 'unshift') ||
    !fieldsOf(site.node.read).some(({ kind, source }) => kind === 'target' && source.trim() === list)
  )
    return undefined;
  const items = tree.arguments.map((argument) => site.text(argument));
  return mistake(
    'gives-length',
    { name },
    tree,
    site.replace(
      tree,
      `[${(name === 'push' ? [`...${list}`, ...items] : [...items, `...${list}`]).join(', ')}]`,
      undefined,
    ),
  );
}

const byUse = {
  case: wrongCase,
  number: wrongNumber,
  list: wrongList,
  discarded: unusedValue,
  condition: () => undefined,
};

export function misfit(tree: AnyNode, site: Site): Mistake | undefined {
  return site.field.use ? byUse[site.field.use](tree, site) : lengthStored(tree, site);
}
