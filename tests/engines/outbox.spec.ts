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

test('a request that times out keeps its write', async ({ api, openTab }) => {
  const tab = await openTab('/storage.html')
  const mend = api.intercept(() => new Promise(() => {}))
  await tab.evaluate(() => app.start())
  await tab.evaluate(() => app.add('Heron', { timeoutMs: 300 }))
  await poll(() => api.requests('POST').length).toBeGreaterThan(1)
  mend()
  expect(await tab.waitFor(() => app.outcomes.Heron)).toBe('sent')
  expect(api.log.writes.map(({ note }) => note.title)).toEqual(['Heron'])
})

test(
  'a refused write is retried from another tab, after a reload',
  { tag: '@long' },
  async ({ api, openTab }) => {
    const [tab, other] = [await openTab('/storage.html'), await openTab('/storage.html')]
    for (const each of [tab, other]) await each.evaluate(() => app.start({ keepFailed: true }))
    api.fail('POST /api/notes', { status: 422, times: 1 })
    await tab.evaluate(() => app.add('Heron'))
    await other.waitFor(() => app.outbox.failed().length)
    await other.reload()
    await other.evaluate(() => app.start({ keepFailed: true }))
    expect(await other.evaluate(() => app.outbox.failed())).toMatchObject([
      { error: { status: 422 } },
    ])
    await other.evaluate(() => app.outbox.retry(app.outbox.failed()[0].id, { title: 'Egret' }))
    await tab.waitFor(() => !app.outbox.failed().length)
    await poll(() => api.log.writes.map(({ note }) => note.title)).toEqual(['Egret'])
  },
)

test(
  'a reset in one tab ends the writes of another',
  { tag: '@long' },
  async ({ api, openTab }) => {
    const [tab, other] = [await openTab('/storage.html'), await openTab('/storage.html')]
    for (const each of [tab, other]) await each.evaluate(() => app.start())
    api.fail('POST /api/notes')
    await other.evaluate(() => app.add('Heron'))
    await tab.waitFor(() => app.client.isMutating())
    await tab.evaluate(() => app.resetSession())
    expect(await tab.evaluate(() => app.inStore('writes', (store) => store.count()))).toBe(0)
    expect(await other.waitFor(() => app.outcomes.Heron)).toContain('session was reset')
  },
)
