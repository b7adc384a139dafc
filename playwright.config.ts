import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';
import { findTestBrowser } from './tests/support/programs.ts';

export default defineConfig({
  testDir: 'tests/e2e',
  testMatch: '*.e2e.ts',
  globalSetup: './tests/e2e/globalSetup.ts',
  fullyParallel: true,
  forbidOnly: true,
  // A test often waits for a frame or a save, so one worker more than there are cores keeps the cores busy.
  workers: Math.min(availableParallelism() + 1, 6),
  // These only catch a hang, so they leave room for a busy machine.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'dot',
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 20_000,
    // Without a graphics card, Chromium would emulate one, which is slower than drawing without it.
    launchOptions: { executablePath: await findTestBrowser(), args: ['--disable-gpu'] },
  },
});
