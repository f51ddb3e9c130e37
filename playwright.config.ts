import { defineConfig } from '@playwright/test';
import type { HostOptions } from './test/e2e/support/fixtures.ts';

// Every test runs in both hosts, against the built application with its real service and solver.
export default defineConfig<HostOptions>({
  testDir: 'test/e2e',
  testMatch: '**/*.spec.ts',
  globalSetup: './test/e2e/support/build.ts',
  timeout: 240_000,
  expect: { timeout: 60_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: !!process.env.CI,
  reporter: [['list'], ['./test/e2e/support/skip-reporter.ts']],
  projects: [
    { name: 'browser', use: { host: 'browser' } },
    { name: 'electron', use: { host: 'electron' } },
  ],
});
