import { defineConfig } from '@playwright/test'
import { launchOptions } from './scripts/lib/chromium.mjs'
import { installSolidTwo } from './scripts/lib/projects.mjs'

installSolidTwo()

// Each spec starts the servers that it needs, on free loopback ports.
export default defineConfig({
  testDir: 'tests/browser',
  testMatch: '**/*.spec.ts',
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { launchOptions: launchOptions() },
})
