import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/e2e',
  testIgnore: 'electron*.spec.ts',
  globalSetup: './test/e2e/globalSetup.ts',
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: { viewport: { width: 1280, height: 720 }, actionTimeout: 20_000 },
});
