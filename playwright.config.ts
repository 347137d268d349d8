import { defineConfig } from '@playwright/test'
import { launchOptions } from './scripts/lib/chromium.mjs'
import { installSolidTwo } from './scripts/lib/projects.mjs'

installSolidTwo()

// These install and build a toolchain of their own first, which CI has no time for.
const longSpecs = ['**/angular-19.spec.ts', '**/browser/ssr.spec.ts']

// Each spec starts the servers that it needs, on free loopback ports.
export default defineConfig({
  testDir: 'tests/browser',
  testMatch: '**/*.spec.ts',
  projects: [{ testIgnore: longSpecs }, { name: '@long', testMatch: longSpecs }],
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { launchOptions: launchOptions() },
})
