import { defineConfig } from 'vitest/config';

// Apart from the unit tests, because these need the npm registry and a few minutes.
export default defineConfig({
  test: { include: ['test/install/*.test.ts'], testTimeout: 600_000, hookTimeout: 600_000, maxWorkers: 2 },
});
