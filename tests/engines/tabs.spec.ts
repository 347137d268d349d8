import { expect } from '@playwright/test'
import { poll, test } from './harness/fixtures.js'

test('two tabs share a fetch, and one goes on when the other closes', async ({ api, openTab }) => {
  const tabs = [await openTab('/storage.html'), await openTab('/storage.html')]
  const folders = await api.send('GET', '/api/folders?by=test')
  const reads = () => api.requests(/^GET \/api\/folders$/)
  for (const tab of tabs) await tab.evaluate(() => app.start())

  const held = api.hold('GET /api/folders')
  for (const tab of tabs) await tab.evaluate(() => app.observe('folders', 600_000))
  await held.arrived
  held.release()
  for (const tab of tabs) {
    expect(await tab.waitFor(() => app.result('folders').data)).toEqual(folders)
  }
  expect(reads()).toHaveLength(1)

  await tabs[0].close()
  await tabs[1].evaluate(() => void app.client.invalidateQueries())
  await poll(reads).toHaveLength(2)
})
