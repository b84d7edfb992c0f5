import { defineConfig } from '@playwright/test';

/** Tests of what only the browser host has, by title or by the tag `@browser`. */
const NOT_IN_ELECTRON = [
  /@browser/,
  // They use the page's own file dialog.
  /an anonymous copy still verifies/,
  /a colleague opens/,
  /projects are created, configured, copied, closed and opened/,
  // Playwright's keys do not reach a native menu.
  /a cell being typed is saved by a shortcut/,
];

export default defineConfig({
  testDir: 'test/e2e',
  globalSetup: './test/e2e/globalSetup.ts',
  // BIDBENCH_TEST_APP names a packaged application to test, in place of the browser host.
  ...(process.env.BIDBENCH_TEST_APP
    ? { testIgnore: 'bridge.spec.ts', grepInvert: NOT_IN_ELECTRON }
    : { testIgnore: 'packaged.spec.ts' }),
  // Packaged applications would take each other's focus.
  workers: process.env.BIDBENCH_TEST_APP ? 1 : 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: { viewport: { width: 1280, height: 720 }, actionTimeout: 20_000 },
});
