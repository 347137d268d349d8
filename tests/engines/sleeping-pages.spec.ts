// A page in the back/forward cache, or a frozen one, holds nothing up and goes on correctly.
import { expect } from '@playwright/test'
import type { TestServer } from '../support/notes-server.js'
import { poll, test } from './harness/fixtures.js'
import type { Tab } from './harness/tab.js'

const ways = {
  'in the back/forward cache': {
    sleep: (tab: Tab) => tab.goto('/elsewhere.html'),
    async wake(tab: Tab) {
      await tab.back()
      await tab.waitFor(() => 'app' in window)
      // A browser may drop a cached page at any time, and then loads it anew.
      const isKept = await tab.evaluate(() => app.returns > 0)
      if (!isKept) await tab.evaluate(() => app.start())
      return isKept
    },
  },
  frozen: {
    sleep: (tab: Tab) => tab.setFrozen(true),
    wake: (tab: Tab) => tab.setFrozen(false).then(() => true),
  },
}

const applied = (api: TestServer) => api.log.writes.map(({ note }) => note.title)

/** Starts a tab that never takes a silent page's lock, so a page that sleeps has to let go of it. */
async function startPatient(tab: Tab) {
  await tab.evaluate(() => {
    const request = navigator.locks.request.bind(navigator.locks) as any
    navigator.locks.request = (name, options, granted?) =>
      request(name, options.steal ? {} : options, granted)
    return app.start({ share: false })
  })
}

for (const [way, { sleep, wake }] of Object.entries(ways)) {
  test.describe(`a page ${way}`, () => {
    test.skip(
      ({ engine }) => way === 'frozen' && engine !== 'chromium',
      'Only Chromium freezes tabs.',
    )

    test('leaves its writes to another tab, and sends none of them again', async ({
      api,
      openTab,
    }) => {
      const [sleeper, other] = [await openTab('/storage.html'), await openTab('/storage.html')]
      for (const tab of [sleeper, other]) await startPatient(tab)
      const mend = api.fail('POST /api/notes')
      await sleeper.evaluate(() => ['Heron', 'Egret'].forEach((title) => app.add(title)))
      await poll(() => api.requests('POST').length).toBeGreaterThan(0)
      await sleep(sleeper)
      mend()
      await other.evaluate(() => app.add('Ibis'))
      await poll(() => applied(api)).toEqual(['Heron', 'Egret', 'Ibis'])

      const before = api.requests('POST').length
      await wake(sleeper)
      await sleeper.evaluate(() => app.add('Stork'))
      await sleeper.waitFor(() => app.outcomes.Stork && !app.client.isMutating())
      expect(api.requests('POST')).toHaveLength(before + 1)
    })

    test(
      'does not stand in line for the write of a tab that closes',
      { tag: '@long' },
      async ({ api, openTab }) => {
        const tabs = [await openTab('/storage.html'), await openTab('/storage.html')]
        for (const tab of tabs) await startPatient(tab)
        const [maker, sleeper] = tabs
        const mend = api.fail('POST /api/notes')
        await maker.evaluate(() => app.add('Heron'))
        await sleeper.waitFor(() => app.client.isMutating())
        await sleep(sleeper)
        await maker.close()
        mend()
        const later = await openTab('/storage.html')
        await startPatient(later)
        await poll(() => applied(api)).toEqual(['Heron'])
        await wake(sleeper)
        await sleeper.waitFor(() => !app.client.isMutating())
      },
    )

    test('sends its own write when it comes back', { tag: '@long' }, async ({ api, openTab }) => {
      const tab = await openTab('/storage.html')
      await startPatient(tab)
      const mend = api.fail('POST /api/notes')
      await tab.evaluate(() => app.add('Heron'))
      await poll(() => api.requests('POST').length).toBeGreaterThan(0)
      await sleep(tab)
      mend()
      await wake(tab)
      await tab.waitFor(() => !app.client.isMutating())
      expect(applied(api)).toEqual(['Heron'])
    })

    test('holds up no wipe and no restore, and learns of the wipe', async ({ openTab }) => {
      const [sleeper, other] = [await openTab('/storage.html'), await openTab('/storage.html')]
      await startPatient(sleeper)
      await sleeper.evaluate(() => {
        app.client.setQueryData(['me'], 'Ada')
        // It stops in the middle of a save.
        addEventListener('visibilitychange', () => app.client.setQueryData(['me'], 'Bo'), true)
      })
      await sleep(sleeper)
      // The driver returns before the page has frozen.
      if (way === 'frozen') await other.waitFor(() => localStorage.length)
      await other.evaluate(() => {
        void app.persist
          .wipeStorage({ name: 'ada' })
          .then(() => app.start())
          .then(() => (app.outcomes.start = 'done'))
      })
      await poll(() => other.evaluate(() => app.outcomes.start)).toBe('done')
      expect(await other.evaluate(() => app.client.getQueriesData({}))).toEqual([])
      if (await wake(sleeper)) await sleeper.waitFor(() => app.wipes === 2)
      expect(await other.evaluate(() => app.inStore('queries', (store) => store.count()))).toBe(0)
    })

    test('learns of a reset', { tag: '@long' }, async ({ openTab }) => {
      const [sleeper, other] = [await openTab('/storage.html'), await openTab('/storage.html')]
      for (const tab of [sleeper, other]) await startPatient(tab)
      await sleeper.evaluate(() => void app.client.setQueryData(['me'], 'Ada'))
      await sleep(sleeper)
      await other.evaluate(() => app.resetSession())
      await wake(sleeper)
      await poll(() => sleeper.evaluate(() => app.client.getQueriesData({}))).toEqual([])
    })

    test('holds up no shared fetch', { tag: '@long' }, async ({ api, openTab }) => {
      const [sleeper, other] = [await openTab('/storage.html'), await openTab('/storage.html')]
      for (const tab of [sleeper, other]) await tab.evaluate(() => app.start({ store: false }))
      const held = api.hold('GET /api/folders')
      await sleeper.evaluate(() => app.observe('folders', 600_000))
      await held.arrived
      await other.evaluate(() => app.observe('folders', 600_000))
      await sleep(sleeper)
      held.release()
      await poll(() => other.evaluate(() => app.result('folders').data)).toBeDefined()
      await wake(sleeper)
    })
  })
}
