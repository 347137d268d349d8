import { rmSync } from 'node:fs'
import { expect } from '@playwright/test'
import type { Page } from '@playwright/test'
import { globSync } from 'tinyglobby'
import {
  add,
  appliedTitles,
  expectLoaded,
  observe,
  poll,
  startApp,
  stored,
  storedHashes,
  storedWrites,
  test,
} from './storage/fixtures.js'

const cached = (page: Page) => page.evaluate(() => app.client.getQueriesData({}))
const storedData = async (page: Page) => (await stored(page, 'queries')).map((it) => it.state.data)

/** Gives the page `noise(kilobytes)`: bytes that the browser cannot compress. */
const defineNoise = (page: Page) =>
  page.evaluate(() => {
    const kilobyte = () => crypto.getRandomValues(new Uint8Array(1024))
    Object.assign(window, { noise: (length: number) => Array.from({ length }, kilobyte) })
  })
declare function noise(kilobytes: number): unknown

test('with site data blocked, queries work and a durable write fails with the cause', async ({
  api,
  openTab,
  profile,
  reports,
}) => {
  profile.blockSiteData()
  const page = await openTab({ context: await profile.launch() })
  await observe(page, 'folders')
  await expectLoaded(page, api, 'folders')
  await add(page, 'write 0')
  await poll(() => page.evaluate(() => app.outcomes)).toEqual({
    'write 0': expect.stringMatching(/could not be stored, so it was not sent.*denied/),
  })
  expect(api.requests('POST')).toEqual([])
  expect(reports.splice(0).sort()).toEqual([
    expect.stringContaining('outbox("ada"): storage is unavailable'),
    expect.stringContaining('persistToIndexedDb("ada"): storage is unavailable'),
  ])
})

test('full storage is reported once, and what fits is still saved', async ({
  api,
  openTab,
  profile,
  reports,
}) => {
  // On disk, since in memory Chromium can go on counting a value that it has refused.
  const context = await profile.launch()
  const page = await openTab({ context, start: false })
  const session = await context.newCDPSession(page)
  await session.send('Storage.overrideQuotaForOrigin', { origin: api.url, quotaSize: 500_000 })
  await startApp(page)
  await defineNoise(page)
  await page.evaluate(() => void app.client.setQueryData(['big'], 'last good copy'))
  await poll(() => storedData(page)).toEqual(['last good copy'])

  for (const round of [1, 3]) {
    await page.evaluate((it) => {
      app.client.setQueryData(['big'], noise(1000))
      app.client.setQueryData(['small'], it)
    }, round)
    await poll(() => storedData(page)).toEqual(['last good copy', round])
    await page.evaluate((it) => void app.client.setQueryData(['small'], it + 1), round)
    await poll(() => storedData(page)).toEqual(['last good copy', round + 1])
  }
  expect(reports.splice(0)).toEqual([expect.stringContaining('QuotaExceededError')])

  const outcomeOf = (title: string) => poll(() => page.evaluate((it) => app.outcomes[it], title))
  await page.evaluate(() => app.add('too big', { photo: noise(1000) }))
  await outcomeOf('too big').toMatch(/was not sent.*QuotaExceededError/)
  // Chromium also refuses a write that waits for space together with the one that is too big.
  await add(page, 'small')
  await outcomeOf('small').toBe('sent')
  expect(api.requests('POST')).toHaveLength(1)
})

test('corrupt, newer and uncloneable values each get one report, and spare the rest', async ({
  api,
  openTab,
  reports,
}) => {
  const page = await openTab()
  await page.evaluate(() => void app.client.setQueryData(['good'], 1))
  await poll(() => storedHashes(page)).toEqual(['["good"]'])
  await page.reload()
  const newer = { version: 2, layout: 'unknown' }
  await page.evaluate(async (record) => {
    await app.inStore('queries', (store) => store.put('rubbish', '["corrupt"]'))
    await app.inStore('queries', (store) => store.put(record, '["newer"]'))
    await app.inStore('writes', (store) => store.add(record))
  }, newer)
  await startApp(page, { share: false })
  expect(await cached(page)).toEqual([[['good'], 1]])

  for (const round of [2, 3]) {
    await page.evaluate((it) => {
      app.client.setQueryData(['newer'], it)
      app.client.setQueryData(['element'], { it, element: document.body })
      app.client.setQueryData(['good'], it)
    }, round)
    await poll(() => stored(page, 'queries')).toMatchObject([{ state: { data: round } }, newer])
  }
  await add(page, 'write 0')
  await poll(() => page.evaluate(() => app.outcomes)).toEqual({ 'write 0': 'sent' })
  expect([appliedTitles(api), await stored(page, 'writes')]).toEqual([['write 0'], [newer]])
  expect(reports.splice(0).sort()).toEqual([
    expect.stringMatching(/^outbox.*newer version/),
    expect.stringMatching(/corrupt.*\["corrupt"\]/),
    expect.stringMatching(/newer version.*\["newer"\]/),
    expect.stringMatching(/\["element"\] cannot be stored.*DataCloneError/),
  ])
})

test('a record whose file has gone from the disk takes no other with it', async ({
  api,
  openTab,
  profile,
  reports,
}) => {
  let context = await profile.launch()
  let page = await openTab({ context })
  await defineNoise(page)
  await context.setOffline(true)
  await page.evaluate(() => {
    app.client.setQueryData(['big'], noise(200))
    app.client.setQueryData(['small'], 1)
    app.add('write 0', { photo: noise(200) })
    app.add('write 1')
  })
  await poll(() => storedHashes(page)).toHaveLength(2)
  await poll(() => storedWrites(page)).toHaveLength(2)
  await context.close()
  // Chromium keeps each large value in a file of its own, which disk cleaners delete.
  const files = globSync('Default/IndexedDB/*.blob/**', { cwd: profile.folder, absolute: true })
  test.skip(!files.length, 'This Chromium keeps large values inside its database.')
  for (const file of files) rmSync(file)

  context = await profile.launch()
  page = await openTab({ context })
  expect(await cached(page)).toEqual([[['small'], 1]])
  await poll(() => appliedTitles(api)).toEqual(['write 1'])
  await page.evaluate(() => void app.client.setQueryData(['big'], 'again'))
  await poll(() => storedData(page)).toEqual(['again', 1])
  expect(reports.splice(0).sort()).toEqual([
    expect.stringMatching(/^outbox.*corrupt/),
    expect.stringMatching(/corrupt.*\["big"\]/),
  ])
})

test('the whole-cache persister gets over corrupt text and a full localStorage', async ({
  openTab,
  reports,
}) => {
  const page = await openTab({ start: false })
  await page.evaluate(async () => {
    localStorage.setItem('cache', '{"buster')
    const { createSyncStoragePersister, persistQueryClient } = app.persist
    const persister = createSyncStoragePersister({
      storage: localStorage,
      key: 'cache',
      throttleTime: 0,
    })
    await persistQueryClient({ queryClient: app.client, persister })[1].catch(() => {})
  })
  const saved = await page.evaluate(async () => {
    for (const data of ['good', 'x'.repeat(6e6), 'y'.repeat(6e6)]) {
      app.client.setQueryData(['note'], data)
      await new Promise((resolve) => setTimeout(resolve))
    }
    return JSON.parse(localStorage.getItem('cache')!).clientState.queries[0].state.data
  })
  expect(saved).toBe('good')
  expect(reports.splice(0)).toEqual([
    expect.stringContaining('could not be read'),
    expect.stringContaining('QuotaExceededError'),
  ])
})
