import type { AnyNode } from 'acorn';
import { analyseProject } from '../../analysis/ProjectAnalysis.ts';
import { ProjectTypes } from '../../analysis/types/ProjectTypes.ts';
import { types as simpleTypes, type Type } from '../../analysis/types/Type.ts';
import { parseField } from '../../nodes/parseField.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import type { Project } from '../../project/Project.ts';
import { openFlow, soleSelected, type EditorState } from '../store/Editor.ts';
import { excerptOf } from './excerpt.ts';

const cache = new WeakMap<Project, { nodeTypes: NodeTypes; types: ProjectTypes }>();

/** The project's types, which then also know the parts of `tree`, as if that stood in the selected node. */
export function typesWithTree(whole: EditorState, tree: AnyNode | undefined): ProjectTypes {
  const state = excerptOf(whole);
  const analysis = analyseProject(state.project, state.types);
  if (cache.get(state.project)?.nodeTypes !== state.types)
    cache.set(state.project, { nodeTypes: state.types, types: new ProjectTypes(analysis) });
  const { types } = cache.get(state.project)!;
  const flow = analysis.flows.get(openFlow(state).name)!;
  if (tree) types.evaluate(tree, flow, flow.graph.byId.get(soleSelected(state) ?? ''));
  return types;
}

/** The type of an expression at the selected node, with the means to look into it. */
export function typeAt(state: EditorState, source: string): { type: Type; types: ProjectTypes } {
  const { tree, error } = parseField({ kind: 'expression', source, path: [] });
  const types = typesWithTree(state, error ? undefined : tree);
  return { type: tree && !error ? types.typeOf(tree) : simpleTypes.unknown, types };
}
