#!/usr/bin/env node
import { warmUp } from '../host/sandbox/spawnWorker.ts';

// A worker takes as long to start as the rest of the program takes to load, so the two are done side by side.
if (['run', 'test', 'replay'].includes(process.argv[2] ?? '')) warmUp();
await import('./program.ts');
