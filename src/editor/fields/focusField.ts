const CONTROLS = ':is(.sl-field, .sl-own-editor) :is(input, select, textarea, [role="textbox"])';

/** Focuses the field of that name inside an element, or else its first. */
export function focusField(inside: Element, name: string): void {
  const controls = [...inside.querySelectorAll<HTMLElement>(CONTROLS)];
  const control =
    controls.find((one) => (one.getAttribute('name') ?? one.dataset.name) === name) ?? controls[0];
  control?.focus();
  if (control instanceof HTMLInputElement) control.select();
}

export function focusNextField(current: HTMLElement): void {
  const controls = [...(current.closest('.sl-properties')?.querySelectorAll<HTMLElement>(CONTROLS) ?? [])];
  controls[controls.indexOf(current) + 1]?.focus();
}
