// Kept here because a browser may collect a detached input, and its listener, while the chooser is open.
let chooser: HTMLInputElement | undefined;

/** Opens the file chooser. It must be called while a click or a key is being handled. */
export function chooseFile(onFile: (file: File) => void): void {
  chooser = Object.assign(document.createElement('input'), { type: 'file', accept: '.json,.js,.mjs,.fprg' });
  chooser.addEventListener('change', () => {
    const file = chooser?.files?.[0];
    if (file) onFile(file);
  });
  chooser.click();
}

export function downloadFile(name: string, content: string | Blob): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A file name that every system takes, from whatever a project is called. */
export function fileNameOf(name: string | undefined, extension: string): string {
  const words = name?.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['project'];
  return `${words.join('-').slice(0, 80)}.${extension}`;
}
