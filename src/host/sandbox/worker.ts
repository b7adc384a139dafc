import { parentPort } from 'node:worker_threads';
import { serveJobs } from '../../engine/worker/serveJobs.ts';

parentPort?.on(
  'message',
  serveJobs((message) => parentPort?.postMessage(message)),
);
