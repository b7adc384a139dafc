import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [react()],
  builder: {},
  worker: { format: 'es' },
  environments: {
    client: { build: { outDir: 'dist/app', assetsInlineLimit: 0, chunkSizeWarningLimit: 700 } },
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
          input: { main: 'src/cli/main.ts', worker: 'src/cli/worker.ts' },
          output: { chunkFileNames: '[name]-[hash].js' },
        },
      },
    },
  },
  test: { include: ['tests/**/*.test.{ts,tsx}'], testTimeout: 60_000 },
});
