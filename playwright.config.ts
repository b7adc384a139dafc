import { defineConfig } from '@playwright/test';
import { findBrowser } from './tests/support/programs.ts';

export default defineConfig({
  testDir: 'tests/e2e',
  testMatch: '*.e2e.ts',
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: 'dot',
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 10_000,
    launchOptions: { executablePath: await findBrowser() },
  },
});
