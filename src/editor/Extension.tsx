import { useLayoutEffect, useMemo, useRef, type ReactNode, type RefObject } from 'react';
import type { HostNode } from '../nodes/defineNode.ts';
import type { Capabilities } from '../nodes/plans.ts';
import { CapabilitiesContext } from '../ui/FeatureBlock.tsx';
import { HostEditorsContext, type HostEditors } from './properties/PropertyEditor.ts';

/** What a host adds to the editor. */
export interface Extension extends Capabilities {
  /** Entries for the config map. They come before ours. */
  propertyEditors?: HostEditors;
}

/** A host may write its props inline. The node types are made again only when they say something else. */
export function Extended({
  nodes,
  plan,
  propertyEditors,
  children,
}: Extension & { children: ReactNode }): ReactNode {
  const latest = useLatest(nodes);
  const asJson = JSON.stringify({ nodes, plan });
  const capabilities = useMemo(() => {
    const described = JSON.parse(asJson) as Capabilities;
    const running = described.nodes?.map((node): HostNode => ({
      ...node,
      execute: (...args) => latest.current!.find(({ type }) => type === node.type)!.execute(...args),
    }));
    return { plan: described.plan, nodes: running };
  }, [asJson, latest]);
  return (
    <CapabilitiesContext value={capabilities}>
      <HostEditorsContext value={propertyEditors}>{children}</HostEditorsContext>
    </CapabilitiesContext>
  );
}

export function useLatest<Value>(value: Value): RefObject<Value> {
  const latest = useRef(value);
  useLayoutEffect(() => {
    latest.current = value;
  });
  return latest;
}
