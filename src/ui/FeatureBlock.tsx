import { createContext, useContext, type ReactNode } from 'react';
import { isEnabled, type Capabilities, type Plan } from '../nodes/plans.ts';

/** The plan and the node types of the editor or the app that a component is in. */
export const CapabilitiesContext = createContext<Capabilities>({});

export interface FeatureBlockProps {
  feature: string;
  /** Defaults to the plan of the surrounding editor or app, or to `full` outside one. */
  plan?: Plan;
  fallback?: ReactNode;
  children?: ReactNode;
}

/** Shows its children only where the plan has a feature. */
export function FeatureBlock({ feature, plan, fallback, children }: FeatureBlockProps): ReactNode {
  const capabilities = useContext(CapabilitiesContext);
  return isEnabled(feature, { ...capabilities, plan: plan ?? capabilities.plan }) ? children : fallback;
}
