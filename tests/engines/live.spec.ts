import { expect } from '@playwright/test'
import { startRoomServer } from '../live/room-server.js'
import { test as base, poll } from './harness/fixtures.js'

const test = base.extend<{ room: Awaited<ReturnType<typeof startRoomServer>> }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern
  async room({}, use) {
    const room = await startRoomServer()
    await use(room)
    await room.kill()
  },
})

async function enter(openTab, room, over: string, count: number) {
  const tabs = []
  while (tabs.length < count) {
    const tab = await openTab(`/live.html?server=${room.url}&over=${over}`)
    await tab.evaluate(() => app.enter())
    await allShow([tab], 'open: ')
    tabs.push(tab)
  }
  return tabs
}

async function allShow(tabs, text: string) {
  for (const tab of tabs) await poll(() => tab.evaluate(() => app.shown())).toBe(text)
}

test('two tabs share a connection, and one goes on when its holder closes', async ({
  openTab,
  room,
}) => {
  const tabs = await enter(openTab, room, 'events', 2)
  room.say('a')
  await allShow(tabs, 'open: a')
  expect(room.connections()).toBe(1)
  await tabs.shift().close()
  room.say('b')
  await allShow(tabs, 'open: a,b')
  await poll(room.connections).toBe(1)
})

for (const over of ['events', 'socket']) {
  test(
    `five tabs outlive their server and their holder (${over})`,
    { tag: '@long' },
    async ({ openTab, room }) => {
      const tabs = await enter(openTab, room, over, 5)
      expect(room.connections()).toBe(1)
      await room.kill()
      await poll(() => tabs[4].evaluate(() => app.shown())).toBe('retrying: ')
      room.say('missed')
      await room.restart()
      await allShow(tabs, 'open: missed')
      await tabs.shift().close()
      room.say('later')
      await allShow(tabs, 'open: missed,later')
      await poll(room.connections).toBe(1)
    },
  )
}

test(
  'a holder that is left for another page hands over, and catches up on its return',
  { tag: '@long' },
  async ({ openTab, room }) => {
    const [first, second] = await enter(openTab, room, 'events', 2)
    await first.goto('/elsewhere.html')
    room.say('meanwhile')
    await allShow([second], 'open: meanwhile')
    await first.back()
    await first.waitFor(() => app.shown())
    // A browser need not have kept the page.
    await first.evaluate(() => app.shown().startsWith('closed') && app.enter())
    room.say('back')
    await allShow([first, second], 'open: meanwhile,back')
    await poll(room.connections).toBe(1)
  },
)

test('a link is prefetched as it scrolls into view, and not again with each render', async ({
  api,
  openTab,
}) => {
  const tab = await openTab('/live.html')
  expect(await tab.evaluate(() => app.renderLink())).toBe(0)
  expect(api.requests('GET /api/folders')).toHaveLength(0)
  await tab.evaluate(() => app.link.scrollIntoView())
  await tab.waitFor(() => app.folders())
  expect(await tab.evaluate(() => app.renderLink())).toBe(0)
  expect(api.requests('GET /api/folders')).toHaveLength(1)
})
