// Loaded into a server ahead of its own code. A message stops or restarts the clock of the time limit on one step.
let isHeld = false;
let hasSeenWatchdog = false;

process.on('message', (message) => {
  isHeld = message.isHeld;
  process.send({ hasSeenWatchdog });
});

const realSetInterval = setInterval;
globalThis.setInterval = (tick, ...rest) => {
  if (tick.name !== 'checkForHang') return realSetInterval(tick, ...rest);
  hasSeenWatchdog = true;
  return realSetInterval(() => isHeld || tick(), ...rest);
};
