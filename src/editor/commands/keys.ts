const isApple = typeof navigator !== 'undefined' && /Mac|iPhone|iPad/.test(navigator.userAgent);

/** `keys` is such as `mod+shift+z`, where `mod` is Ctrl, or Command on Apple's devices. */
export function isPressed(keys: string, event: KeyboardEvent): boolean {
  const parts = keys.split(/\+(?=.)/);
  const key = parts.pop()!;
  // A layout with no Latin letters still has its shortcuts in their usual places.
  const typed =
    /^[^\p{ASCII}]$/u.test(event.key) && event.code.startsWith('Key') ? event.code.slice(3) : event.key;
  // Whether a sign needs Shift depends on the layout.
  const isSign = /^[^a-z]$/.test(key);
  return (
    typed.toLowerCase() === key.toLowerCase() &&
    (event.ctrlKey || event.metaKey) === parts.includes('mod') &&
    // On Apple's devices, Ctrl with a letter moves the caret.
    !(isApple && event.ctrlKey) &&
    !event.altKey &&
    (isSign || event.shiftKey === parts.includes('shift'))
  );
}

const keyNames = new Map([
  ['mod', isApple ? '⌘' : 'Ctrl'],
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
