/** Focuses the first field inside an element, or else its first button. */
export function focusInside(element: Element | null | undefined): void {
  const field = element?.querySelector<HTMLElement>('input:not([aria-hidden]), select, textarea');
  (field ?? element?.querySelector('button'))?.focus();
}
