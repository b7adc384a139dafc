// Kept here because a browser may collect a detached input, and its listener, while the chooser is open.
let chooser: HTMLInputElement | undefined;

/** Opens the file chooser. It must be called while a click or a key is being handled. */
export function chooseFile(onFile: (file: File) => void): void {
  chooser = Object.assign(document.createElement('input'), { type: 'file', accept: '.json' });
  chooser.addEventListener('change', () => {
    const file = chooser?.files?.[0];
    if (file) onFile(file);
  });
  chooser.click();
}

export function downloadFile(name: string, content: string, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
