import { defineConfig } from '@playwright/test'
import type { Engine } from './harness/driver.js'

const engines: Engine[] = ['chromium', 'firefox', 'webkit']

// Playwright only runs the tests here. It cannot drive the builds of Firefox and WebKit that users have.
export default defineConfig<object, { engine: Engine }>({
  globalSetup: './harness/global-setup.ts',
  outputDir: '../../test-results/engines',
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: engines.map((engine) => ({ name: engine, use: { engine } })),
})
