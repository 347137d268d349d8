import { expect } from '@playwright/test'
import { poll, test } from './harness/fixtures.js'

test('a durable write survives a reload, and is applied once', async ({ api, openTab }) => {
  const tab = await openTab('/storage.html')
  const stored = () => tab.evaluate(() => app.inStore('writes', (store) => store.count()))
  // The first page's request is swallowed, so only the stored write can make the note.
  const mend = api.intercept(() => new Promise(() => {}))
  await tab.evaluate(() => app.start())
  await tab.evaluate(() => app.add('Heron'))
  await poll(() => api.requests('POST')).toHaveLength(1)

  await tab.reload()
  expect([await stored(), api.log.writes]).toEqual([1, []])
  mend()
  await tab.evaluate(() => app.start())
  await poll(stored).toBe(0)
  expect(api.log.writes.map(({ note }) => note.title)).toEqual(['Heron'])
})
