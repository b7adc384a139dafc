import { availableParallelism } from 'node:os';
import react from '@vitejs/plugin-react';
import { esmExternalRequirePlugin, type Plugin } from 'vite';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

/** A host's bundler may move our files about, so the embedded editor carries its worker inside itself. */
const inlineWorker: Plugin = {
  name: 'inline-worker',
  enforce: 'pre',
  applyToEnvironment: ({ name }) => name === 'react',
  resolveId(source, importer) {
    return source.endsWith('?worker') ? this.resolve(`${source}&inline`, importer) : undefined;
  },
};

/** Test files that start the built command line, or load the built package. */
const cliTests = [
  'tests/cli/**/*.test.ts',
  'tests/{docs,promises}.test.ts',
  'tests/engine/extending.test.ts',
  'tests/engine/http/{proxies,secrets,service}.test.ts',
  'tests/host/saveFile.test.ts',
];
/** Test files that need the build and PostgreSQL. */
const serverTests = ['tests/{server,stored}/**/*.test.ts'];
const serverUnitTests = ['tests/server/{cron,pacing}.test.ts'];
/** Test files that set up a DOM or mock a module, which must not outlast the file. */
const domTests = ['tests/**/*.test.tsx', 'tests/convert/pictures.test.ts'];

/** A project's files share their workers, so that each worker loads the source once. */
const testProject = (name: string, test: TestProjectInlineConfiguration['test']) => ({
  extends: true as const,
  test: { name, isolate: false, ...test },
});

export default defineConfig({
  plugins: [react(), inlineWorker],
  builder: {},
  worker: { format: 'es' },
  environments: {
    client: {
      build: {
        outDir: 'dist/app',
        assetsInlineLimit: 0,
        chunkSizeWarningLimit: 800,
        modulePreload: { polyfill: false },
        // What the first page needs comes as two scripts, which compress better than many small ones.
        rolldownOptions: {
          output: {
            codeSplitting: {
              groups: [
                { name: 'shell', tags: ['$initial'], priority: 1 },
                { name: 'editor', test: /app[\\/]editor[\\/]EditorPage/ },
              ],
            },
          },
        },
      },
    },
    react: {
      consumer: 'client',
      define: { 'process.env.NODE_ENV': '"production"' },
      build: {
        outDir: 'dist/react',
        copyPublicDir: false,
        lib: { entry: 'src/react.ts', formats: ['es'], fileName: 'index', cssFileName: 'style' },
        // The host's own React and router are used. Some of what we bundle asks for React with `require`.
        rolldownOptions: {
          plugins: [esmExternalRequirePlugin({ external: [/^react(-dom|-router)?($|\/)/] })],
        },
      },
    },
    library: {
      consumer: 'server',
      build: {
        outDir: 'dist/library',
        target: 'es2023',
        rolldownOptions: { input: { index: 'src/index.ts', convert: 'src/convert/index.ts' } },
      },
    },
    cli: {
      consumer: 'server',
      // Node starts one bundled file faster than it resolves many, and `stepline run` is timed from a cold start.
      resolve: {
        noExternal: ['acorn', 'commander', 'diff', 'fastest-levenshtein', 'jsonc-parser', 'zod'],
        mainFields: ['module', 'main'],
      },
      build: {
        outDir: 'dist/cli',
        target: 'node20',
        rolldownOptions: {
          input: {
            main: 'src/cli/main.ts',
            relay: 'src/host/sandbox/relay.ts',
            worker: 'src/host/sandbox/worker.ts',
            fastPathWorker: 'src/server/fastPath/fastPathWorker.ts',
          },
          output: { chunkFileNames: '[name]-[hash].js' },
        },
      },
    },
  },
  test: {
    // Many tests wait for another process, so one worker more than there are cores keeps the cores busy.
    maxWorkers: availableParallelism() + 1,
    maxConcurrency: 4,
    // The random tests make much short-lived garbage, which a larger young generation collects less often.
    execArgv: ['--max-semi-space-size=64'],
    // These only catch a hang, so they leave room for a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Node parses these certificates at every start, and the processes that the tests start stay on loopback.
    env: { NODE_EXTRA_CA_CERTS: '' },
    projects: [
      testProject('cli', { include: cliTests }),
      testProject('server', {
        include: serverTests,
        exclude: serverUnitTests,
        globalSetup: 'tests/server/globalSetup.ts',
      }),
      testProject('unit', {
        include: ['tests/**/*.test.ts'],
        exclude: [...cliTests, ...serverTests, ...domTests],
      }),
      testProject('unit-dom', { include: domTests, isolate: true }),
      testProject('unit-server', { include: serverUnitTests }),
    ],
  },
});
