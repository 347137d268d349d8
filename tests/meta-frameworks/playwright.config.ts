import { defineConfig } from '@playwright/test'
import usual from '../../playwright.config.js'
import { ensureChromium, launchOptions } from '../../scripts/lib/chromium.mjs'

ensureChromium()

export default defineConfig(usual, {
  testDir: '.',
  outputDir: '../../test-results/meta-frameworks',
  use: { launchOptions: launchOptions() },
})
