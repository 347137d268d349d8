import { expect } from '@playwright/test'
import { poll, test } from './harness/fixtures.js'

test('a page returns from the back/forward cache with its queries', async ({ api, openTab }) => {
  const tab = await openTab('/storage.html')
  await tab.evaluate(() => {
    addEventListener('pageshow', ({ persisted }) => Object.assign(window, { persisted }))
    app.observe('folders', 600_000)
  })
  const folders = await tab.waitFor(() => app.result('folders').data)

  await tab.goto('/elsewhere.html')
  await tab.back()
  await poll(() => tab.evaluate(() => window.persisted)).toBe(true)
  expect(await tab.evaluate(() => app.result('folders').data)).toEqual(folders)

  await tab.evaluate(() => app.client.invalidateQueries())
  expect(api.requests('GET /api/folders')).toHaveLength(2)
})
