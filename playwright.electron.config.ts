import { defineConfig } from '@playwright/test';
import inBrowser from './playwright.config.ts';
import { lacksDisplay } from './test/support/display.ts';

// The fixtures read this when they are loaded, before any option of the configuration reaches them.
process.env.BIDBENCH_TEST_HOST = 'electron';

export default defineConfig({
  ...inBrowser,
  testIgnore: [],
  // The tag marks tests of what only the browser host has.
  grepInvert: /@browser/,
  outputDir: 'test-results/electron',
  // Two windows on one display would take each other's focus and clipboard.
  workers: lacksDisplay ? 2 : 1,
});
