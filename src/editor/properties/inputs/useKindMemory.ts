import { useRef } from 'react';
import type { Kind } from './schemaKinds.ts';

/**
 * Arrow keys take a list of types through each one on the way, and every change of type drops the keys or options.
 * So what each kind held is remembered until the list is left.
 */
export function useKindMemory<Held>(
  kind: Kind,
  held: Held,
): { recall: (wanted: Kind) => Held | undefined; forget: () => void } {
  const memory = useRef(new Map<Kind, Held>());
  return {
    recall: (wanted) => (wanted === kind ? undefined : memory.current.set(kind, held).get(wanted)),
    forget: () => memory.current.clear(),
  };
}
