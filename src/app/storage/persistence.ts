let hasAsked = false;

/**
 * Asks the browser not to clear our storage when its disk is full. Firefox puts that question to the user,
 * so it waits until there is work to keep. Others decide by how much the site is used, so each visit asks anew.
 */
export function askToPersist(): void {
  if (hasAsked) return;
  hasAsked = true;
  // There is no `storage` on a page that is neither on HTTPS nor on loopback.
  navigator.storage?.persist?.().catch(() => undefined);
}

export async function isPersistent(): Promise<boolean> {
  return (await navigator.storage?.persisted?.().catch(() => false)) === true;
}
