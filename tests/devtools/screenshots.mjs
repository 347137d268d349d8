// Draws the pictures of the devtools in docs/images.
import { join } from 'node:path'
import { chromium } from '@playwright/test'
import { launchOptions } from '../../scripts/lib/chromium.mjs'
import { root } from '../../scripts/lib/run.mjs'
import { busyApp } from './busy-app.mjs'
import { busyWrites } from './busy-writes.mjs'
import { startSite } from './site.mjs'

const site = await startSite()
const browser = await chromium.launch(launchOptions())
try {
  const page = await browser.newPage({
    viewport: { width: 1100, height: 800 },
    deviceScaleFactor: 1.5,
  })
  await page.goto(`${site.url}/plain/`)
  await page.evaluate(() => {
    document.body.style.margin = '0'
    // Two inspectors of one client, so that one picture shows two views and both themes.
    for (const theme of ['light', 'dark']) {
      const container = document.body.appendChild(
        Object.assign(document.createElement('div'), { id: theme }),
      )
      mountDevtools(client, { container, theme })
    }
    document.querySelector('main').remove()
  })
  const [light, dark] = [page.locator('#light'), page.locator('#dark')]
  await dark.getByRole('tablist').waitFor({ state: 'attached' })
  await page.evaluate(busyApp)

  async function show(view, name, height) {
    await view.evaluate((element, pixels) => (element.style.height = `${pixels}px`), height)
    await view.getByRole('tab', { name }).click()
  }
  async function save(target, name) {
    await page.mouse.move(40, 10)
    await target.screenshot({ path: join(root, `docs/images/${name}.png`) })
  }

  await show(light, 'Timeline', 552)
  await show(dark, 'Waterfalls', 328)
  await save(page.locator('body'), 'devtools')
  await show(light, 'Waterfalls', 328)
  await save(light, 'devtools-waterfall')
  await show(light, 'Queries', 484)
  await light.getByRole('row', { name: 'optimistic' }).click()
  await light.getByRole('treeitem', { name: /^items/ }).click()
  await save(light, 'devtools-queries')

  await page.evaluate(busyWrites)
  await page.setViewportSize({ width: 1200, height: 800 })
  await page.addStyleTag({
    content: 'body { display: flex; gap: 16px } #light { flex: 1 } #dark { width: 375px }',
  })
  await show(light, 'Drafts', 440)
  await light.getByRole('row', { name: 'conflict' }).click()
  await show(dark, 'Outbox', 440)
  await dark.getByRole('row', { name: 'refused' }).click()
  await save(page.locator('body'), 'devtools-writes')
} finally {
  await browser.close()
  site.close()
}
