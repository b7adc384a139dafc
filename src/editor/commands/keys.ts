const isApple = typeof navigator !== 'undefined' && /Mac|iPhone|iPad/.test(navigator.userAgent);

/** Where typing goes, and so where letters and the clipboard are not the editor's. */
export const TEXT_ENTRY = 'input:not([type=range], [type=checkbox]), textarea, select, [contenteditable]';

const signsByPosition = new Map([
  ['Comma', ','],
  ['Period', '.'],
  ['Minus', '-'],
  ['Equal', '='],
]);

/** A layout with no Latin letters still has its shortcuts in their usual places. */
function latinKeyOf({ key, code, shiftKey }: KeyboardEvent): string {
  const isForeign = /^[^\p{ASCII}]+$/u.test(key);
  // Russian has its comma where the question mark usually is.
  if (code === 'Slash' && shiftKey && (isForeign || key === ',')) return '?';
  if (!isForeign) return key;
  return code.startsWith('Key') ? code.slice(3) : (signsByPosition.get(code) ?? key);
}

/** `keys` is such as `mod+shift+z`, where `mod` is Ctrl, or Command on Apple's devices. */
export function isPressed(keys: string, event: KeyboardEvent): boolean {
  const parts = keys.split(/\+(?=.)/);
  const key = parts.pop()!;
  // Whether a sign needs Shift depends on the layout.
  const isSign = /^[^a-z]$/.test(key);
  return (
    latinKeyOf(event).toLowerCase() === key.toLowerCase() &&
    (event.ctrlKey || event.metaKey) === parts.includes('mod') &&
    // On Apple's devices, Ctrl with a letter moves the caret.
    !(isApple && event.ctrlKey) &&
    event.altKey === parts.includes('alt') &&
    (isSign || event.shiftKey === parts.includes('shift'))
  );
}

const keyNames = new Map([
  ['mod', isApple ? '⌘' : 'Ctrl'],
  ['alt', isApple ? '⌥' : 'Alt'],
  ['shift', isApple ? '⇧' : 'Shift'],
  ['ArrowUp', '↑'],
  ['ArrowDown', '↓'],
  ['ArrowLeft', '←'],
  ['ArrowRight', '→'],
  ['Escape', 'Esc'],
]);

export function showKeys(keys: string): string {
  return keys
    .split(/\+(?=.)/)
    .map((key) => keyNames.get(key) ?? (key.length === 1 ? key.toUpperCase() : key))
    .join(isApple ? '' : '+');
}
