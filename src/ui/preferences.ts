// Small choices about the editor's look, which last from one visit to the next where the browser allows that.

export function readPreference(name: string): string | null {
  try {
    return localStorage.getItem(`stepline.${name}`);
  } catch {
    return null;
  }
}

export function writePreference(name: string, value: string): void {
  try {
    localStorage.setItem(`stepline.${name}`, value);
  } catch {
    // Without storage, the choice lasts for this visit.
  }
}
