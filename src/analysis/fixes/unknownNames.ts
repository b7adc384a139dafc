import type { AnyNode, CallExpression, Identifier, MemberExpression } from 'acorn';
import { suggest } from '../../errors/suggest.ts';
import { boundNames } from '../../expression/analyse.ts';
import { everydayFunctions } from '../../expression/builtins/everyday/table.ts';
import { globals } from '../../expression/builtins/table.ts';
import { forEachChild } from '../../expression/children.ts';
import { namedBuiltIn } from '../../expression/compile/member.ts';
import {
  dayOfParts,
  foreignFunctions,
  foreignValues,
  spreadsheetFunctions,
  translate,
} from '../mistakes/foreignNames.ts';
import type { Edit } from '../mistakes/Mistake.ts';
import { Site } from '../mistakes/Site.ts';
import { isCalled, isComparison, isEquality, keyIn, operandsOf, textIn } from '../mistakes/syntax.ts';

const MOST_CANDIDATES = 2000;

/** The name among `names` that differs only in case, or else by a typo. */
const nearest = (name: string, names: string[]): string | undefined =>
  names.find((one) => one.toLowerCase() === name.toLowerCase().replaceAll('_', '')) ??
  suggest(name, names).suggestion;

/** `MROUND` and `AVERAGEIF` are no typos of `round` and `average`. `SUMM` is one of `sum`. */
function isOtherFunction(name: string, near: string): boolean {
  const [typed, ours] = [name, near].map((one) => one.toLowerCase().replace(/(.)\1+/g, '$1')) as [
    string,
    string,
  ];
  return name === name.toUpperCase() && typed !== ours && typed.includes(ours);
}

function forCall(
  call: CallExpression,
  name: string,
  site: Site,
  parent: AnyNode | undefined,
): Edit | undefined {
  const renamed = (to: string | undefined): Edit | undefined =>
    to === undefined ? undefined : site.replace(call.callee, to, undefined);
  const lowered = name.toLowerCase();
  const own = [
    ...site.facts.project.flows.keys(),
    ...[...everydayFunctions.keys()].filter((one) => site.canCall(one)),
    ...globals.keys(),
  ];
  const same = own.find((one) => one.toLowerCase() === lowered);
  const [first] = call.arguments;
  // A spreadsheet adds up several values, where ours takes a list.
  if (
    (same === 'sum' || same === 'average') &&
    call.arguments.length > 1 &&
    first!.type !== 'ArrayExpression' &&
    site.kindOf(first!) !== 'list' &&
    textIn(call.arguments[1]) === undefined
  )
    return site.replace(
      call,
      `${same}([${call.arguments.map((part) => site.text(part)).join(', ')}])`,
      parent,
    );
  const differing = same === 'Date' ? dayOfParts : spreadsheetFunctions.get(name);
  const meant = site.facts.project.flows.has(same ?? '')
    ? undefined
    : translate(differing, call.arguments, site);
  if (meant !== undefined) return site.replace(call, meant, parent);
  if (same) return renamed(same);
  const text = translate(foreignFunctions.get(lowered), call.arguments, site);
  if (text !== undefined) return site.replace(call, text, parent);
  if (globals.get('Math')?.members?.get(lowered)?.call) return renamed(`Math.${lowered}`);
  const near = nearest(name, own);
  return near !== undefined && isOtherFunction(name, near) ? undefined : renamed(near);
}

function forMissingNew(call: CallExpression, name: string, site: Site, parent: AnyNode | undefined): Edit {
  const day = name === 'Date' ? translate(dayOfParts, call.arguments, site) : undefined;
  return day === undefined
    ? { start: call.start, end: call.start, text: 'new ' }
    : site.replace(call, day, parent);
}

/** `math.sqrt(x)`, `Math.Round(x)` and `random.randint(1, 6)`. */
function forMember(member: MemberExpression, owner: string, site: Site): Edit | undefined {
  const key = keyIn(member) ?? '';
  const namespace = [...globals].find(
    ([name, { members }]) => members && name.toLowerCase() === owner.toLowerCase(),
  );
  const found = namespace && nearest(key, [...namespace[1].members!.keys()]);
  if (found !== undefined) return site.replace(member, `${namespace![0]}.${found}`, undefined);
  const isFunction = foreignFunctions.has(key.toLowerCase()) || site.canCall(key);
  return isFunction && /^(math|random|np|numpy|statistics)$/i.test(owner)
    ? site.replace(member, key, undefined)
    : undefined;
}

