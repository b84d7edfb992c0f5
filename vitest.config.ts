import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// The packaging tests install from the npm registry, so they are a run of their own.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'packaging' ? 'test/packaging/*.test.ts' : 'test/**/*.test.ts'],
    exclude: mode === 'packaging' ? [] : ['test/packaging'],
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: Math.min(availableParallelism(), 8),
    testTimeout: 400_000,
    hookTimeout: 400_000,
  },
}));
