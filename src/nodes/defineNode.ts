import * as z from 'zod/mini';
import { SteplineError } from '../errors/SteplineError.ts';
import { asJson, display } from '../expression/data.ts';
import { isIdentifier } from '../expression/names.ts';
import { field, optionalField, storedIn, type NodeDefinition } from './definition.ts';
import type { NodeOutcome } from './effects.ts';
import { misfitOf } from './inputs.ts';
import type { FieldKinds, NodeShape } from './NodeShape.ts';
import { readSchema } from './readSchema.ts';
import { source } from './schemas.ts';
import { builtInTypes, type NodeTypes } from './types.ts';

export interface HostNode<Fields extends FieldKinds = FieldKinds> extends NodeShape<Fields> {
  /** Gets the fields' values as JSON. What it throws fails the node. With no `exit`, the first is taken. */
  execute(
    values: { [Key in keyof Fields]: Fields[Key] extends 'text' ? string : unknown },
    context: { signal: AbortSignal; idempotencyKey: string },
  ): NodeOutcome | void | Promise<NodeOutcome | void>;
}

function mistakeIn({ type, title, fields = {}, exits = ['next'] }: NodeShape): string | undefined {
  if (typeof type !== 'string' || type === '' || builtInTypes.has(type))
    return 'needs a type that is not one of the built-in ones';
  if (typeof title !== 'string' || title === '') return 'needs a title';
  const [name] =
    Object.entries(fields).find(
      ([key, kind]) =>
        !isIdentifier(key) ||
        ['variable', 'label', '__proto__'].includes(key) ||
        !['text', 'expression'].includes(kind),
    ) ?? [];
  if (name !== undefined)
    return `cannot have the field "${name}": a field is an identifier other than "variable" and "label", and is "text" or "expression"`;
  const areExitsValid =
    Array.isArray(exits) &&
    exits.length > 0 &&
    new Set(exits).size === exits.length &&
    exits.every((exit) => typeof exit === 'string' && exit !== '' && exit !== 'error');
  return areExitsValid ? undefined : 'needs one or more distinct exits, none of them "error"';
}

/** Declares a node type of your own. It throws a TypeError that says what is wrong with it. */
export function defineNode<const Fields extends FieldKinds>(node: HostNode<Fields>): HostNode<Fields> {
  const mistake =
    mistakeIn(node) ?? (typeof node.execute === 'function' ? undefined : 'needs an execute function');
  if (mistake) throw new TypeError(`The node type "${node.type}" ${mistake}.`);
  return node;
}

/**
 * Calls a host's node. The outcome is converted to JSON, so that it is the same when a journal or a test supplies
 * it.
 */
export async function executeNode(
  node: HostNode,
  ...args: Parameters<HostNode['execute']>
): Promise<NodeOutcome> {
  const { exit, value } = (await node.execute(...args)) ?? {};
  return asJson({ exit, value }) as NodeOutcome;
}

function definitionOf(host: NodeShape): NodeDefinition {
  const { type, title, plans, exits = ['next'] } = host;
  const fields = Object.entries(host.fields ?? {});
  const { schema } = readSchema(host.valueSchema);
  const textOf = (data: Record<string, unknown>, key: string): string => String(data[key]);
  return {
    type,
    title,
    plans,
    host,
    family: 'outside',
    waits: true,
    data: z.object(
      Object.fromEntries([...fields.map(([key]) => key), 'variable'].map((key) => [key, source])),
    ),
    storedSchema: () => schema,
    exits: () => exits,
    fields: (data) => [
      ...fields.map(([key, kind]) => field(kind, textOf(data, key), key)),
      ...optionalField('target', textOf(data, 'variable'), 'variable'),
    ],
    summary: (data) =>
      storedIn(
        textOf(data, 'variable'),
        fields
          .map(([key]) => textOf(data, key))
          .filter(Boolean)
          .join(', '),
      ) || (fields.length === 0 ? title : ''),
    compile(_data, compiler) {
      const readers = fields.map(([key, kind]) => ({ key, read: compiler[kind](key) }));
      const nextSteps = new Map(exits.map((exit) => [exit, compiler.exit(exit)]));
      const store = compiler.store('variable');
      return (frame) => {
        const values = asJson(
          Object.fromEntries(readers.map(({ key, read }) => [key, read(frame)])),
        ) as Record<string, unknown>;
        return compiler.perform({ kind: 'node', type, values }, (outcome) => {
          const { exit = exits[0]!, value } = outcome as NodeOutcome;
          const nextStep = nextSteps.get(exit);
          if (!nextStep) throw new SteplineError('node-exit', { type, exit: display(exit) });
          const misfit = schema && misfitOf({ name: 'value', type: 'any', default: '', schema }, value);
          if (misfit) throw new SteplineError('node-value', { type, path: misfit.params.path ?? 'value' });
          store(frame, value);
          return nextStep;
        });
      };
    },
  };
}

/** The built-in node types plus a host's. Those in `locked` are marked as outside the plan. */
export function typesWith(nodes: readonly NodeShape[] = [], locked: readonly string[] = []): NodeTypes {
  if (nodes.length === 0 && locked.length === 0) return builtInTypes;
  const repeated = nodes.find(({ type }, index) => nodes.findIndex((other) => other.type === type) !== index);
  if (repeated) throw new TypeError(`The node type "${repeated.type}" is defined twice.`);
  const all = [...builtInTypes.values(), ...nodes.map(definitionOf)];
  return new Map(
    all.map((definition) => [
      definition.type,
      locked.includes(definition.type) ? { ...definition, isLocked: true } : definition,
    ]),
  );
}

/** The arguments with which `typesWith` rebuilds these types in a worker. */
export function describeTypes(types: NodeTypes): { nodes: NodeShape[]; locked: string[] } {
  const all = [...types.values()];
  const nodes = all.flatMap(({ host }) =>
    host
      ? [
          {
            type: host.type,
            title: host.title,
            fields: host.fields,
            exits: host.exits,
            ...(host.valueSchema && { valueSchema: host.valueSchema }),
          },
        ]
      : [],
  );
  return { nodes, locked: all.filter(({ isLocked }) => isLocked).map(({ type }) => type) };
}

/** A `typesWith` for a worker, which is sent new copies each time. Equal ones give the same types, so that what was read with them stays cached. */
export function steadyTypes(): typeof typesWith {
  let known: { json: string; types: NodeTypes } | undefined;
  return (nodes, locked) => {
    const json = JSON.stringify([nodes, locked]);
    if (known?.json !== json) known = { json, types: typesWith(nodes, locked) };
    return known.types;
  };
}
