import { expect } from '@playwright/test'
import type { Page } from '@playwright/test'
import { crash, expectLoaded, ideas, observe, poll, readsOf, test } from './storage/fixtures.js'

const paths = ['folders', 'authors', ideas]
const times = <Value>(count: number, make: () => Promise<Value>) =>
  Promise.all(Array.from({ length: count }, make))

test('five tabs make one request for each query, and one more after an invalidation', async ({
  api,
  openTab,
}) => {
  const tabs = await times(5, () => openTab())
  const counts = () => paths.map((path) => readsOf(api, path).length)
  const expectAllLoaded = async () => {
    for (const path of paths) await Promise.all(tabs.map((tab) => expectLoaded(tab, api, path)))
  }

  const held = api.hold('GET /api/')
  await Promise.all(tabs.flatMap((tab) => paths.map((path) => observe(tab, path))))
  held.release()
  await expectAllLoaded()
  expect(counts()).toEqual([1, 1, 1])

  await api.send('POST', '/api/notes', { title: 'New', folder: 'ideas' })
  await tabs[3].evaluate(() => app.client.invalidateQueries())
  await expectAllLoaded()
  expect(counts()).toEqual([2, 2, 2])
})

test('a tab that opens later takes fresh data from one that is open', async ({ api, openTab }) => {
  for (let count = 0; count < 3; count++) {
    const tab = await openTab({ store: false })
    await observe(tab, 'folders', 600_000)
    await expectLoaded(tab, api, 'folders')
  }
  expect(readsOf(api, 'folders')).toHaveLength(1)
})

for (const [fate, end] of [
  ['is closed', (tab: Page) => tab.close()],
  ['crashes', crash],
] as const) {
  test(`when the fetching tab ${fate} in mid-request, one other finishes`, async ({
    api,
    openTab,
  }) => {
    const [fetching, ...others] = await times(4, () => openTab())
    const held = api.hold('GET /api/folders')
    await observe(fetching, 'folders')
    await held.arrived
    for (const tab of others) await observe(tab, 'folders')
    expect(readsOf(api, 'folders')).toHaveLength(1)

    await end(fetching)
    await poll(() => readsOf(api, 'folders').map((it) => it.aborted)).toEqual([true, false])
    held.release()
    for (const tab of others) await expectLoaded(tab, api, 'folders')
    expect(readsOf(api, 'folders')).toHaveLength(2)
  })
}

test('another tab takes over from one whose script has stopped', async ({ api, openTab }) => {
  const [stalled, other] = await times(2, () => openTab({ takeoverMs: 300 }))
  const held = api.hold('GET /api/folders')
  await observe(stalled, 'folders')
  await held.arrived
  const session = await stalled.context().newCDPSession(stalled)
  await session.send('Debugger.enable')
  const paused = new Promise((resolve) => session.once('Debugger.paused', resolve))
  const resumed = stalled.evaluate('debugger')
  await paused
  held.release()

  await observe(other, 'folders')
  await expectLoaded(other, api, 'folders')
  await session.send('Debugger.resume')
  await resumed
  await expectLoaded(stalled, api, 'folders')
  expect(readsOf(api, 'folders')).toHaveLength(2)
})

test('data reaches the tabs of its name, and no others', async ({ openTab }) => {
  const [stranger, sender, receiver] = [
    await openTab({ name: 'bob' }),
    await openTab(),
    await openTab(),
  ]
  await sender.evaluate(() => void app.client.setQueryData(['seen'], { at: new Date(5) }))
  const read = (tab: Page) => tab.evaluate(() => app.client.getQueryData(['seen']))
  await poll(() => read(receiver)).toEqual({ at: new Date(5) })
  expect(await read(stranger)).toBeUndefined()
})
