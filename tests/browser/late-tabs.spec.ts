// Five tabs share an outbox and their fetches, and each hears of the others late.
import { expect } from '@playwright/test'
import type { Page } from '@playwright/test'
import fc from 'fast-check'
import type { TestServer } from '../support/notes-server.js'
import {
  add,
  appliedTitles,
  expectLoaded,
  ideas,
  observe,
  poll,
  readsOf,
  test,
} from './storage/fixtures.js'

const seed = Number(process.env.TABS_SEED ?? 1)
const tabCount = 5

const lagMs = fc.constantFrom(0, 0, 15, 80)
const timing = fc.record({
  latencyMs: fc.constantFrom(0, 40, 150),
  lagsMs: fc.array(fc.record({ outbox: lagMs, tabs: lagMs, callback: lagMs }), {
    minLength: tabCount,
    maxLength: tabCount,
  }),
})
const write = fc.record({ tab: fc.nat(tabCount - 1), afterMs: fc.nat(200), durable: fc.boolean() })

async function openTabs(api: TestServer, openTab: () => Promise<Page>) {
  const tabs = await Promise.all(Array.from({ length: tabCount }, () => openTab()))
  for (const tab of tabs) {
    await observe(tab, ideas, 600_000)
    await expectLoaded(tab, api, ideas)
  }
  return tabs
}

async function setTiming(api: TestServer, tabs: Page[], { latencyMs, lagsMs }) {
  api.settings.latencyMs = latencyMs
  for (const [index, tab] of tabs.entries()) {
    await tab.evaluate((given) => Object.assign(app.lagsMs, given), lagsMs[index])
  }
}

async function expectAllToShow(api: TestServer, tabs: Page[], writeCount: number) {
  await poll(() => appliedTitles(api)).toHaveLength(writeCount)
  const notes = await api.send('GET', `/api/${ideas}?by=test`)
  for (const tab of tabs) {
    await poll(() => tab.evaluate(() => app.client.isMutating())).toBe(0)
    await expectLoaded(tab, api, ideas, notes)
  }
}

test(`one request follows each write (seed ${seed})`, async ({ api, openTab }) => {
  const tabs = await openTabs(api, openTab)
  for (const [round, times] of fc.sample(timing, { seed, numRuns: 12 }).entries()) {
    await setTiming(api, tabs, times)
    await add(tabs[round % tabCount], `write ${round}`)
    await expectAllToShow(api, tabs, round + 1)
    expect(readsOf(api, ideas), JSON.stringify(times)).toHaveLength(round + 2)
  }
})

test(`overlapping writes leave each tab with the server's data (seed ${seed})`, async ({
  api,
  openTab,
}) => {
  const tabs = await openTabs(api, openTab)
  const round = fc.tuple(timing, fc.array(write, { minLength: 2, maxLength: 4 }))
  let writeCount = 0
  for (const [times, writes] of fc.sample(round, { seed, numRuns: 10 })) {
    await setTiming(api, tabs, times)
    for (const { tab, ...rest } of writes) {
      await tabs[tab].evaluate(
        (it) => void setTimeout(() => app.add(it.title, {}, it.durable), it.afterMs),
        { ...rest, title: `write ${writeCount++}` },
      )
    }
    await expectAllToShow(api, tabs, writeCount)
  }
})
