import { expect } from '@playwright/test'
import { button, test } from './app.js'

test('finds the waterfall, shows it in the devtools, and flattens it', async ({ page, server }) => {
  server.settings.latencyMs = 100
  await page.goto('/waterfall')
  const verdict = page.getByText(/^Loaded in/)
  // The finder goes by the gaps between fetches, which a busy machine can stretch.
  await expect(async () => {
    await button(page, 'Load again').click()
    await expect(verdict).toContainText('a waterfall lost', { timeout: 5000 })
  }).toPass()

  await page.getByRole('button', { name: /devtools/i }).click()
  await page.getByRole('tab', { name: 'Waterfalls' }).click()
  await expect(page.getByRole('tabpanel')).toContainText('briefing')

  server.log.requests.length = 0
  const held = server.hold('GET')
  await page.getByRole('switch', { name: 'Flatten the waterfall' }).check()
  await expect.poll(() => server.requests(/field-notes|authors/)).toHaveLength(3)
  held.release()
  await expect(verdict).toContainText('with no waterfall')
  await expect(page.getByRole('heading', { name: 'Latest in Field notes' })).toBeVisible()
})
