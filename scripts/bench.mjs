// Node 20 cannot load TypeScript, and the benchmarks share the tests' notation for flows.
import { runnerImport } from 'vite';

await runnerImport('./tests/bench/main.ts', { configFile: false, logLevel: 'error' });
