import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/e2e',
  workers: 1,
  timeout: 16_000,
  expect: { timeout: 6_000 },
  reporter: 'list',
  use: { viewport: { width: 1280, height: 720 }, actionTimeout: 6_000 },
});
