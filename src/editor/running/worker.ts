import type { ToWorker } from '../../engine/worker/messages.ts';
import { serveRun } from '../../engine/worker/serve.ts';

const listen = serveRun((message) => self.postMessage(message));
self.addEventListener('message', (event: MessageEvent<ToWorker>) => listen(event.data));
