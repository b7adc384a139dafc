import type { Text } from '../../ui/useText.ts';

/** The user's word for the `kind` of an outline. It is empty where there is none. */
export function kindName(kind: string, text: Text): string {
  const known = (['string', 'number', 'boolean', 'day', 'list', 'object'] as const).find(
    (one) => one === kind,
  );
  return known ? text(`type.${known}`) : '';
}