function forValue(
  node: Identifier,
  site: Site,
  parent: AnyNode | undefined,
  isSecondReading: boolean,
): Edit | undefined {
  const { name } = node;
  const variables = [...site.facts.flow.variables].slice(0, MOST_CANDIDATES);
  const other =
    parent?.type === 'BinaryExpression' ? (parent.left === node ? parent.right : parent.left) : undefined;
  const isBesideText = other !== undefined && site.typeOf(other).isText;
  const isInSum =
    parent?.type === 'BinaryExpression' &&
    !isEquality(parent.operator) &&
    !(parent.operator === '+' && isBesideText);
  const isWord =
    !isInSum &&
    parent?.type !== 'MemberExpression' &&
    (other === undefined || site.kindOf(other) !== 'number') &&
    !(site.field.use === 'number' && !parent);
  // Quotes round a whole condition would make it always true.
  const isWholeCondition =
    site.isCondition(node, parent) &&
    !(
      parent?.type === 'LogicalExpression' &&
      parent.right === node &&
      isComparison(operandsOf(parent, parent.operator)[0]!)
    );
  const readings = [
    !(isBesideText && /^(yes|no|none|nothing)$/i.test(name)) && foreignValues.get(name.toLowerCase()),
    variables.find((one) => one.toLowerCase() === name.toLowerCase().replaceAll('_', '')),
    name.startsWith('$') && site.hasVariable(name.slice(1)) && name.slice(1),
    isWord && !isWholeCondition && /^\p{Lu}/u.test(name) && JSON.stringify(name),
    suggest(name, variables).suggestion,
    name.length <= 3 &&
      name.split('').every((letter) => site.hasVariable(letter) || letter === 'π') &&
      name.split('').join(' * '),
    isWord && !isWholeCondition && JSON.stringify(name),
  ];
  const distinct = [...new Set(readings.filter((one) => typeof one === 'string'))];
  const text = distinct[isSecondReading ? 1 : 0] ?? distinct[0];
  if (text === undefined) return undefined;
  return parent?.type === 'Property' && parent.shorthand
    ? { start: node.end, end: node.end, text: `: ${text}` }
    : site.replace(node, text, parent);
}

/** What was most likely meant by each name in an expression that stands for nothing. */
export function editsForUnknownNames(trees: AnyNode[], site: Site, isSecondReading: boolean): Edit[] {
  const edits: Edit[] = [];
  const visit = (node: AnyNode, parent: AnyNode | undefined, parameters: string[]): void => {
    // As a value, the name of an everyday function is most likely meant as something else.
    const isMeantAsFunction = (name: string): boolean =>
      !site.canCall(name) || node.type === 'CallExpression' || parent?.type === 'CallExpression';
    const isUnknown = (name: string): boolean =>
      !(site.isKnown(name) && isMeantAsFunction(name)) && !parameters.includes(name) && name !== 'secrets';
    let edit: Edit | undefined;
    if (node.type === 'CallExpression' && node.callee.type === 'Identifier' && isUnknown(node.callee.name))
      edit = forCall(node, node.callee.name, site, parent);
    else if (
      node.type === 'MemberExpression' &&
      node.object.type === 'Identifier' &&
      (isUnknown(node.object.name) || (globals.get(node.object.name)?.members && !namedBuiltIn(node)))
    )
      edit =
        node.object.name === 'secret'
          ? site.replace(node.object, 'secrets', undefined)
          : forMember(node, node.object.name, site);
    else if (node.type === 'Identifier' && isUnknown(node.name) && !isCalled(node, parent))
      edit = forValue(node, site, parent, isSecondReading);
    else if (
      node.type === 'CallExpression' &&
      node.callee.type === 'Identifier' &&
      globals.get(node.callee.name)?.construct &&
      !globals.get(node.callee.name)?.call
    )
      edit = forMissingNew(node, node.callee.name, site, parent);
    if (edit) return void edits.push(edit);
    const inner =
      node.type === 'ArrowFunctionExpression'
        ? [...parameters, ...node.params.flatMap(boundNames).map(({ name }) => name)]
        : parameters;
    forEachChild(node, (child) => visit(child, node, inner));
  };
  for (const tree of trees) visit(tree, undefined, []);
  return edits;
}
