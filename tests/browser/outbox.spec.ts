import { expect } from '@playwright/test'
import fc from 'fast-check'
import {
  add,
  appliedTitles,
  crash,
  expectLoaded,
  ideas,
  observe,
  poll,
  shownWrites,
  startApp,
  storedHashes,
  storedWrites,
  test,
} from './storage/fixtures.js'

const titles = (count: number) => Array.from({ length: count }, (_, index) => `write ${index}`)

/** What happens around one write. `moment` is how far the queue's first request has come. */
const step = fc.record({
  isOffline: fc.nat(9).map((draw) => draw < 3),
  mishap: fc.oneof(
    { weight: 10, arbitrary: fc.constant('none') },
    { weight: 6, arbitrary: fc.constant('reload') },
    { weight: 3, arbitrary: fc.constant('crash') },
    { weight: 1, arbitrary: fc.constant('kill') },
  ),
  moment: fc.constantFrom('request', 'reply', 'any'),
  delayMs: fc.nat(40),
})

const seed = Number(process.env.OUTBOX_SEED ?? 1)

test(`50 writes are applied once and in order, through reloads and kills (seed ${seed})`, async ({
  api,
  openTab,
  profile,
}) => {
  test.setTimeout(240_000)
  const writes = titles(50)
  const steps = fc.sample(step, { seed, numRuns: writes.length, unbiased: true })
  let context = await profile.launch()
  let page = await openTab({ context })
  await observe(page, ideas)
  await poll(() => storedHashes(page)).toHaveLength(1)
  api.settings.latencyMs = 20

  for (const [index, { isOffline, mishap, moment, delayMs }] of steps.entries()) {
    await context.setOffline(isOffline)
    const isMidRequest = mishap !== 'none' && !isOffline && moment !== 'any'
    const held = isMidRequest ? api.hold('POST /api/notes', moment) : undefined
    await add(page, writes[index])
    if (mishap === 'none') continue

    await (held?.arrived ?? page.waitForTimeout(delayMs))
    if (mishap === 'reload') {
      await page.reload()
      await startApp(page)
    } else {
      // A write is safe from a kill once it is on the disk. This read queues behind its storing.
      await storedWrites(page)
      await (mishap === 'crash' ? crash(page) : profile.kill())
      if (mishap === 'kill') context = await profile.launch()
      await context.setOffline(isOffline)
      page = await openTab({ context })
    }
    // The request of the page that has gone now races the new page's.
    held?.release()
    await observe(page, ideas)
  }

  await context.setOffline(false)
  await poll(() => storedWrites(page)).toEqual([])
  expect(appliedTitles(api)).toEqual(writes)
  await expectLoaded(page, api, ideas)
  const keys = api.requests('POST').map(({ idempotencyKey }) => idempotencyKey)
  expect(new Set(keys).size).toBe(writes.length)
  expect(keys.length, 'some writes were cut off and sent again').toBeGreaterThan(writes.length)
})

test('a write is stored even if its page never runs another task', async ({ api, openTab }) => {
  const page = await openTab()
  const blocked = page.waitForEvent('dialog')
  page
    .evaluate(async () => {
      app.add('write 0')
      for (let microtask = 0; microtask < 20; microtask++) await undefined
      alert('Nothing more runs here')
    })
    .catch(() => {})
  await blocked
  const other = await openTab()
  expect(await storedWrites(other)).toEqual(['write 0'])
  await page.close()
  await poll(() => appliedTitles(api)).toEqual(['write 0'])
})

test('edits show after a reload without the network, and are sent when it returns', async ({
  api,
  context,
  openTab,
}) => {
  const page = await openTab()
  await observe(page, ideas)
  await poll(() => storedHashes(page)).toHaveLength(1)
  await context.setOffline(true)
  for (const title of titles(3)) await add(page, title)
  await poll(() => storedWrites(page)).toEqual(titles(3))

  await page.reload()
  await startApp(page)
  await observe(page, ideas)
  expect(await shownWrites(page)).toEqual(titles(3))
  expect(await page.evaluate(() => app.client.isMutating())).toBe(3)

  await context.setOffline(false)
  await poll(() => appliedTitles(api)).toEqual(titles(3))
  await expectLoaded(page, api, ideas)
})

test('a write whose reply was lost shows once, from the reload to the refetch', async ({
  api,
  openTab,
}) => {
  const page = await openTab()
  await observe(page, ideas)
  await poll(() => storedHashes(page)).toHaveLength(1)
  const held = api.hold('POST /api/notes', 'reply')
  await add(page, 'write 0')
  await held.arrived

  await page.reload()
  await startApp(page)
  const counts = await page.evaluateHandle((path) => {
    const seen = new Set<number>()
    app.client.getQueryCache().subscribe(() => {
      const notes = app.client.getQueryData<any[]>([path])!
      seen.add(notes.filter(({ title }) => title === 'write 0').length)
    })
    return seen
  }, ideas)
  // The server's list holds the note by now.
  await observe(page, ideas)
  await poll(() => page.evaluate(() => app.client.isFetching())).toBe(0)
  held.release()
  await expectLoaded(page, api, ideas)
  expect(await counts.evaluate((seen) => [...seen])).toEqual([1])
  expect([api.requests('POST').length, appliedTitles(api)]).toEqual([2, ['write 0']])
})

test('two tabs come online with one outbox, and each write is sent by one', async ({
  api,
  context,
  openTab,
}) => {
  const [gone, ...tabs] = [await openTab(), await openTab(), await openTab()]
  for (const tab of tabs) await observe(tab, ideas, 600_000)
  for (const tab of tabs) await expectLoaded(tab, api, ideas)
  await context.setOffline(true)
  const writes = titles(12)
  for (const [index, title] of writes.entries()) {
    const maker = [gone, ...tabs][index % 3]
    await add(maker, title)
    await poll(() => storedWrites(maker)).toContain(title)
  }
  await gone.close()
  for (const tab of tabs) await poll(() => shownWrites(tab)).toEqual(writes)

  await context.setOffline(false)
  await poll(() => appliedTitles(api)).toEqual(writes)
  for (const tab of tabs) await expectLoaded(tab, api, ideas)
  expect(api.requests('POST')).toHaveLength(writes.length)
  for (const [index, tab] of tabs.entries()) {
    const own = writes.filter((_, at) => at % 3 === index + 1)
    const { outcomes, id } = await tab.evaluate(() => ({ outcomes: app.outcomes, id: app.tab }))
    expect(outcomes).toEqual(Object.fromEntries(own.map((title) => [title, 'sent'])))
    for (const title of own) expect(api.requests('POST')[writes.indexOf(title)].url).toContain(id)
  }
})

test('an open tab finishes the write of one that crashed in mid-request', async ({
  api,
  openTab,
}) => {
  const [maker, other] = [await openTab(), await openTab()]
  const held = api.hold('POST /api/notes', 'reply')
  await add(maker, 'write 0')
  await held.arrived
  await add(other, 'write 1')
  await crash(maker)
  held.release()
  await poll(() => other.evaluate(() => app.outcomes)).toEqual({ 'write 1': 'sent' })
  expect([api.requests('POST').length, appliedTitles(api)]).toEqual([3, titles(2)])
})
