import type { AnyNode } from 'acorn';
import { analyseFlow } from '../../analysis/ProjectAnalysis.ts';
import type { ProjectTypes } from '../../analysis/types/ProjectTypes.ts';
import type { Type } from '../../analysis/types/Type.ts';
import { isIdentifier } from '../../expression/names.ts';
import type { ValueOutline } from '../../expression/outline.ts';
import { fieldsOf, parseField } from '../../nodes/parseField.ts';
import { openFlow, soleSelected, type EditorState } from '../store/Editor.ts';
import { isLarge, flowSummaryOf } from '../store/summaries.ts';
import { excerptOf } from './excerpt.ts';
import { knownVariables } from './knownVariables.ts';
import { typeAt } from './typeAt.ts';

const MOST_VARIABLES = 200;
const DEEPEST = 4;
const MOST_KEYS = 50;

/** For a field that stands inside `list.filter(name => …)`. */
export interface ListItem {
  name: string;
  list: string;
}

/** A type in the form of a value's outline, for where no value is known. */
function outlineOfType(key: string | number, type: Type, types: ProjectTypes, depth = 0): ValueOutline {
  const parts: [string | number, Type][] =
    depth === DEEPEST
      ? []
      : type.kind === 'list'
        ? [[0, types.itemOf(type)]]
        : type.kind === 'object'
          ? types
              .keysOf(type)
              .names.slice(0, MOST_KEYS >> depth)
              .map((name) => [name, types.valueOf(type, name)])
          : [];
  const children = parts.map(([name, part]) => outlineOfType(name, part, types, depth + 1));
  return {
    key,
    kind: type.kind === 'text' ? 'string' : type.kind,
    preview: '',
    size: children.length,
    children,
  };
}

/** The known value of a plain path, such as `order.lines[0]`. Any item of a list stands for the one that is meant. */
export function outlineAt(tree: AnyNode | undefined, variables: ValueOutline[]): ValueOutline | undefined {
  if (tree?.type === 'ChainExpression') return outlineAt(tree.expression, variables);
  if (tree?.type === 'Identifier') return variables.find(({ key }) => key === tree.name);
  if (tree?.type !== 'MemberExpression') return undefined;
  const owner = outlineAt(tree.object, variables);
  const { property, computed } = tree;
  const wanted =
    property.type === 'Literal'
      ? property.value
      : !computed && property.type === 'Identifier' && property.name;
  return (
    owner?.children.find(({ key }) => key === wanted) ??
    (computed && owner?.kind === 'list' ? owner.children[0] : undefined)
  );
}

/** The names that some way to the selected node assigns, inputs first. In a large project the others follow. */
function namesInReach(state: EditorState): string[] {
  if (isLarge(state.project))
    return [...new Set([...namesInReach(excerptOf(state)), ...flowSummaryOf(state).variables.keys()])];
  const { graph, variables } = analyseFlow(openFlow(state), state.types);
  const node = graph.byId.get(soleSelected(state) ?? '');
  if (!node || !graph.isReachable(node)) return [...variables];
  const before = new Set(node.incoming);
  for (const { from } of before) for (const edge of from.incoming) before.add(edge);
  const assigned = new Set(
    [...before].flatMap(({ from, exit }) =>
      exit === 'error'
        ? 'error'
        : fieldsOf(from.read).flatMap(({ uses }) =>
            uses.filter(({ access }) => access === 'write').map(({ name }) => name),
          ),
    ),
  );
  return [...variables].filter((name) => assigned.has(name));
}

/** The variables that a field of the selected node can read, each with its value, or else with its type. */
export function variablesInReach(state: EditorState, item?: ListItem): ValueOutline[] {
  const known = knownVariables(state) ?? [];
  const outlineOf = (source: string): ValueOutline => {
    const { type, types } = typeAt(state, source);
    return outlineOfType(source, type, types);
  };
  const variables = namesInReach(state)
    .filter(isIdentifier)
    .slice(0, MOST_VARIABLES)
    .map((name) => known.find(({ key }) => key === name) ?? outlineOf(name));
  if (!item) return variables;
  const { tree } = parseField({ kind: 'expression', source: item.list, path: [] });
  const first = outlineAt(tree, variables)?.children[0] ?? outlineOf(`(${item.list})[0]`);
  return [{ ...first, key: item.name }, ...variables.filter(({ key }) => key !== item.name)];
}
