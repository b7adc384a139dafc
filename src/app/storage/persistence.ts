let hasAsked = false;

/**
 * Asks the browser not to evict our storage when the disk is full. Firefox prompts the user, so call this only
 * once there is work to keep. Other browsers decide by how much the site is used, so it asks again on each visit.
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
