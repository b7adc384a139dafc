// Node 20 cannot load TypeScript, and the Firefox check shares the tests' support files.
import { runnerImport } from 'vite';

await runnerImport('./tests/firefox/firstFlow.ts', { configFile: false, logLevel: 'error' });
