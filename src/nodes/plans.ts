import { SteplineError } from '../errors/SteplineError.ts';
import { defineNode, typesWith, type HostNode } from './defineNode.ts';
import { builtInTypes, type NodeTypes } from './types.ts';

/** A feature is a node's type, `debugger`, `tests`, `convert`, or a name of the host's own. */
export interface PlanSettings {
  /** `full` by default. */
  name?: string;
  /** The host's own plans, as lists of features. */
  plans?: Record<string, string[]>;
  /** Overrides the plan: on, off, or on from an ISO date. */
  features?: Record<string, boolean | string>;
}

export type Plan = string | PlanSettings;

/** The node types that a host adds, and the plan that limits which features are on. */
export interface Capabilities {
  nodes?: readonly HostNode[];
  plan?: Plan;
}

export const builtInPlans = ['basic', 'standard', 'full'] as const;

/** The plans, besides `full`, that include each feature that is not a node type. */
const toolPlans = new Map([['debugger', ['standard']]]);

export function settingsOf(plan: Plan = {}): PlanSettings {
  return typeof plan === 'string' ? { name: plan } : plan;
}

/** Whether a feature is on. Every check of a plan goes through here. */
export function isEnabled(feature: string, { plan, nodes = [] }: Capabilities, now = Date.now()): boolean {
  const { name = 'full', plans = {}, features = {} } = settingsOf(plan);
  const names = [...new Set([...builtInPlans, ...Object.keys(plans)])];
  if (!names.includes(name)) throw new SteplineError('plan-unknown', { name, names: names.join(', ') });
  const declared =
    (builtInTypes.get(feature) ?? nodes.find(({ type }) => type === feature))?.plans ??
    toolPlans.get(feature);
  if (declared?.includes('every')) return true;
  const override = Object.hasOwn(features, feature) ? features[feature] : undefined;
  if (typeof override === 'string' && Number.isNaN(Date.parse(override)))
    throw new TypeError(`The feature "${feature}" is set to "${override}", which is not an ISO date.`);
  if (override !== undefined) return typeof override === 'string' ? now >= Date.parse(override) : override;
  if (Object.hasOwn(plans, name)) return plans[name]!.includes(feature);
  return name === 'full' || (declared?.includes(name) ?? false);
}

/** Every node type that is known, with those outside the plan marked. */
export function typesOf(capabilities: Capabilities): NodeTypes {
  const nodes = (capabilities.nodes ?? []).map((node) => defineNode(node));
  const all = [...builtInTypes.keys(), ...nodes.map(({ type }) => type)];
  return typesWith(
    nodes,
    all.filter((type) => !isEnabled(type, capabilities)),
  );
}
