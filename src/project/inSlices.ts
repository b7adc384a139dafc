const SLICE_MILLISECONDS = 6;

/** Does work for each item, and lets the page draw and take input every few milliseconds. */
export async function inSlices<Item>(items: Iterable<Item>, work: (item: Item) => unknown): Promise<void> {
  let end = performance.now() + SLICE_MILLISECONDS;
  for (const item of items) {
    work(item);
    if (performance.now() < end) continue;
    await nextTask();
    end = performance.now() + SLICE_MILLISECONDS;
  }
}

/** A message, because a timer in a hidden tab fires only once a second. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.addEventListener('message', () => resolve(port1.close()));
    port1.start();
    port2.postMessage(undefined);
  });
}
