import { parentPort } from 'node:worker_threads';
import { serveRun } from '../engine/worker/serve.ts';

parentPort?.on(
  'message',
  serveRun((message) => parentPort?.postMessage(message)),
);
