import { readdirSync, readFileSync } from 'node:fs'
import { expect } from '@playwright/test'
import type { Page } from '@playwright/test'
import {
  add,
  appliedTitles,
  expectLoaded,
  ideas,
  observe,
  poll,
  readsOf,
  startApp,
  stored,
  storedHashes,
  storedWrites,
  test,
} from './storage/fixtures.js'

const fixtures = new URL('../persist/fixtures/', import.meta.url)
const databases = (page: Page) =>
  page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name))

test('fresh data outlives the browser, and is not fetched again', async ({
  api,
  openTab,
  profile,
}) => {
  for (let visit = 0; visit < 2; visit++) {
    const context = await profile.launch()
    const page = await openTab({ context })
    await observe(page, 'folders', 600_000)
    await expectLoaded(page, api, 'folders')
    await poll(() => storedHashes(page)).toEqual(['["folders"]'])
    await context.close()
  }
  expect(readsOf(api, 'folders')).toHaveLength(1)
})

test('a query that one tab shows stays stored when another drops its copy', async ({
  api,
  openTab,
}) => {
  const showing = await openTab({ share: false })
  await observe(showing, 'folders')
  await expectLoaded(showing, api, 'folders')
  await showing.evaluate(() => void app.client.setQueryData(['unobserved'], 1))
  await poll(() => storedHashes(showing)).toEqual(['["folders"]', '["unobserved"]'])
  const idle = await openTab({ share: false })
  // Its garbage collection does the same.
  await idle.evaluate(() => app.client.removeQueries())
  await poll(() => storedHashes(idle)).toEqual(['["folders"]'])
  await observe(showing, 'unobserved', 600_000)
  await poll(() => storedHashes(idle)).toEqual(['["folders"]', '["unobserved"]'])
})

test('the built package writes the fields of its version’s fixture', async ({
  context,
  openTab,
}) => {
  const page = await openTab()
  await page.evaluate(() =>
    app.client.fetchQuery({ queryKey: ['notes'], queryFn: () => [], meta: { source: 'api' } }),
  )
  await context.setOffline(true)
  await add(page, 'write 0')
  const fieldsOf = (record) => [Object.keys(record).sort(), Object.keys(record.state ?? {}).sort()]
  for (const storeName of ['queries', 'writes'] as const) {
    await poll(() => stored(page, storeName)).toHaveLength(1)
    const [record] = await stored(page, storeName)
    const file = new URL(`version-${record.version}.json`, fixtures)
    expect(fieldsOf(record)).toEqual(fieldsOf(JSON.parse(readFileSync(file, 'utf8'))[storeName][0]))
  }
})

for (const file of readdirSync(fixtures)) {
  test(`the built package opens ${file}`, async ({ openTab }) => {
    const fixture = JSON.parse(readFileSync(new URL(file, fixtures), 'utf8'))
    const page = await openTab({ start: false })
    const sent = await page.evaluateHandle(async ({ queries, writes }) => {
      await app.inStore('queries', (store) => queries.forEach((it) => store.put(it, it.queryHash)))
      await app.inStore('writes', (store) => writes.forEach((it) => store.add(it)))
      const calls: unknown[] = []
      app.client.setMutationDefaults(['add'], {
        mutationFn: async (variables, context) => calls.push([variables, context.idempotencyKey]),
      })
      return calls
    }, fixture)
    await startApp(page)
    for (const { queryKey, state } of fixture.queries) {
      expect(await page.evaluate((key) => app.client.getQueryState(key), queryKey)).toEqual(state)
    }
    await poll(() => sent.jsonValue()).toEqual(
      fixture.writes.map((it) => [it.variables, it.idempotencyKey]),
    )
  })
}

test.describe('a log-out', () => {
  test('leaves nothing of its name, whatever other tabs were doing', async ({ api, openTab }) => {
    const [leaving, busy, bob] = [await openTab(), await openTab(), await openTab({ name: 'bob' })]
    await observe(bob, 'authors')
    await observe(busy, 'folders')
    await poll(() => storedHashes(busy)).toEqual(['["folders"]'])
    await poll(() => storedHashes(bob, 'bob')).toEqual(['["authors"]'])
    const [write, read] = [api.hold('POST /api/notes'), api.hold(`GET /api/${ideas}`)]
    await add(busy, 'under way')
    await add(busy, 'queued')
    await observe(busy, ideas)
    await Promise.all([write.arrived, read.arrived])
    await busy.evaluate(() => void setInterval(() => app.client.setQueryData(['now'], Date.now())))

    await leaving.evaluate(async () => {
      await app.persist.wipeStorage({ name: 'ada' })
      app.client.clear()
    })
    write.release()
    read.release()
    await add(busy, 'late')
    const wiped = expect.stringContaining('wiped')
    await poll(() => busy.evaluate(() => app.outcomes)).toEqual({
      'under way': wiped,
      queued: wiped,
      late: wiped,
    })
    await poll(() => busy.evaluate((path) => !!app.result(path).data, ideas)).toBe(true)
    for (const [tab, count] of [
      [leaving, 2],
      [busy, 2],
      [bob, 0],
    ] as const) {
      expect(await tab.evaluate(() => app.wipes)).toBe(count)
    }
    await busy.close()

    expect(await leaving.evaluate(() => app.client.getQueriesData({}))).toEqual([])
    expect(await databases(leaving)).toEqual(['freshet-query:["storage","bob"]'])
    expect(await storedHashes(bob, 'bob')).toEqual(['["authors"]'])
    expect(api.requests('POST')).toHaveLength(1)
  })

  test('may be followed at once by a log-in under the same name', async ({ api, openTab }) => {
    const page = await openTab()
    await page.evaluate(async () => {
      await app.persist.wipeStorage({ name: 'ada' })
      await app.start()
      app.add('write 0')
    })
    await poll(() => appliedTitles(api)).toEqual(['write 0'])
    const other = await openTab({ store: false })
    await page.evaluate(() => void app.client.setQueryData(['new'], 1))
    await poll(() => other.evaluate(() => app.client.getQueryData(['new']))).toBe(1)
    await poll(() => storedHashes(page)).toEqual(['["new"]'])
  })

  test('that clears the site’s data counts as a wipe', async ({ api, context, openTab }) => {
    const page = await openTab()
    await context.setOffline(true)
    await add(page, 'write 0')
    await poll(() => storedWrites(page)).toEqual(['write 0'])
    const session = await context.newCDPSession(page)
    await session.send('Storage.clearDataForOrigin', { origin: api.url, storageTypes: 'all' })
    await poll(() => page.evaluate(() => [app.wipes, app.outcomes])).toEqual([
      2,
      { 'write 0': expect.stringContaining('wiped') },
    ])
    await page.evaluate(() => void app.client.setQueryData(['late'], 1))
    await poll(() => databases(page)).toEqual([])
  })
})
