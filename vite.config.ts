import react from '@vitejs/plugin-react';
import { esmExternalRequirePlugin, type Plugin } from 'vite';
import { defineConfig } from 'vitest/config';

/** A host's bundler may move our files about, so the embedded editor carries its worker inside itself. */
const inlineWorker: Plugin = {
  name: 'inline-worker',
  enforce: 'pre',
  applyToEnvironment: ({ name }) => name === 'react',
  resolveId(source, importer) {
    return source.endsWith('?worker') ? this.resolve(`${source}&inline`, importer) : undefined;
  },
};

export default defineConfig({
  plugins: [react(), inlineWorker],
  builder: {},
  worker: { format: 'es' },
  environments: {
    client: {
      build: {
        outDir: 'dist/app',
        assetsInlineLimit: 0,
        chunkSizeWarningLimit: 700,
        modulePreload: { polyfill: false },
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
    include: ['tests/**/*.test.{ts,tsx}'],
    testTimeout: 60_000,
    globalSetup: 'tests/support/globalSetup.ts',
  },
});
