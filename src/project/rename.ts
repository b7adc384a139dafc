import { SteplineError } from '../errors/SteplineError.ts';
import { isEverydayName } from '../expression/builtins/everyday/descriptions.ts';
import { nameError } from '../expression/names.ts';
import { isList, isPlainObject } from '../expression/values.ts';
import type { Field } from '../nodes/definition.ts';
import { fieldsOf, parseField, type ParsedField } from '../nodes/parseField.ts';
import { isStart, readNode } from '../nodes/readNode.ts';
import type { NodeTypes } from '../nodes/types.ts';
import type { Flow, FlowNode, Project } from './Project.ts';

// Each rename returns a new project, or throws when the new name is invalid or would change what a flow means.

const fieldsIn = (flow: Flow, types: NodeTypes): ParsedField[] =>
  flow.nodes.flatMap((node) => fieldsOf(readNode(node, types)));

function usesOf(name: string, flow: Flow, types: NodeTypes): ParsedField['uses'] {
  return fieldsIn(flow, types).flatMap(({ uses }) => uses.filter((use) => use.name === name));
}

/** Whether an input's name is used outside its declaration: in its flow, in that flow's tests, or as an argument. */
export function isInputUsed(project: Project, owningFlow: Flow, name: string, types: NodeTypes): boolean {
  const isArgument = ({ path }: ParsedField): boolean => path.length === 2 && path[1] === name;
  return (
    usesOf(name, owningFlow, types).length > 1 ||
    owningFlow.tests?.some(({ inputs }) => isPlainObject(inputs) && Object.hasOwn(inputs, name)) === true ||
    project.flows.some((flow) => fieldsIn(flow, types).some(isArgument))
  );
}

/**
 * Renames a variable or an input of one flow. An input's name also changes in calls and tests.
 * With `keepsCalls`, uses that call the name as a function stay as they are.
 */
export function renameVariable(
  project: Project,
  flowName: string,
  from: string,
  to: string,
  types: NodeTypes,
  { keepsCalls = false } = {},
): Project {
  const owningFlow = project.flows.find(({ name }) => name === flowName);
  if (!owningFlow || from === to) return project;
  checkNameAvailable(to, usesOf(to, owningFlow, types).length > 0);
  const isInput = owningFlow.nodes.some((node) => {
    const read = readNode(node, types);
    return isStart(read) && read.definition?.inputs?.(read.data).some(({ name }) => name === from);
  });

  const flows = project.flows.map((flow) => {
    const renamed =
      flow === owningFlow ? mapFields(flow, types, (field) => renameUses(field, from, to, keepsCalls)) : flow;
    if (!isInput) return renamed;
    const nodes = renamed.nodes.map((node) => {
      const { definition, data } = readNode(node, types);
      const key = definition?.argumentsKey;
      const callsOwningFlow =
        key !== undefined &&
        definition?.fields(data).some(({ kind, source }) => kind === 'flow' && source === flowName);
      return callsOwningFlow ? { ...node, data: withKeyRenamed(node.data, key, from, to) } : node;
    });
    const tests =
      flow === owningFlow ? flow.tests?.map((test) => withKeyRenamed(test, 'inputs', from, to)) : undefined;
    return { ...renamed, nodes, ...(tests && { tests }) };
  });
  return { ...project, flows };
}

export function renameFlow(project: Project, from: string, to: string, types: NodeTypes): Project {
  if (from === to) return project;
  checkNameAvailable(
    to,
    project.flows.some(({ name }) => name === to),
  );
  const flows = project.flows.map((flow) => {
    const uses = usesOf(from, flow, types);
    const isShadowed = uses.some(({ access }) => access === 'write');
    const usesOfNew = usesOf(to, flow, types);
    const isVariable = usesOfNew.some(({ access }) => access === 'write');
    // The flow would take the place of an everyday function that is in use.
    const isEverydayUsed = !isVariable && usesOfNew.length > 0 && isEverydayName(to);
    checkNameAvailable(to, isEverydayUsed || (!isShadowed && uses.length > 0 && isVariable));
    const renamed = mapFields(flow, types, (field) => {
      if (field.kind === 'flow') return field.source === from ? to : field.source;
      return isShadowed ? field.source : renameUses(field, from, to);
    });
    return flow.name === from ? { ...renamed, name: to } : renamed;
  });
  return { ...project, flows };
}

export function checkNameAvailable(name: string, isTaken: boolean): void {
  const error = nameError(name) ?? (isTaken ? new SteplineError('name-taken', { name }) : undefined);
  if (error) throw error;
}

function renameUses(field: ParsedField, from: string, to: string, keepsCalls = false): string {
  const uses = field.uses
    .filter(({ name, argumentCount }) => name === from && !(keepsCalls && argumentCount !== undefined))
    .toSorted((a, b) => b.start - a.start);
  if (uses.length === 0) return field.source;
  const source = uses.reduce(
    (text, { start, end, isShorthand }) =>
      text.slice(0, start) + (isShorthand ? `${from}: ${to}` : to) + text.slice(end),
    field.source,
  );
  // An arrow function's parameter of the new name would capture the use.
  checkNameAvailable(to, parseField({ ...field, source }).uses.length !== field.uses.length);
  return source;
}

function mapFields(flow: Flow, types: NodeTypes, change: (field: ParsedField) => string): Flow {
  const nodes = flow.nodes.map((node) =>
    fieldsOf(readNode(node, types)).reduce((current: FlowNode, field) => {
      const source = change(field);
      return source === field.source
        ? current
        : { ...current, data: withValue(current.data, field.path, source) };
    }, node),
  );
  return { ...flow, nodes };
}

/** A copy of `owner` with a text at a path. */
export function withValue<Owner>(owner: Owner, [key, ...rest]: Field['path'], value: string): Owner {
  if (key === undefined) return value as Owner;
  if (isList(owner)) return owner.with(Number(key), withValue(owner[Number(key)], rest, value)) as Owner;
  return { ...owner, [key]: withValue((owner as Record<string, unknown>)[key], rest, value) };
}

function withKeyRenamed(
  owner: Record<string, unknown>,
  key: string,
  from: string,
  to: string,
): Record<string, unknown> {
  const record = owner[key];
  if (!isPlainObject(record) || !Object.hasOwn(record, from)) return owner;
  const entries = Object.entries(record).map(([name, value]) => [name === from ? to : name, value]);
  return { ...owner, [key]: Object.fromEntries(entries) };
}
