import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['src/**/*.test.ts', 'test/**/*.test.ts'],
    maxWorkers: '100%',
    setupFiles: ['test/support/setup.ts'],
    // Only a guard against hangs: speed is measured in bench/.
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
