import type { ToWorker } from '../../engine/worker/messages.ts';
import { serveJobs } from '../../engine/worker/serveJobs.ts';

const listen = serveJobs((message) => self.postMessage(message));
self.addEventListener('message', (event: MessageEvent<ToWorker>) => listen(event.data));
